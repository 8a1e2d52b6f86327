#pragma once

#include <weft/meta/type_registry.hpp>

namespace weft {

/// A registry with weft's own classes: those of the container, AOP and the stock advice.
[[nodiscard]] TypeRegistry standard_types();

}  // namespace weft
