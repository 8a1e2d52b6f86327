#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace weft::detail {

struct PlaceholderSyntax {
    std::string prefix = "${";
    std::string suffix = "}";
    std::string separator = ":";
    bool lenient = false;  ///< leave unknown keys as they are
};

using KeyLookup = std::function<std::optional<std::string>(const std::string&)>;

/// `known` only serves the message for an unknown key.
std::string expand_placeholders(std::string_view text, const KeyLookup& lookup, const PlaceholderSyntax& syntax,
                                const std::vector<std::string>& known = {});

}  // namespace weft::detail
