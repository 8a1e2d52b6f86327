#include "aop/advice/redaction.hpp"

#include <weft/diagnostics/error.hpp>

#include "text/strings.hpp"

#include <algorithm>

namespace weft::detail {
namespace {

constexpr const char* hidden = "***";

bool is_index(const std::string& what) {
    return what.find_first_not_of("0123456789") == std::string::npos;
}

}  // namespace

void Redaction::set_rules(const std::vector<std::string>& rules) {
    std::vector<Rule> parsed;
    for (const auto& rule : rules) {
        const auto parts = split(rule, ':');
        const auto is_word = [](const std::string& part) {
            return !part.empty() && std::ranges::all_of(part, [](char c) { return is_name_char(c) || c == '*'; });
        };
        if (parts.empty() || parts.size() > 2 || !std::ranges::all_of(parts, is_word)) {
            throw Error(ErrorKind::definition,
                        "'" + rule +
                            "' is no redaction; write login:1, login:password, token:result, login:* or password");
        }
        parsed.push_back({parts.size() == 2 ? parts[0] : "*", parts.back()});
    }
    rules_ = std::move(parsed);
}

/// A parameter whose name is unknown might be the one that is meant.
bool Redaction::Rule::hides(const Method& called, std::size_t index) const {
    if (what == "result" || !glob_matches(method, called.name())) return false;
    const std::string& name = called.parameters()[index].name;
    return is_index(what) ? what == std::to_string(index) : name.empty() || glob_matches(what, name);
}

void Redaction::check(const Method& method) const {
    for (const Rule& rule : rules_) {
        bool applies = rule.method != method.name() || rule.what == "result" || rule.what == "*";
        for (std::size_t i = 0; i < method.parameters().size(); ++i) applies |= rule.hides(method, i);
        if (!applies && !method.is_overloaded()) {
            throw Error(ErrorKind::definition,
                        fmt::format("it redacts '{}:{}', and there is no such parameter; they count from 0",
                                    rule.method, rule.what));
        }
    }
}

std::string Redaction::arguments(const Method& method, const Arguments& values) const {
    std::string text;
    for (std::size_t i = 0; i < values.size(); ++i) {
        const bool hide = std::ranges::any_of(rules_, [&](const Rule& rule) { return rule.hides(method, i); });
        const std::string& name = method.parameters()[i].name;
        text.append(i > 0 ? ", " : "").append(name.empty() ? "" : name + "=");
        text += hide || !values.has(i) ? hidden : values[i].to_string(max_length);
    }
    return text;
}

std::string Redaction::result(const Method& method, ValueRef value) const {
    const bool hide = std::ranges::any_of(rules_, [&](const Rule& rule) {
        return (rule.what == "result" || rule.what == "*") && glob_matches(rule.method, method.name());
    });
    return hide ? hidden : value.to_string(max_length);
}

}  // namespace weft::detail
