#include "tests/support/support.hpp"

#include "tests/support/shop.hpp"

#include <weft/advice/spdlog.hpp>

#include <spdlog/sinks/ostream_sink.h>
#include <spdlog/spdlog.h>

#include <sstream>

TEST_CASE("lines and warnings reach a spdlog logger, at its level") {
    std::ostringstream out;
    const auto logger =
        std::make_shared<spdlog::logger>("calls", std::make_shared<spdlog::sinks::ostream_sink_mt>(out));
    logger->set_pattern("%l %v");
    spdlog::register_logger(logger);
    auto types = shop::types();
    weft::add_spdlog_types(types);
    weft::ApplicationContext context(types);
    context.set_warning_sink(weft::spdlog_warnings(logger));
    context.load_text(support::beans(shop::users_bean + R"x(<bean id="sink" class="weft::SpdlogSink" p:logger="calls"/>
        <bean id="log" class="weft::LoggingInterceptor" p:sink-ref="sink" p:level="debug" p:pattern="{method}({args})"/>
        <aop:config><aop:advisor advice-ref="log" pointcut="bean(users)"/><aop:advisor advice-ref="log" pointcut="bean(none)"/></aop:config>)x"));
    context.refresh();
    spdlog::drop("calls");
    CHECK_THAT(out.str(), Says("warning <text>:3: advisor 'log' matches no method"));
    out.str("");
    context.get<shop::Users>()->greet("hidden");
    logger->set_level(spdlog::level::debug);
    context.get<shop::Users>()->greet("{} %v");
    CHECK(out.str() == "debug greet(\"{} %v\")\n");
    CHECK_THAT(ERROR_OF(weft::SpdlogSink().set_logger("calls")), Says("no logger 'calls'"));
}
