#pragma once

#include <memory>
#include <utility>

namespace weft::detail {

/// `std::make_shared`, which then shows the object to a `weft_note_class` of its bases. That lets another module
/// compile code for the exact class, without `meta` naming it.
template <class T, class... A>
std::shared_ptr<T> make_noted(A&&... arguments) {
    auto made = std::make_shared<T>(std::forward<A>(arguments)...);
    if constexpr (requires { weft_note_class(*made); }) weft_note_class(*made);
    return made;
}

}  // namespace weft::detail
