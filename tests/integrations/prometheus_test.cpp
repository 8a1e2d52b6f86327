#include "tests/support/support.hpp"

#include "tests/support/shop.hpp"

#include <weft/advice/prometheus.hpp>
#include <weft/container/curl.hpp>

#include <nlohmann/json.hpp>
#include <prometheus/exposer.h>
#include <prometheus/text_serializer.h>
#include <spawn.h>
#include <sys/wait.h>

#include <csignal>

namespace {

const std::string hostile = "a\"} 1\nevil{b=\"\\";

struct Measured {
    Measured() {
        const auto users = context.get<shop::Users>();
        users->greet("Ada");
        users->greet("Ada");
        CHECK_THROWS(users->greet(""));

        const auto clock = std::make_shared<weft::test::ManualClock>();
        const auto timing = std::make_shared<weft::TimingInterceptor>();
        timing->set_clock(clock);
        weft::test::FakeMethod<void()>("slow", [&] { clock->advance(30ms); }).of_bean(hostile).call(timing);
        collector->add("bad\xff", timing);
    }

    Running context{
        shop::types(),
        shop::users_bean +
            R"x(<bean id="timing" class="weft::TimingInterceptor"/><bean id="kept" class="weft::CacheInterceptor"/>
        <bean id="breaker" class="weft::CircuitBreakerInterceptor" p:windowSize="1"/>
        <aop:config><aop:pointcut id="greet" expression="execution(* greet(..))"/><aop:advisor advice-ref="timing" pointcut-ref="greet"/>
        <aop:advisor advice-ref="kept" pointcut-ref="greet"/><aop:advisor advice-ref="breaker" pointcut-ref="greet"/></aop:config>)x"};
    std::shared_ptr<weft::PrometheusCollector> collector = std::make_shared<weft::PrometheusCollector>(context);
    support::TempFolder folder;
};

/// A process that ends with this object.
class Server {
public:
    explicit Server(Lines words) {
        std::vector<char*> arguments(words.size() + 1);
        std::ranges::transform(words, arguments.begin(), [](std::string& word) { return word.data(); });
        REQUIRE(posix_spawn(&id_, arguments[0], nullptr, nullptr, arguments.data(), environ) == 0);
    }
    Server(const Server&) = delete;
    Server& operator=(const Server&) = delete;
    ~Server() {
        kill(id_, SIGKILL);
        waitpid(id_, nullptr, 0);
    }

private:
    pid_t id_ = 0;
};

}  // namespace

TEST_CASE_METHOD(Measured, "the metrics have conventional names, and promtool accepts them") {
    const auto text = prometheus::TextSerializer().Serialize(collector->Collect());
    CHECK_THAT(
        text,
        Says("le=\"0.025\"} 0\n", "le=\"0.05\"} 1\n",
             R"x(weft_call_duration_seconds_count{advice="timing",bean="users",method="greet(const std::string&)"} 3)x",
             "weft_call_failures_total{advice=\"timing\"", "} 1\n",
             R"(weft_circuit_breaker_state{advice="breaker",state="open"} 1)",
             R"(weft_cache_hits_total{advice="kept"} 1)", R"(weft_cache_misses_total{advice="kept"} 2)"));
    CHECK(std::system(fmt::format("'{}' check metrics <'{}'", PROMTOOL, folder.write("metrics", text)).c_str()) == 0);
}

TEST_CASE_METHOD(Measured, "a real Prometheus scrapes them, with hostile names intact") {
    prometheus::Exposer exposer("127.0.0.1:0");
    exposer.RegisterCollectable(collector);
    const auto config = fmt::format(
        "scrape_configs: [{{job_name: weft, scrape_interval: 1s, static_configs: [{{targets: ['127.0.0.1:{}']}}]}}]",
        exposer.GetListeningPorts()[0]);
    const auto address = fmt::format("127.0.0.1:{}", prometheus::Exposer("127.0.0.1:0").GetListeningPorts()[0]);
    const Server server({PROMETHEUS, "--config.file=" + folder.write("prometheus.yml", config),
                         "--storage.tsdb.path=" + folder.path("data"), "--web.listen-address=" + address,
                         "--log.level=error"});

    weft::ResourceLoader web;
    weft::enable_http(web);
    nlohmann::json series;
    for (int attempt = 0; attempt < 600 && series.empty(); ++attempt) {
        std::this_thread::sleep_for(100ms);
        try {
            series = nlohmann::json::parse(web.read(
                "http://" + address + "/api/v1/query?query=weft_call_duration_seconds_count%3D%3D1"))["data"]["result"];
        } catch (const weft::Error&) {
            continue;  // it is still starting
        }
    }
    REQUIRE(series.size() == 1);
    CHECK(series[0]["metric"]["bean"].get<std::string>() == hostile);
}
