#pragma once

#include <weft/diagnostics/error.hpp>

#include <clang-c/Index.h>

#include <string>
#include <vector>

// Reading libclang's syntax tree.
namespace weft::detail::generator {

/// Frees `string`.
std::string text(CXString string);

std::vector<CXCursor> children(CXCursor parent);
std::vector<CXCursor> parameters(CXCursor function);
std::string name_of(CXCursor cursor);
SourceLocation place_of(CXSourceLocation location);
SourceLocation place_of(CXCursor cursor);

/// As it can be written in the global namespace.
std::string spell(CXType type);
std::string spell(CXCursor declaration);

/// The definition of a class type; a null cursor for any other type.
CXCursor class_of(CXType type);
/// Without `&`, `&&`, `const` and aliases.
CXType bare(CXType type);

bool is_class(CXCursor cursor);
bool is_method(CXCursor cursor);
/// True for what is no member.
bool is_public(CXCursor cursor);
bool is_final(CXCursor cursor);

/// The C++ text in each of its WEFT_ANNOTATEs.
std::vector<std::string> annotations_of(CXCursor cursor);

/// The namespaces around it, outermost first.
std::vector<CXCursor> namespaces_of(CXCursor cursor);
/// `using namespace a; using namespace a::b;` for those, or nothing.
std::string using_directives(CXCursor cursor);

}  // namespace weft::detail::generator
