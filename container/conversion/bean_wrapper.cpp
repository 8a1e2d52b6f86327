#include <weft/container/bean_wrapper.hpp>

#include <weft/diagnostics/error.hpp>

#include "container/conversion/property_path.hpp"

namespace weft {

using detail::PropertyPaths;

void BeanWrapper::set_object(std::string_view path, const Object& value) {
    PropertyPaths(*types_, {conversion_, &borrowed_}, grow_limit_).set(object_, path, value);
}

Object BeanWrapper::get_object(std::string_view path) const {
    const auto found = PropertyPaths(*types_, {conversion_}).get(object_, path);
    return detail::take_apart(found.value, found.shape);
}

void BeanWrapper::set_all(const std::vector<std::pair<std::string, std::string>>& values, Ignore ignore) {
    for (const auto& [path, text] : values) {
        try {
            set(path, text);
        } catch (Error& error) {
            if (ignore == Ignore::unknown_and_invalid ||
                (ignore == Ignore::unknown && error.kind() == ErrorKind::not_writable))
                continue;
            error.prefix("property '" + path + "'");
            throw;
        }
    }
}

bool BeanWrapper::is_readable(std::string_view path) const try {
    static_cast<void>(get_object(path));
    return true;
} catch (const Error&) {
    return false;
}

bool BeanWrapper::is_writable(std::string_view path) const try {
    return static_cast<bool>(PropertyPaths(*types_, {conversion_}).locate(object_, path).member->setter.call);
} catch (const Error&) {
    return false;
}

Type BeanWrapper::property_type(std::string_view path) const {
    const auto& property = *PropertyPaths(*types_, {conversion_}).locate(object_, path).member;
    return (property.setter.call ? property.setter.parameters[0].shape : property.getter.result)->type();
}

std::vector<std::string> BeanWrapper::property_names() const {
    std::vector<std::string> names;
    for (const auto& found : detail::all_properties(*types_, detail::original_of(object_).type()))
        names.push_back(found.member->name);
    return names;
}

}  // namespace weft
