#pragma once

#include "container/conversion/property_path.hpp"

#include <string>
#include <string_view>

// What the operators of `#{...}` do. Whole numbers have 64 bits, and overflow is an error.
namespace weft::detail {

Object parse_number(const std::string& literal);

/// Any operator but `and` and `or`, in either spelling.
Object apply_binary(std::string_view op, const Typed& left, const Typed& right);
Object apply_unary(std::string_view op, const Typed& operand);

bool truth_of(const Typed& value);

/// For a value that leaves the expression: an enum as its name, a collection in parts, and a copy of a scalar.
Object plain_value(const Typed& value);

}  // namespace weft::detail
