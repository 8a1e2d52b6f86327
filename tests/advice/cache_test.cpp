#include "tests/support/support.hpp"

#include "tests/support/shop.hpp"

#include <cmath>

namespace {

using weft::test::FakeMethod;

struct Unprintable {
    int value;
    bool operator==(const Unprintable&) const = default;
};

struct Incomparable {
    int value;
};

struct Cached {
    Cached() { cache.set_clock(clock); }

    template <class Signature, class... A>
    std::string refusal(A&&... arguments) {
        return ERROR_OF(FakeMethod<Signature>("method").call(cache, std::forward<A>(arguments)...));
    }

    std::shared_ptr<weft::test::ManualClock> clock = std::make_shared<weft::test::ManualClock>();
    weft::CacheInterceptor cache;
    int computed = 0;
    FakeMethod<int(int)> next{"next", [this](int) { return ++computed; }};
};

}  // namespace

TEST_CASE_METHOD(Cached, "the cache keys on the values of arguments, and owns them") {
    FakeMethod join("join", [](std::string_view a, const char* b, const Unprintable& c) {
        return std::string(a) + b + std::to_string(c.value);
    });
    std::string text = "ab";
    CHECK(join.call(cache, text, "c", {1}) == "abc1");
    text = "xy";
    CHECK(join.call(cache, text, "c", {1}) == "xyc1");
    CHECK(join.call(cache, "a", "bc", {1}) == "abc1");
    CHECK(join.call(cache, "ab", "c", {2}) == "abc2");
    CHECK(join.call_count() == 4);
    CHECK(join.call(cache, "ab", text.assign("c").c_str(), {1}) == "abc1");
    CHECK(cache.statistics().hits == 1);
}

TEST_CASE("two proxies of one class never share results") {
    const auto cache = std::make_shared<weft::CacheInterceptor>();
    for (const std::string name : {"Ada", "Bob"}) {
        const auto target = std::make_shared<shop::SqlUsers>();
        target->rename(1, name);
        CHECK(weft::ProxyFactory(target).advise("execution(* find(int))", cache).proxy<shop::Users>()->find(1).name ==
              name);
    }
}

TEST_CASE_METHOD(Cached, "the least recently used result goes first") {
    cache.set_max_size(2);
    std::vector<int> results;
    for (const int key : {1, 2, 1, 3, 1, 2}) results.push_back(next.call(cache, key));
    CHECK(results == std::vector{1, 2, 1, 3, 1, 4});
    FakeMethod<int(double)> odd("odd", [](double) { return 0; });
    for (int i = 0; i < 5; ++i) odd.call(cache, std::nan(""));
    CHECK(cache.statistics().size == 2);
}

TEST_CASE_METHOD(Cached, "results expire, and failures are not kept") {
    cache.set_time_to_live(10s);
    next.then_throw(std::runtime_error("down"));
    CHECK_THROWS_AS(next.call(cache, 1), std::runtime_error);
    CHECK(next.call(cache, 1) == 1);
    clock->advance(9s);
    CHECK(next.call(cache, 1) == 1);
    clock->advance(1s);
    CHECK(next.call(cache, 1) == 2);
}

TEST_CASE_METHOD(Cached, "other methods evict, even what is being computed") {
    cache.set_evict_on({"set_*"});
    FakeMethod<void()> set("set_price");
    CHECK(next.call(cache, 1) == 1);
    set.call(cache);
    next.then([&](int) { return set.call(cache), -1; });
    CHECK(next.call(cache, 1) == -1);
    CHECK(next.call(cache, 1) == 2);
}

TEST_CASE_METHOD(Cached, "a method may call itself with the same arguments") {
    next.then([&](int key) { return next.call(cache, key) + 10; });
    CHECK(next.call(cache, 1) == 11);
    CHECK(next.call(cache, 1) == 11);
}

TEST_CASE_METHOD(Cached, "what cannot be cached is refused, with the fix") {
    int number = 0;
    CHECK_THAT(refusal<void()>(), Says("no result", "evictOn"));
    CHECK_THAT(refusal<const int&()>(), Says("return a value"));
    CHECK_THAT(refusal<std::optional<std::string_view>()>(), Says("return a value"));
    CHECK_THAT(refusal<std::unique_ptr<int>()>(), Says("can be copied"));
    CHECK_THAT(refusal<int(int&)>(number), Says("argument 0", "write to it"));
    CHECK_THAT(refusal<int(const int*)>(&number), Says("only points"));
    CHECK_THAT(refusal<int(const char*, std::size_t)>("a", 1U), Says("only points"));
    CHECK_THAT(refusal<int(std::vector<Incomparable>)>(std::vector<Incomparable>()), Says("operator=="));
}

TEST_CASE("an evicting method that the pointcut leaves out is a warning") {
    const auto warnings = [](const std::string& pointcut) {
        return support::joined(
            Running(shop::types(), shop::users_bean +
                                       "<bean id='kept' class='weft::CacheInterceptor' "
                                       "p:evictOn='rename'/><aop:config><aop:advisor advice-ref='kept' pointcut='" +
                                       pointcut + "'/></aop:config>")
                .warnings());
    };
    CHECK_THAT(warnings("execution(* find(..))"), Says("advisor 'kept'", "evictOn has 'rename'", "widen the pointcut"));
    CHECK(warnings("bean(users)").empty());
}
