// The order demo under injected faults: every order must be stored whole, or not at all.
#include "demos/orders/customers.hpp"
#include "demos/orders/database.hpp"
#include "demos/orders/types.hpp"

#include <fmt/format.h>
#include <weft/container/application_context.hpp>

int main(int /*argc*/, char** argv) {
    weft::ApplicationContext context(shop::types());
    context.set_strict();
    context.environment().set_active_profiles({"production"});
    context.load(argv[1]);
    context.load_text(R"x(<beans>
        <bean id="failures" abstract="true"/> <!-- in place of the advisor that would log each one -->
        <bean id="faults" class="weft::FaultInjectionInterceptor" p:failureRate="0.05" p:latencyRate="0.05" p:latency="200us" p:seed="2024"/>
        <aop:config>
          <aop:advisor advice-ref="faults" order="100" pointcut="(bean(repository) or bean(gateway)) and not execution(* count())"/>
        </aop:config></beans>)x");
    context.refresh();

    const int placed = context.get<shop::Customers>()->shop();
    const auto count = [database = context.get<shop::Database>()](const std::string& rows) {
        return database->run("SELECT count(*) FROM " + rows).value_or(-1);
    };
    const long whole =
        count("orders WHERE receipt IS NOT NULL AND (SELECT count(*) FROM lines WHERE order_id = id) = 2");
    fmt::print("of 1000 orders, {} were placed, {} are stored and {} are whole, with {} lines\n", placed,
               count("orders"), whole, count("lines"));
    const bool faults_mattered = placed > 500 && placed < 950;
    return faults_mattered && count("orders") == placed && whole == placed && count("lines") == 2L * placed ? 0 : 1;
}
