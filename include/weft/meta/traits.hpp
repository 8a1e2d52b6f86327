#pragma once

#include <weft/meta/type.hpp>

#include <type_traits>

namespace weft {

/// Specialise as `std::false_type` for a class whose copy constructor is declared but does not compile, such as
/// one with a private `std::vector<std::unique_ptr<T>>`. Specialise as `std::true_type` to let weft copy a class
/// that it cannot look inside. Standard containers and aggregates need neither.
template <detail::ObjectType T>
struct Copyable {};

/// Specialise as `std::false_type` to print T by name only, even if it has a formatter or `operator<<`.
template <detail::ObjectType T>
struct Printable : std::true_type {};

}  // namespace weft
