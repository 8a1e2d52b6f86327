#pragma once

#include "container/factory/core.hpp"

#include <string>

namespace weft::detail {

/// The value of what stands between `#{` and `}`.
Object evaluate_expression(FactoryCore& core, const std::string& text);

}  // namespace weft::detail
