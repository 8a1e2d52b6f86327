#include "tests/fuzz/fuzz.hpp"

#include <weft/weft.hpp>

namespace {

struct Bean {
    int n = 2;
    std::vector<double> list{1.5};
    std::map<std::string, std::string> map{{"k", "v"}};
};

weft::TypeRegistry types() {
    weft::TypeRegistry all;
    all.add<Bean>()
        .property("n", &Bean::n)
        .property("list", &Bean::list)
        .property("map", &Bean::map)
        .method("f", [](Bean&, short n, const std::string& text) { return text + std::to_string(n); });
    return all;
}

}  // namespace

void fuzz(const std::string& input) {
    static weft::ApplicationContext context(types());
    if (!context.is_active()) {
        context.definitions().add("b", weft::BeanDefinition::of<Bean>());
        context.refresh();
    }
    static_cast<void>(context.evaluate<std::string>(input));
}
