#pragma once

#include "container/config/xml_element.hpp"

#include <cstddef>
#include <string_view>

namespace weft::detail {

/// How many elements and attributes one call of load() may read, imports included.
inline constexpr std::size_t max_xml_nodes = 1'000'000;

/// Parses a file's bytes. It expands no entity and opens no DTD or schema. `nodes` is counted up.
XmlElement parse_xml(std::string_view bytes, const SourceLocation& file, std::size_t& nodes);

}  // namespace weft::detail
