#include "weft_generated.hpp"

#include <weft/weft.hpp>

int main() {
    const auto greeter = weft::ProxyFactory().subclass<Greeter>();
    for (const auto& method : weft::Advised(greeter).target_class().methods()) fmt::print("{}\n", method.name());
}
