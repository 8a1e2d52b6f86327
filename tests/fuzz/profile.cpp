#include "tests/fuzz/fuzz.hpp"

#include "container/environment/profiles.hpp"

void fuzz(const std::string& input) {
    const std::vector<std::string> active{"a", "dev"};
    weft::detail::profiles_match(input, active);
}
