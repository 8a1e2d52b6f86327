// All that weft reads from run-time type information beyond the standard's interface. The Itanium C++ ABI
// (section 2.9.5) specifies these records; they are only ever read.
#include "meta/rtti.hpp"

#include <cxxabi.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <exception>
#include <memory>

namespace weft::detail {
namespace {

/// Calls `visit(base, offset, is_virtual)` for each direct public base.
template <class Visit>
void for_direct_bases(Type type, const Visit& visit) {
    const std::type_info& info = type.info();
    const std::type_info& kind = typeid(info);
    // Comparing addresses first spares the strcmp that each mismatch costs.
    if (&kind == &typeid(abi::__class_type_info)) return;
    if (&kind != &typeid(abi::__vmi_class_type_info) && kind == typeid(abi::__si_class_type_info)) {
        visit(Type(*static_cast<const abi::__si_class_type_info&>(info).__base_type), std::ptrdiff_t{0}, false);
    } else if (kind == typeid(abi::__vmi_class_type_info)) {
        const auto& many = static_cast<const abi::__vmi_class_type_info&>(info);
        for (const auto& base : std::span(+many.__base_info, many.__base_count)) {
            if (base.__is_public_p()) visit(Type(*base.__base_type), base.__offset(), base.__is_virtual_p());
        }
    }
}

struct Cast {
    void* found = nullptr;
    bool ambiguous = false;
};

void search(char* address, Type from, Type to, Cast& cast) {
    if (from == to) {
        cast.ambiguous |= cast.found != nullptr && cast.found != address;
        cast.found = address;
        return;
    }
    for_direct_bases(from, [&](Type base, std::ptrdiff_t offset, bool is_virtual) {
        if (is_virtual) {  // then `offset` is where the object's virtual table keeps the real offset
            const char* table = nullptr;
            std::memcpy(static_cast<void*>(&table), address, sizeof table);
            std::memcpy(&offset, table + offset, sizeof offset);
        }
        search(address + offset, base, to, cast);
    });
}

}  // namespace

Type pointee_of(const std::type_info& pointer) {
    return *static_cast<const abi::__pbase_type_info&>(pointer).__pointee;
}

void* upcast(void* address, Type from, Type to) {
    if (address == nullptr) return nullptr;
    Cast cast;
    search(static_cast<char*>(address), from, to, cast);
    return cast.ambiguous ? nullptr : cast.found;
}

std::vector<Type> bases_of(Type type) {
    std::vector<Type> found{type};
    for (std::size_t i = 0; i < found.size(); ++i) {
        for_direct_bases(found[i], [&](Type base, std::ptrdiff_t, bool) {
            if (std::ranges::find(found, base) == found.end()) found.push_back(base);
        });
    }
    found.erase(found.begin());
    return found;
}

std::string demangle(Type type) {
    int status = 0;
    const std::unique_ptr<char, decltype(&std::free)> text(
        abi::__cxa_demangle(type.info().name(), nullptr, nullptr, &status), &std::free);
    return text ? text.get() : type.info().name();
}

Type current_exception_type() {
    const std::type_info* thrown = std::current_exception() ? abi::__cxa_current_exception_type() : nullptr;
    return thrown != nullptr ? Type(*thrown) : Type();
}

std::string describe_current_exception() {
    const Type thrown = current_exception_type();
    auto name = thrown.is_void() ? "unknown exception" : thrown.name();
    try {
        throw;
    } catch (const std::exception& error) {
        return name + ": " + error.what();
    } catch (...) {
        return name;
    }
}

}  // namespace weft::detail

bool weft::Type::is_a(Type base) const {
    bool found = *this == base;
    detail::for_direct_bases(*this, [&](Type direct, std::ptrdiff_t, bool) { found = found || direct.is_a(base); });
    return found;
}
