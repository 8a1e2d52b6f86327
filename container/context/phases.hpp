#pragma once

#include "container/factory/core.hpp"

#include <chrono>

namespace weft::detail {

/// With `automatic`, only what asks to start with the refresh, and what that depends on.
void start_components(FactoryCore& core, bool automatic);

/// Failures and time-outs are warnings. `timeout` is for each phase.
void stop_components(FactoryCore& core, std::chrono::nanoseconds timeout);

}  // namespace weft::detail
