// An order service on SQLite. What runs around its methods is all in beans.xml.
#include "demos/orders/services.hpp"
#include "demos/orders/types.hpp"

#include <weft/weft.hpp>

#include <cstdio>

int main(int argc, char** argv) try {
    weft::ApplicationContext context(shop::types());
    context.load(argc > 1 ? argv[1] : "beans.xml");
    context.refresh();

    context.get<shop::Catalog>()->set_price("bolt", 40);
    context.get<shop::OrderService>()->place("Ada", "4111-1111", {{"bolt", 3}});
    fmt::print("{} order stored\n", context.get<shop::OrderRepository>()->count());
} catch (const std::exception& error) {
    fmt::print(stderr, "{}\n", error.what());
    return 1;
}
