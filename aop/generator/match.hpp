#pragma once

#include "aop/generator/inputs.hpp"

#include <string>

namespace weft::detail::generator {

struct MatchOptions {
    std::string expression;
    bool why = false;
    bool json = false;
};

/// `weft match`. False if the pointcut selects nothing.
bool match(const Inputs& inputs, const MatchOptions& options);

}  // namespace weft::detail::generator
