// Testing an interceptor and its wiring, with no test framework.
#include <weft/test/test.hpp>

#include <cstdio>
#include <stdexcept>

namespace news {

struct Feed {
    virtual ~Feed() = default;
    virtual std::string headline(int rank) = 0;
};

struct RemoteFeed : Feed {
    std::string headline(int /*rank*/) override { throw std::runtime_error("no network in tests"); }
};

struct FakeFeed : Feed {
    std::string headline(int rank) override { return fmt::format("story {}", rank); }
};

/// The interceptor under test: it tries again, and then gives up politely.
struct Fallback : weft::MethodInterceptor {
    void invoke(weft::Invocation& call) override {
        for (int attempt = 1; attempt <= 3; ++attempt) {
            try {
                return call.proceed();
            } catch (const std::runtime_error&) {
                call.set_result("no news");
            }
        }
    }
};

}  // namespace news

WEFT_INTERFACE(news::Feed, headline);

int main(int argc, char** argv) try {
    int failures = 0;
    const auto expect = [&](const weft::test::Check& check) {
        fmt::print("{}: {}\n", check ? "passed" : "FAILED", check.message);
        failures += check ? 0 : 1;
    };

    news::Fallback fallback;
    weft::test::FakeMethod<std::string(int)> headline("headline");
    headline.then_throw(std::runtime_error("busy"), 2).then_return("weft 1.0 is out");
    expect({headline.call(fallback, 1) == "weft 1.0 is out", "the third attempt's result comes back"});
    expect(weft::test::was_called(headline.calls(), 3));

    weft::TypeRegistry types = weft::standard_types();
    types.add<news::RemoteFeed, news::Feed>();
    types.add<news::Fallback>();
    weft::test::TestContext context(types);
    context.load(argc > 1 ? argv[1] : "beans.xml");
    context.replace("feed", std::make_shared<news::FakeFeed>());
    context.refresh();
    expect(weft::test::is_advised_by(context, "feed", "headline", {"timing", "fallback"}));
    expect({context.get<news::Feed>()->headline(2) == "story 2", "the fake answers through the real advice"});
    return failures;
} catch (const weft::Error& error) {
    fmt::print(stderr, "{}\n", error.what());
    return 1;
}
