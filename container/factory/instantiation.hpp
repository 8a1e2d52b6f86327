#pragma once

#include "container/factory/core.hpp"

#include <span>

namespace weft::detail {

/// Makes the frame's object by its supplier, factory method or constructor. `arguments` replace the definition's.
Object instantiate(FactoryCore& core, Frame& frame, std::span<const Object> arguments);

}  // namespace weft::detail
