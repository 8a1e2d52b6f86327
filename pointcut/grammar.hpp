#pragma once

#include "pointcut/syntax.hpp"

#include <string_view>

namespace weft::detail {

inline constexpr std::size_t max_pointcut_length = 16384;

/// Parses all of `text`, leaving references to named pointcuts unresolved. Throws an Error with a caret.
Expression parse_pointcut(std::string_view text);

/// Throws the Error for a fault at `span` of the pointcut `text`.
[[noreturn]] void refuse_pointcut(std::string_view text, Span span, std::string_view note);

}  // namespace weft::detail
