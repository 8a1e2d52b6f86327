#pragma once

#include "container/factory/core.hpp"

#include <span>
#include <string>

namespace weft::detail {

struct CreationRequest {
    const std::string& name;
    const BeanDefinition& definition;
    std::span<const Object> arguments{};
    Singletons::Creation* singleton = nullptr;
    bool inner = false;
};

/// Takes a bean from construction to its last processor. If it throws, what it initialised has been destroyed.
Built create_bean(FactoryCore& core, const CreationRequest& request);

/// Asks a FactoryBean for its product, and shows that to the processors.
Object make_product(FactoryCore& core, const std::string& name, const BeanDefinition& definition,
                    const Object& factory);

}  // namespace weft::detail
