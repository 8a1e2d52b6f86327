#pragma once

#include "aop/generator/inputs.hpp"

#include <string>

namespace weft::detail::generator {

struct GenerateOptions {
    std::string output;
    std::string function = "register_types";
    std::string depfile;
};

/// `weft generate`. If it throws, the old output stays.
void generate(const Inputs& inputs, const GenerateOptions& options);

}  // namespace weft::detail::generator
