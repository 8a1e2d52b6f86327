#pragma once

#include <weft/meta/class.hpp>

#include "aop/generator/classes.hpp"

namespace weft::detail::generator {

/// A class as pointcuts see it, with a Method for each of its `virtuals`. Annotations have names but no values.
Class describe_class(const ClassInfo& type, Classes& classes, Translation& translation);

}  // namespace weft::detail::generator
