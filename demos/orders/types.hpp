#pragma once

#include <weft/meta/type_registry.hpp>

namespace shop {

/// Every class that the shop's config can name.
weft::TypeRegistry types();

}  // namespace shop
