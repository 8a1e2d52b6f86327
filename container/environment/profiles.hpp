#pragma once

#include <span>
#include <string>
#include <string_view>

namespace weft::detail {

/// See Environment::accepts_profiles. Throws if the expression is malformed.
bool profiles_match(std::string_view expression, std::span<const std::string> active);

/// Throws unless an expression could name it.
void check_profile_name(std::string_view name);

}  // namespace weft::detail
