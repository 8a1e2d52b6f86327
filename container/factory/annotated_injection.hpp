#pragma once

#include "container/factory/core.hpp"

#include <optional>
#include <vector>

namespace weft::detail {

/// The value for a parameter, as `annotations` say or else by type. Nothing if no bean fits.
std::optional<Object> resolve_slot(FactoryCore& core, Frame& frame, const Slot& slot, const Annotations& annotations);

/// Calls the bean's annotated methods, and puts its annotated properties in front of `values`, unless they are there.
void inject_annotated(FactoryCore& core, Frame& frame, const BeanDefinition& definition, const Object& bean,
                      std::vector<PropertyValue>& values);

}  // namespace weft::detail
