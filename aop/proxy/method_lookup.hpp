#pragma once

#include <weft/meta/class.hpp>

#include <cstddef>
#include <string_view>

namespace weft::detail {

/// The index of the method that a user names, by name alone or by signature. Throws unless there is exactly one.
std::size_t find_method(const Class& type, std::string_view method);

}  // namespace weft::detail
