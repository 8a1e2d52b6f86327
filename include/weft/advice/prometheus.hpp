#pragma once

#include <weft/advice/cache.hpp>
#include <weft/advice/circuit_breaker.hpp>
#include <weft/advice/timing.hpp>

#include <prometheus/collectable.h>
#include <prometheus/metric_family.h>

#include <memory>
#include <string>
#include <vector>

namespace weft {

class BeanFactory;

/// Hands the counts of stock advice to prometheus-cpp at each scrape, so calls pay nothing for it. Give it to
/// `prometheus::Exposer::RegisterCollectable`, and keep it alive. Thread-safe. Target: weft::prometheus.
class PrometheusCollector final : public prometheus::Collectable {
public:
    PrometheusCollector();
    /// Also reports the container's named beans of the three kinds below, as they are at each scrape, so it follows
    /// reloads. It does not keep the container alive.
    explicit PrometheusCollector(const BeanFactory& container);
    ~PrometheusCollector() override;

    /// `name` becomes a label. One that is added under a name in use takes the other's place.
    void add(const std::string& name, std::shared_ptr<const TimingInterceptor> timing);
    void add(const std::string& name, std::shared_ptr<const CircuitBreakerInterceptor> breaker);
    void add(const std::string& name, std::shared_ptr<const CacheInterceptor> cache);

    [[nodiscard]] std::vector<prometheus::MetricFamily> Collect() const override;

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace weft
