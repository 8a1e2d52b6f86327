#pragma once

#include <weft/pointcut/pointcut.hpp>

#include <map>
#include <string>

namespace weft::detail {

/// Like pointcuts::expression. Each name of `bound` must stand in an `args(...)`, where it means that type.
pointcuts::Ptr expression_with_bindings(std::string_view text, const pointcuts::Named& named,
                                        const std::map<std::string, TypeName>& bound);

}  // namespace weft::detail
