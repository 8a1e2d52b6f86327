#pragma once

#include "container/factory/core.hpp"

namespace weft::detail {

/// Sets the bean's properties, autowired ones last. Every value is resolved before any setter runs.
void inject(FactoryCore& core, Frame& frame, const BeanDefinition& definition, const Object& bean,
            const Processors& processors);

}  // namespace weft::detail
