// bench_start_up FILE RUNS: prints the fastest load and refresh in milliseconds, and the bytes that they leave in use.
#include <weft/weft.hpp>

#include <malloc.h>

namespace bench {

struct Service {
    virtual ~Service() = default;
    virtual int add(int a, int b) = 0;
    virtual std::size_t length(std::string text) = 0;
};

struct Target : Service {
    int add(int a, int b) override { return a + b; }
    std::size_t length(std::string text) override { return text.size(); }

    std::string label;
};

template <int N>
struct Kind : Target {};

struct Counting : weft::MethodInterceptor {
    void invoke(weft::Invocation& call) override { call.proceed(); }
};

WEFT_INTERFACE(Service, add, length);

}  // namespace bench

namespace {

std::size_t bytes_in_use() {
    return mallinfo2().uordblks + mallinfo2().hblkhd;
}

}  // namespace

int main(int /*argc*/, char** argv) {
    using Clock = std::chrono::steady_clock;
    weft::TypeRegistry types = weft::standard_types();
    types.add<bench::Target, bench::Service>().property("label", &bench::Target::label);
    types.add<bench::Counting>();
    [&]<int... N>(std::integer_sequence<int, N...>) {
        (types.add<bench::Kind<N>, bench::Service, weft::NoClassProxy>(), ...);
    }(std::make_integer_sequence<int, 200>{});

    auto fastest = Clock::duration::max();
    std::size_t bytes = 0;
    for (int run = std::stoi(argv[2]); run > 0; --run) {
        const std::size_t before = bytes_in_use();
        const auto start = Clock::now();
        weft::ApplicationContext context(types);
        context.set_strict();
        context.load(argv[1]);
        context.refresh();
        fastest = std::min(fastest, Clock::now() - start);
        bytes = bytes_in_use() - before;
        if (!weft::is_proxy(context.get("bean0"))) return 1;
    }
    fmt::print("{} {}\n", std::chrono::duration<double, std::milli>(fastest).count(), bytes);
}
