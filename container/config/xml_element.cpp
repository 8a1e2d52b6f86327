#include "container/config/xml_element.hpp"

#include "text/escape.hpp"
#include "text/spelling.hpp"
#include "text/strings.hpp"
#include "text/utf8.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace weft::detail {
namespace {

bool lists(std::string_view list, std::string_view word) {
    for (auto at = list.find(word); at != std::string_view::npos; at = list.find(word, at + 1)) {
        const auto end = at + word.size();
        if ((at == 0 || list[at - 1] == ' ') && (end == list.size() || list[end] == ' ')) return true;
    }
    return false;
}

bool is_shortcut(const XmlElement& element, std::string_view attribute) {
    return element.name == "bean" && (attribute.starts_with("p:") || attribute.starts_with("c:"));
}

}  // namespace

const std::string* XmlElement::find(std::string_view attribute) const {
    const auto found = std::ranges::find(attributes, attribute, &XmlAttribute::name);
    return found != attributes.end() ? &found->value : nullptr;
}

std::string XmlElement::get(std::string_view attribute) const {
    const std::string* value = find(attribute);
    return value != nullptr ? std::string(trim(*value)) : std::string();
}

std::string XmlElement::require(std::string_view attribute) const {
    auto value = get(attribute);
    if (value.empty()) refuse(fmt::format("needs {}=\"...\"", attribute));
    return value;
}

bool XmlElement::flag(std::string_view attribute, bool fallback) const {
    const auto value = get(attribute);
    if (value.empty() || value == "default") return fallback;
    if (value == "true" || value == "1") return true;
    if (value == "false" || value == "0") return false;
    refuse(fmt::format("has {}={}, which must be true or false", attribute, quote(value)));
}

void XmlElement::refuse(const std::string& problem) const {
    throw Error(ErrorKind::definition, fmt::format("<{}> {}", name, problem), where);
}

void validate(const XmlElement& element, const std::vector<ElementRule>& rules) {
    const ElementRule& rule = *std::ranges::find(rules, element.name, &ElementRule::name);
    for (const auto& attribute : element.attributes) {
        if (lists(rule.attributes, attribute.name) || is_shortcut(element, attribute.name)) continue;
        element.refuse(fmt::format("has no attribute '{}'{}", attribute.name,
                                   suggest(attribute.name, words(rule.attributes), "it has")));
    }
    if (const auto text = trim(element.text); !rule.has_text && !text.empty()) {
        element.refuse(fmt::format("cannot hold the text {}{}", quote(utf8_prefix(text, 60)),
                                   lists(rule.children, "value") ? "; put it in <value>...</value>" : ""));
    }
    for (const auto& child : element.children) {
        if (lists(rule.children, child.name)) {
            validate(child, rules);
        } else if (element.name != "beans" || child.name.find(':') == std::string::npos) {
            child.refuse(fmt::format("does not belong in <{}>{}", element.name,
                                     suggest(child.name, words(rule.children), "that may hold")));
        }
    }
}

}  // namespace weft::detail
