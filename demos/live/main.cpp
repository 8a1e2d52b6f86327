// Logging is switched on and off by editing the config of a running service. The demo edits a copy of its own; with
// `./run demo live CONFIG --wait` it runs for a minute, and the editing is yours.
#include <weft/weft.hpp>

#include <unistd.h>

#include <cstdio>
#include <filesystem>
#include <fstream>
#include <semaphore>
#include <thread>

namespace market {

struct Prices {
    virtual ~Prices() = default;
    virtual int quote(const std::string& symbol) = 0;
};

struct PriceList : Prices {
    int quote(const std::string& /*symbol*/) override { return ++price; }

    int price = 100;
};

}  // namespace market

WEFT_INTERFACE(market::Prices, quote);

namespace {

using namespace std::chrono_literals;

/// As many editors do: into another file, which then takes this one's name.
void save(const std::string& path, const std::string& text) {
    std::ofstream(path + ".swp") << text;
    std::filesystem::rename(path + ".swp", path);
}

std::string uncommented(std::string text) {
    for (const std::string_view mark : {"<!--", "-->"}) {
        if (const auto at = text.find(mark); at != std::string::npos) text.erase(at, mark.size());
    }
    return text;
}

void wait_for_edits(weft::ApplicationContext& context, const std::string& config) {
    context.load(config);
    context.refresh();
    for (int second = 0; second < 60; ++second, std::this_thread::sleep_for(1s))
        fmt::print(stderr, "price {}\n", context.get<market::Prices>()->quote("WEFT"));
}

void play_edits(weft::ApplicationContext& context, const std::string& config) {
    std::ifstream in(config);
    if (!in) throw std::runtime_error("cannot read " + config);
    const std::string original(std::istreambuf_iterator<char>(in), {});
    const std::string copy = std::filesystem::temp_directory_path() / fmt::format("weft-live-{}.xml", getpid());
    save(copy, original);

    const auto noticed = std::make_shared<std::counting_semaphore<>>(0);
    context.listen([noticed](const weft::AdvisorsReloadedEvent&) { noticed->release(); });
    context.set_warning_sink([noticed](const weft::Warning& refusal) {
        fmt::print(stderr, "refused: line {}: {}\n", refusal.where.line(), refusal.message);
        noticed->release();
    });
    context.load(copy);
    context.refresh();

    const auto prices = context.get<market::Prices>();
    fmt::print(stderr, "price {}\n", prices->quote("WEFT"));
    for (const auto& [what, text] : {std::pair{"adds the advisor", uncommented(original)},
                                     {"saves half a file", original.substr(0, original.size() / 2)},
                                     {"takes the advisor out", original}}) {
        fmt::print(stderr, "\n== the operator {}\n", what);
        save(copy, text);
        if (!noticed->try_acquire_for(10s)) fmt::print(stderr, "nothing changed\n");
        fmt::print(stderr, "price {}\n", prices->quote("WEFT"));
    }
    context.close();
    std::filesystem::remove(copy);
}

}  // namespace

int main(int argc, char** argv) try {
    weft::TypeRegistry types = weft::standard_types();
    types.add<market::PriceList, market::Prices>();
    weft::ApplicationContext context(types);
    (argc > 2 ? wait_for_edits : play_edits)(context, argc > 1 ? argv[1] : "beans.xml");
} catch (const std::exception& error) {
    fmt::print(stderr, "{}\n", error.what());
    return 1;
}
