// The trace, and how objects are printed in it.
#include "tests/conformance/runners/probes.hpp"

#include <fmt/ranges.h>

#include <iostream>

namespace probe {
namespace {

bool tracing = true;

std::string show(const std::string& text) {
    return quoted(text);
}

std::string show(std::integral auto number) {
    return fmt::to_string(number);
}

std::string show(double number) {
    return fmt::format("{:.3f}", number);
}

std::string show(Color color) {
    return std::array{"RED", "GREEN", "BLUE"}.at(static_cast<std::size_t>(color));
}

template <class T>
std::string show(const std::shared_ptr<T>& object) {
    return describe(object);
}

template <class T>
std::string show(const std::pair<const std::string, T>& entry) {
    return show(entry.first) + ": " + show(entry.second);
}

template <class Items>
    requires requires(Items items) { items.begin(); }
std::string show(const Items& items) {
    std::string text;
    for (const auto& item : items) text += (text.empty() ? "" : ", ") + show(item);
    return requires { typename Items::mapped_type; } ? "{" + text + "}" : "[" + text + "]";
}

std::string show(const Values& values) {
    std::vector<std::string> parts;
    const auto add = [&](const char* name, const auto& value) {
        if (value) parts.push_back(name + ("=" + show(*value)));
    };
    add("text", values.text);
    add("count", values.count);
    add("big", values.big);
    add("ratio", values.ratio);
    add("flag", values.flag);
    add("color", values.color);
    add("words", values.words);
    add("numbers", values.numbers);
    add("tags", values.tags);
    add("table", values.table);
    add("scores", values.scores);
    add("child", values.child);
    add("services", values.services);
    add("routes", values.routes);
    return fmt::format("{{{}}}", fmt::join(parts, ", "));
}

}  // namespace

void trace(const std::string& line) {
    if (tracing) std::cout << line << '\n';
}

void end_trace() {
    tracing = false;
}

std::string quoted(const std::string& text) {
    std::string out = "\"";
    for (const char c : text) {
        const auto special = std::string_view("\\\"\n\t").find(c);
        out +=
            special == std::string_view::npos ? std::string{c} : std::string{'\\', std::string_view("\\\"nt")[special]};
    }
    return out + '"';
}

std::string describe(const weft::Object& object) {
    if (!object) return "null";
    if (weft::is_proxy(object)) return "proxy";
    if (const auto* node = object.get_if<Node>()) return node->label;
    if (const auto* factory = object.get_if<NodeFactory>()) return "factory(" + factory->label + ")";
    if (const auto* values = object.get_if<Values>()) return show(*values);
    if (const auto* client = object.get_if<Client>()) {
        return fmt::format("client(service={}, services={}, values={})", show(client->service), show(client->services),
                           show(client->values));
    }
    return "object";
}

}  // namespace probe
