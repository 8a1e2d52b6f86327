#pragma once

#include "container/context/context_state.hpp"

// The steps of a refresh that make beans.
namespace weft::detail {

/// Delivers the context's Aware callbacks, finds inner listeners, and refreshes contexts that are beans.
std::shared_ptr<BeanPostProcessor> make_context_processor(ApplicationContext& context, ContextState& state);

/// This container's own bean of that name, or null.
Object local_bean(FactoryCore& core, const std::string& name, Type type);

void adopt_message_source(ContextState& state);
void adopt_conversion_service(FactoryCore& core);

/// Warns of each `${...}` in a definition, if there is no configurer to replace them.
void warn_of_placeholders(const FactoryCore& core, const std::string& name, const BeanDefinition& definition);

/// Makes the singletons that are not lazy, and then tells those that ask.
void make_singletons(FactoryCore& core);

}  // namespace weft::detail
