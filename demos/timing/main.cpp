// Timing from config alone: the table appears when the context closes.
#include <weft/weft.hpp>

#include <algorithm>
#include <cstdio>
#include <random>

namespace lab {

struct Sorter {
    virtual ~Sorter() = default;
    virtual void sort(std::vector<unsigned>& numbers) = 0;
};

struct StandardSorter : Sorter {
    void sort(std::vector<unsigned>& numbers) override { std::ranges::sort(numbers); }
};

struct InsertionSorter : Sorter {
    void sort(std::vector<unsigned>& numbers) override {
        for (auto next = numbers.begin(); next != numbers.end(); ++next)
            std::rotate(std::upper_bound(numbers.begin(), next, *next), next, next + 1);
    }
};

}  // namespace lab

WEFT_INTERFACE(lab::Sorter, sort);

int main(int argc, char** argv) try {
    weft::TypeRegistry types = weft::standard_types();
    types.add<lab::StandardSorter, lab::Sorter>();
    types.add<lab::InsertionSorter, lab::Sorter>();

    weft::ApplicationContext context(types);
    context.load(argc > 1 ? argv[1] : "beans.xml");
    context.refresh();

    for (const auto& [name, sorter] : context.get_all<lab::Sorter>()) {
        std::minstd_rand random(1);
        for (std::size_t size = 10; size <= 2000; size += 10) {
            std::vector<unsigned> numbers(size);
            std::ranges::generate(numbers, [&] { return static_cast<unsigned>(random()); });
            sorter->sort(numbers);
        }
    }
} catch (const weft::Error& error) {
    fmt::print(stderr, "{}\n", error.what());
    return 1;
}
