#include "tests/support/support.hpp"

#include <latch>

using support::in_parallel;
using weft::test::FakeMethod;

TEST_CASE("calls that miss the cache together compute once, and after a failure once more") {
    const auto cache = std::make_shared<weft::CacheInterceptor>();
    std::atomic<int> arrived = 0;
    std::atomic<int> sum = 0;
    FakeMethod<int(int)> slow("slow", [](int key) { return key; });
    slow.then([&](int) -> int {
        while (arrived < 8) std::this_thread::yield();
        throw std::runtime_error("down");
    });
    in_parallel(8, [&](int) {
        try {
            ++arrived;
            sum += slow.call(cache, 10);
        } catch (const std::runtime_error&) {
            ++sum;
        }
    });
    CHECK(sum == 71);
    CHECK(slow.call_count() == 2);
}

TEST_CASE("a cache under eviction never answers with another key's result") {
    const auto cache = std::make_shared<weft::CacheInterceptor>();
    cache->set_max_size(3);
    FakeMethod text("text", [](int key) { return std::to_string(key); });
    std::atomic<int> wrong = 0;
    in_parallel(4, [&](int thread) {
        for (int i = 0; i < 300; ++i) {
            wrong += text.call(cache, i % 5) == std::to_string(i % 5) ? 0 : 1;
            if (thread == 0 && i % 7 == 0) cache->clear();
        }
    });
    CHECK(wrong == 0);
    CHECK(cache->statistics().hits + cache->statistics().misses == 1200);
}

TEST_CASE("limits hold across threads") {
    const auto places = std::make_shared<weft::ConcurrencyLimitInterceptor>();
    places->set_limit(2);
    places->set_max_wait(60s);
    const auto rate = std::make_shared<weft::RateLimitInterceptor>();
    rate->set_clock(std::make_shared<weft::test::ManualClock>());
    std::atomic<int> running = 0;
    std::atomic<int> too_many = 0;
    std::atomic<int> refused = 0;
    FakeMethod<void()> crowded("crowded", [&] {
        too_many += ++running > 2 ? 1 : 0;
        std::this_thread::yield();
        --running;
    });
    FakeMethod<void()> rationed("rationed");
    in_parallel(8, [&](int) {
        for (int i = 0; i < 50; ++i) {
            crowded.call(places);
            try {
                rationed.call(rate);
            } catch (const weft::RateLimitError&) {
                ++refused;
            }
        }
    });
    CHECK(too_many == 0);
    CHECK(crowded.call_count() == 400);
    CHECK(refused == 350);
}
