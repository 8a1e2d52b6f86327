#pragma once

#include "container/conversion/convert.hpp"
#include "container/factory/core.hpp"

namespace weft::detail {

/// Makes the beans that `value` refers to and evaluates its expressions, for the bean of `frame`. With `defer`,
/// references become Deferred instead.
Object resolve_value(FactoryCore& core, Frame& frame, const Value& value, bool defer);

/// A reference that fetches the bean later, and then records `frame`'s bean as its dependant.
Object defer_reference(FactoryCore& core, const Frame& frame, const std::string& name);

/// Whether a Provider stands anywhere in the shape.
bool has_provider(const Shape& shape);

ConversionContext conversion_for(const FactoryCore& core, Frame& frame);

/// Evaluates each `#{...}` in `text`. If that is all of it, the result is the expression's own.
Object evaluate_text(const FactoryCore& core, const std::string& text);

}  // namespace weft::detail
