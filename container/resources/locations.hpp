#pragma once

#include <string>
#include <string_view>

namespace weft::detail {

/// In lower case and without its colon; empty for a plain path.
std::string scheme_of(std::string_view location);

/// The path that a plain, `file:` or `classpath:` location names.
std::string path_of(std::string_view location);

/// Where `location` is when the file at `base` names it.
std::string relative_to(const std::string& base, const std::string& location);

/// Whether a `/`-separated path matches a pattern with `*` and `**`.
bool path_matches(std::string_view pattern, std::string_view path);

}  // namespace weft::detail
