#include "demos/orders/types.hpp"

#include <weft/inspector.hpp>

int main(int argc, char** argv) {
    return weft::inspect(argc, argv, shop::types());
}
