#pragma once

#include "container/config/xml_reader.hpp"

#include <vector>

namespace weft::detail {

/// The name of the creator that `<aop:config>` defines.
inline constexpr const char* internal_creator = "weft.internalAutoProxyCreator";

const std::vector<ElementRule>& aop_rules();

/// False if it is no element of the `aop` namespace.
bool read_aop_element(const XmlElement& element, XmlScope& scope);

/// Adds the advisors of one aspect, given in the order of declaration, so that they run in Spring's order.
void add_aspect_advisors(std::vector<BeanDefinition> advisors, XmlScope& scope);

}  // namespace weft::detail
