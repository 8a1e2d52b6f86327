#pragma once

#include "container/factory/core.hpp"

namespace weft::detail {

/// The class's own init methods, after_properties_set, then the definition's. A method that is designated twice runs
/// once.
void run_init_callbacks(const FactoryCore& core, const Object& bean, const BeanDefinition& definition);

/// What destroys the bean; null if there is nothing to do. Throws if its destroy method does not exist.
Disposal make_disposal(const FactoryCore& core, const std::string& name, const Object& bean,
                       const BeanDefinition& definition, const std::shared_ptr<const Processors>& processors);

/// Throws unless `type` has the definition's init and destroy methods.
void check_callbacks(const TypeRegistry& types, Type type, const BeanDefinition& definition);

/// Runs a callback of the container on a bean without its advice.
void quietly(const Object& bean, const std::function<void()>& callback);

}  // namespace weft::detail
