#include "pointcut/tokens.hpp"

#include <algorithm>
#include <initializer_list>

namespace weft::detail::tokens {
namespace {

template <class Test>
std::size_t run_of(std::string_view text, Test test) {
    return static_cast<std::size_t>(std::ranges::find_if_not(text, test) - text.begin());
}

std::size_t spaces(std::string_view text) {
    return std::min(text.find_first_not_of(whitespace), text.size());
}

std::string_view after_spaces(std::string_view text) {
    return text.substr(spaces(text));
}

std::size_t joiner(std::string_view text) {
    return text.starts_with("..") ? 2 : separator(text);
}

std::size_t bracketed(std::string_view text, char open, char close) {
    int depth = 0;
    for (std::size_t i = 0; i < text.size() && (i > 0 || text[0] == open); ++i) {
        depth += (text[i] == open ? 1 : 0) - (text[i] == close ? 1 : 0);
        if (depth == 0) return i + 1;
    }
    return 0;
}

/// Whether `text` starts with a method's name, possibly qualified, and then its parameter list.
bool method_ahead(std::string_view text) {
    if (const auto group = bracketed(text, '(', ')')) return separator(text.substr(group)) > 0;
    auto length = name(text);
    length += bracketed(text.substr(length), '<', '>');
    if (text.substr(length).starts_with('+')) ++length;
    length += joiner(text.substr(length));
    if (operator_name(text.substr(length)) > 0) return true;
    length += word(text.substr(length));
    const auto rest = after_spaces(text.substr(length));
    const auto group = bracketed(rest, '(', ')');
    return length > 0 && rest.starts_with('(') && (group == 0 || separator(rest.substr(group)) == 0);
}

/// One of `choices` after `at` and some space; returns the new position.
std::size_t next_word(std::string_view text, std::size_t at, std::initializer_list<std::string_view> choices) {
    const auto start = at + spaces(text.substr(at));
    const auto rest = text.substr(start);
    for (const auto choice : choices) {
        if (keyword(rest, choice) > 0 || (rest.starts_with(choice) && pointer(rest.substr(choice.size())) > 0)) {
            return start + choice.size();
        }
    }
    return at;
}

}  // namespace

std::size_t word(std::string_view text) {
    return run_of(text, [](char c) { return is_name_char(c) || c == '*'; });
}

std::size_t separator(std::string_view text) {
    if (text.starts_with("::")) return 2;
    return text.starts_with('.') && !text.starts_with("..") ? 1 : 0;
}

std::size_t name(std::string_view text) {
    std::size_t length = 0;
    for (std::size_t gap = text.starts_with("::") ? 2 : 0;; gap = joiner(text.substr(length))) {
        const auto rest = text.substr(length + gap);
        const auto next = operator_name(rest) > 0 ? 0 : word(rest);
        if (next == 0) return length;
        length += gap + next;
    }
}

std::size_t operator_name(std::string_view text) {
    constexpr std::string_view lead = "operator";
    if (!text.starts_with(lead)) return 0;
    const auto gap = spaces(text.substr(lead.size()));
    const auto rest = text.substr(lead.size() + gap);
    std::size_t length = 2;
    if (!rest.starts_with("()") && !rest.starts_with("[]")) {
        length = std::min(rest.find_first_not_of("+-*/%^&|~!=<>"), rest.size());
    }
    if (gap == 0 && length > 0 && length <= word(rest)) return 0;
    if (gap > 0 && length == 0) length = run_of(rest, [](char c) { return is_name_char(c) || c == ':'; });
    const bool has_parameters = after_spaces(rest.substr(length)).starts_with('(');
    return length > 0 && has_parameters ? lead.size() + gap + length : 0;
}

std::size_t builtin(std::string_view text) {
    const auto sign = next_word(text, 0, {"signed", "unsigned"});
    const auto first_long = next_word(text, sign, {"long"});
    const auto size = first_long > sign ? next_word(text, first_long, {"long"}) : next_word(text, sign, {"short"});
    if (size == 0) return 0;
    auto end = next_word(text, size, {"int"});
    if (end == size && size == sign) end = next_word(text, size, {"char"});
    if (end == size && sign == 0 && size == first_long) end = next_word(text, size, {"double"});
    return text.substr(0, end).find_first_of(whitespace) != std::string_view::npos || end == sign ? end : 0;
}

std::size_t negative_number(std::string_view text) {
    const auto digits = text.starts_with('-') ? run_of(text.substr(1), [](char c) { return c >= '0' && c <= '9'; }) : 0;
    return digits > 0 ? digits + 1 : 0;
}

std::size_t pointer(std::string_view text) {
    const auto stars = run_of(text, [](char c) { return c == '*'; });
    const auto rest = text.substr(stars);
    const bool starts_a_name =
        (word(rest) > 0 && keyword(rest, "const") == 0) || joiner(rest) > 0 || rest.starts_with('+');
    return stars == 0 || starts_a_name || method_ahead(text) ? 0 : stars;
}

std::size_t reference(std::string_view text) {
    if (!text.starts_with("&&")) return text.starts_with('&') ? 1 : 0;
    const auto rest = after_spaces(text.substr(2));
    const bool ends_type = !rest.empty() && std::string_view(",)>|").find(rest[0]) != std::string_view::npos;
    return ends_type || method_ahead(rest) ? 2 : 0;
}

std::size_t bean_pattern(std::string_view text) {
    return run_of(
        text, [](char c) { return is_name_char(c) || std::string_view("*-.:#$/").find(c) != std::string_view::npos; });
}

std::size_t identifier(std::string_view text) {
    const std::size_t at = text.starts_with('@') ? 1 : 0;
    if (at == text.size() || !is_name_char(text[at])) return 0;
    return at + run_of(text.substr(at), [](char c) { return is_name_char(c) || c == '-' || c == '.' || c == ':'; });
}

std::size_t keyword(std::string_view text, std::string_view spelling) {
    if (!text.starts_with(spelling)) return 0;
    const auto rest = text.substr(spelling.size());
    return word(rest) == 0 && joiner(rest) == 0 && !rest.starts_with('-') ? spelling.size() : 0;
}

}  // namespace weft::detail::tokens
