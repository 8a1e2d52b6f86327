#pragma once

#include <weft/meta/class.hpp>

#include "pointcut/syntax.hpp"

#include <span>
#include <vector>

namespace weft::detail {

/// Whether the pattern's segments, alone, match a qualified name.
bool name_matches(const TypePattern& pattern, std::string_view name);

/// With `subtypes`, every class in the pattern counts as if it carried a `+`.
bool type_matches(const TypePattern& pattern, const TypeName& type, bool subtypes = false);
bool type_matches(const TypePattern& pattern, const Parameter& parameter, bool subtypes = false);

/// `patterns` as in TypePattern::annotations.
bool annotations_match(std::span<const TypePattern> patterns, const Annotations& annotations);

/// `taken` receives, for each pattern, the index of the first parameter that it stands for.
bool parameters_match(std::span<const TypePattern> patterns, std::span<const Parameter> parameters, bool subtypes,
                      std::vector<std::size_t>* taken = nullptr);

}  // namespace weft::detail
