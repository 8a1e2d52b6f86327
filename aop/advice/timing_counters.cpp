#include "aop/advice/timing_counters.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>

namespace weft {

using std::chrono::nanoseconds;

namespace detail {

std::uint64_t TimingCounters::middle_of(std::size_t bucket) {
    const std::size_t shift = std::max<std::size_t>(bucket >> sub_bits, 1) - 1;
    return ((bucket - (shift << sub_bits)) << shift) + ((std::uint64_t{1} << shift) / 2);
}

void TimingCounters::start(std::uint64_t epoch) {
    for (auto& bucket : buckets_) bucket.store(0, std::memory_order_relaxed);
    for (Counter* counter : {&total_, &failures_, &max_}) counter->store(0, std::memory_order_relaxed);
    min_.store(std::numeric_limits<std::int64_t>::max(), std::memory_order_relaxed);
    epoch_.store(epoch, std::memory_order_release);
}

void TimingCounters::add_to(MethodTiming& timing, std::uint64_t epoch) const {
    if (epoch_.load(std::memory_order_acquire) != epoch) return;
    const auto read = [](const Counter& counter) { return nanoseconds(counter.load(std::memory_order_acquire)); };
    std::map<nanoseconds, std::uint64_t> merged(timing.histogram.begin(), timing.histogram.end());
    std::uint64_t calls = 0;
    for (std::size_t i = 0; i < bucket_count; ++i) {
        const auto count = buckets_.at(i).load(std::memory_order_acquire);
        if (count > 0) merged[nanoseconds(middle_of(i))] += count;
        calls += count;
    }
    if (calls == 0) return;
    timing.histogram.assign(merged.begin(), merged.end());
    timing.min = timing.calls == 0 ? read(min_) : std::min(timing.min, read(min_));
    timing.max = std::max(timing.max, read(max_));
    timing.total += read(total_);
    timing.failures += std::min(failures_.load(), calls);
    timing.calls += calls;
}

}  // namespace detail

nanoseconds MethodTiming::percentile(double percent) const {
    const double rank = std::ceil(percent * static_cast<double>(calls) / 100);
    std::uint64_t seen = 0;
    for (const auto& [duration, count] : histogram) {
        seen += count;
        if (static_cast<double>(seen) >= rank) return std::max(min, std::min(duration, max));
    }
    return max;
}

}  // namespace weft
