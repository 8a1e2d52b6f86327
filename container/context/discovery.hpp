#pragma once

#include "container/factory/core.hpp"

#include <memory>
#include <vector>

// Finding the processors among a context's beans.
namespace weft::detail {

/// Expands annotations, then runs the registry processors, then the factory processors; of each, `added` come before
/// the beans.
void run_factory_processors(FactoryCore& core, const std::vector<std::shared_ptr<BeanFactoryPostProcessor>>& added);

/// Makes the bean processors tier by tier, and adds them. `installed` receives each before it is added.
void install_bean_processors(FactoryCore& core, std::vector<std::shared_ptr<BeanPostProcessor>>& installed);

}  // namespace weft::detail
