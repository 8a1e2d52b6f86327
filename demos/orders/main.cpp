// An order service on SQLite. What runs around its methods is all in beans.xml.
#include "demos/orders/customers.hpp"
#include "demos/orders/types.hpp"

#include <weft/container/application_context.hpp>

#include <cstdio>
#include <fmt/format.h>

int main(int argc, char** argv) try {
    weft::ApplicationContext context(shop::types());
    context.load(argc > 1 ? argv[1] : "beans.xml");
    context.refresh();

    const int placed = context.get<shop::Customers>()->shop();
    fmt::print(stderr, "{} orders placed, {} stored\n", placed, context.get<shop::OrderRepository>()->count());
} catch (const std::exception& error) {
    fmt::print(stderr, "{}\n", error.what());
    return 1;
}
