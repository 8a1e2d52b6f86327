#pragma once

#include <weft/advice/timing.hpp>

#include <array>
#include <atomic>
#include <bit>
#include <cstdint>

namespace weft::detail {

/// One thread's counts for one method. Only that thread writes, so no write needs to be a locked one.
class alignas(64) TimingCounters {
public:
    /// Counts of an older `epoch` have been reset.
    void record(std::uint64_t nanoseconds, bool failed, std::uint64_t epoch) {
        if (epoch_.load(std::memory_order_relaxed) != epoch) [[unlikely]] {
            start(epoch);
        }
        add(total_, nanoseconds);
        if (failed) add(failures_, 1);
        if (nanoseconds < min_.load(std::memory_order_relaxed)) min_.store(nanoseconds, std::memory_order_relaxed);
        if (nanoseconds > max_.load(std::memory_order_relaxed)) max_.store(nanoseconds, std::memory_order_relaxed);
        add(buckets_[bucket_of(nanoseconds)], 1);
    }

    /// From any thread.
    void add_to(MethodTiming& timing, std::uint64_t epoch) const;

private:
    using Counter = std::atomic<std::uint64_t>;

    // Sixteen buckets to each doubling, so the middle of one is within 1/32 of anything in it, up to 39 hours.
    static constexpr unsigned sub_bits = 4;
    static constexpr std::size_t bucket_count = std::size_t{44} << sub_bits;

    static std::size_t bucket_of(std::uint64_t value) {
        const auto shift = static_cast<unsigned>(std::bit_width(value | (1U << sub_bits))) - sub_bits - 1;
        return std::min((std::size_t{shift} << sub_bits) + (value >> shift), bucket_count - 1);
    }

    static std::uint64_t middle_of(std::size_t bucket);

    static void add(Counter& counter, std::uint64_t amount) {
        counter.store(counter.load(std::memory_order_relaxed) + amount, std::memory_order_release);
    }

    void start(std::uint64_t epoch);

    Counter epoch_{0};
    Counter total_{0};
    Counter failures_{0};
    Counter min_{0};
    Counter max_{0};
    std::array<Counter, bucket_count> buckets_{};
};

}  // namespace weft::detail
