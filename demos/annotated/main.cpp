// No WEFT_INTERFACE and no registration: the generator writes both from library.hpp.
#include "weft_generated.hpp"

#include <weft/weft.hpp>

#include <cstdio>

int main(int argc, char** argv) try {
    weft::TypeRegistry types = weft::standard_types();
    register_types(types);
    weft::ApplicationContext context(types);
    context.load(argc > 1 ? argv[1] : "beans.xml");
    context.refresh();
    context.get<library::Loans>()->lend("Emma", 1815);
} catch (const weft::Error& error) {
    fmt::print(stderr, "{}\n", error.what());
    return 1;
}
