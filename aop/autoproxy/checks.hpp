#pragma once

#include "aop/autoproxy/weaver.hpp"

namespace weft::detail {

/// Compares the advice that the config asks for with the advice that beans have, and warns of each difference.
void check_weaving(Weaver& weaver);

}  // namespace weft::detail
