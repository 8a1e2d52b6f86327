#pragma once

#include <weft/diagnostics/error.hpp>

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace weft::detail {

struct XmlAttribute {
    std::string name;  ///< with its namespace's usual prefix, if it has one: `p:label`
    std::string value;
};

struct XmlElement {
    std::string name;  ///< with its namespace's usual prefix, whatever the file calls it: `bean`, `aop:config`
    std::vector<XmlAttribute> attributes;
    std::vector<XmlElement> children;
    std::string text;
    SourceLocation where;

    /// Null if it is absent.
    [[nodiscard]] const std::string* find(std::string_view attribute) const;

    /// Trimmed; empty if it is absent.
    [[nodiscard]] std::string get(std::string_view attribute) const;

    /// Throws if it is absent or blank.
    [[nodiscard]] std::string require(std::string_view attribute) const;

    /// `true` or `false`; absent or `default` gives `fallback`.
    [[nodiscard]] bool flag(std::string_view attribute, bool fallback) const;

    /// Throws `<name> problem` at this element.
    [[noreturn]] void refuse(const std::string& problem) const;
};

/// What an element may have. Lists are separated by spaces.
struct ElementRule {
    std::string_view name;
    std::string_view attributes;
    std::string_view children;
    bool has_text = false;
};

/// Checks `element` and everything in it. Children of `<beans>` from other namespaces are left to their readers.
void validate(const XmlElement& element, const std::vector<ElementRule>& rules);

}  // namespace weft::detail
