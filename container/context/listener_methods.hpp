#pragma once

#include <weft/container/events.hpp>

#include "container/factory/core.hpp"

#include <memory>
#include <vector>

namespace weft::detail {

struct ListenerMethod {
    std::shared_ptr<EventHandlers> listener;
    int order;
};

/// The beans' annotated methods that hear this kind of event. Each fetches its bean when the event is delivered.
std::vector<ListenerMethod> listener_methods(FactoryCore& core, Type event);

}  // namespace weft::detail
