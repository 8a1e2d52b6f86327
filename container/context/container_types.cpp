#include <weft/container/application_context.hpp>
#include <weft/container/configurers.hpp>

namespace weft {

TypeRegistry container_types() {
    using Common = PropertiesConfigurer;
    using Placeholders = PropertyPlaceholderConfigurer;
    using Bundles = ResourceBundleMessageSource;
    TypeRegistry types;
    types.add<Common>()
        .property("location", [](Common& self, std::string location) { self.locations = {std::move(location)}; })
        .property("locations", &Common::locations)
        .property("properties", &Common::properties)
        .property("localOverride", &Common::local_override)
        .property("fileEncoding", &Common::file_encoding)
        .property("ignoreResourceNotFound", &Common::ignore_resource_not_found)
        .property("order", &Common::priority);
    types.add<Placeholders>()
        .property("placeholderPrefix", &Placeholders::placeholder_prefix)
        .property("placeholderSuffix", &Placeholders::placeholder_suffix)
        .property("valueSeparator", &Placeholders::value_separator)
        .property("ignoreUnresolvablePlaceholders", &Placeholders::ignore_unresolvable_placeholders)
        .property("trimValues", &Placeholders::trim_values)
        .property("nullValue", &Placeholders::null_value);
    types.add<PropertySourcesPlaceholderConfigurer>();
    types.add<PropertyOverrideConfigurer>()
        .property("beanNameSeparator", &PropertyOverrideConfigurer::bean_name_separator)
        .property("ignoreInvalidKeys", &PropertyOverrideConfigurer::ignore_invalid_keys);
    types.add<ConversionServiceFactoryBean>().property("converters", &ConversionServiceFactoryBean::converters);
    types.add<Bundles>()
        .property("basename", [](Bundles& self, std::string name) { self.basenames = {std::move(name)}; })
        .property("basenames", &Bundles::basenames)
        .property("defaultEncoding", &Bundles::default_encoding)
        .property("fallbackToSystemLocale", &Bundles::fallback_to_system_locale)
        .property("useCodeAsDefaultMessage", &Bundles::use_code_as_default_message)
        .property("parentMessageSource", &Bundles::parent);
    return types;
}

}  // namespace weft
