#include "tests/fuzz/fuzz.hpp"

#include "container/environment/placeholders.hpp"
#include "container/resources/properties.hpp"

// The input is a properties file, each of whose values is expanded against the others.
void fuzz(const std::string& input) {
    const auto properties = weft::detail::parse_properties(input, {});
    const auto lookup = [&](const std::string& key) {
        return properties.contains(key) ? std::optional(properties.at(key)) : std::nullopt;
    };
    weft::detail::PlaceholderSyntax syntax;
    syntax.prefix = lookup("prefix").value_or("${");
    syntax.suffix = lookup("suffix").value_or("}");
    syntax.lenient = properties.size() % 2 == 0;
    for (const auto& entry : properties) weft::detail::expand_placeholders(entry.second, lookup, syntax);
}
