#include "container/config/xml_context.hpp"

#include <algorithm>

namespace weft::detail {

const std::vector<ElementRule>& context_rules() {
    static const std::vector<ElementRule> rules{
        {"context:property-placeholder",
         "location properties-ref file-encoding order ignore-resource-not-found ignore-unresolvable "
         "local-override value-separator trim-values null-value",
         ""},
        {"context:property-override",
         "location properties-ref file-encoding order ignore-resource-not-found ignore-unresolvable local-override",
         ""},
    };
    return rules;
}

BeanDefinition definition_from(const XmlElement& element, std::string class_name,
                               std::initializer_list<std::pair<std::string_view, std::string_view>> properties) {
    BeanDefinition definition(std::move(class_name));
    definition.where = element.where;
    definition.infrastructure = true;
    for (const auto& [attribute, property] : properties) {
        const std::string* text = element.find(attribute);
        if (text == nullptr) continue;
        definition.set({std::string(property),
                        attribute.ends_with("ref") ? Value::ref(element.require(attribute)) : Value(*text),
                        element.where});
    }
    return definition;
}

bool read_context_element(const XmlElement& element, XmlScope& scope) {
    if (std::ranges::count(context_rules(), element.name, &ElementRule::name) == 0) return false;
    validate(element, context_rules());
    const bool overrides = element.name == "context:property-override";
    scope.add("", definition_from(
                      element,
                      overrides ? "weft::PropertyOverrideConfigurer" : "weft::PropertySourcesPlaceholderConfigurer",
                      {{"location", "locations"},
                       {"properties-ref", "properties"},
                       {"file-encoding", "fileEncoding"},
                       {"order", "order"},
                       {"ignore-resource-not-found", "ignoreResourceNotFound"},
                       {"ignore-unresolvable", overrides ? "ignoreInvalidKeys" : "ignoreUnresolvablePlaceholders"},
                       {"local-override", "localOverride"},
                       {"value-separator", "valueSeparator"},
                       {"trim-values", "trimValues"},
                       {"null-value", "nullValue"}}));
    return true;
}

}  // namespace weft::detail
