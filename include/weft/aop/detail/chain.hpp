#pragma once

#include <weft/meta/class.hpp>
#include <weft/meta/object.hpp>

#include <atomic>
#include <cstdint>
#include <string>

namespace weft {

class Invocation;

namespace detail {

struct AdvisorEntry;
class ProxyBase;

/// An interceptor or a terminal. Being both alike saves each proceed() a branch.
class Stage {
public:
    virtual void invoke(Invocation& call) = 0;

protected:
    ~Stage() = default;
};

/// Calls the target's method with an Invocation's arguments, and stores the result in it.
using Terminal = Stage*;

/// One overriding function of a proxy class.
struct MethodSite {
    const Method* method;
    const Class* type;
    std::uint64_t key;  ///< a hash of the class and signature
    std::uint32_t slot;
    std::uint32_t interface;  ///< which of the proxy's target pointers it uses
};

/// A method's chain is an array of these. The last has a terminal.
struct Link {
    Stage* stage;
    const MethodSite* site;
    const AdvisorEntry* advisor;  ///< null for weft's own interceptors
    std::uint16_t depth;
};

/// The first link of a method's chain; null if the method goes straight to the target.
using ChainHead = std::atomic<const Link*>;

/// What a call knows of the object that it is made on.
struct Binding {
    Object target;
    std::string bean;
    std::uint64_t key = 0;  ///< a hash of the bean's name
    ProxyBase* proxy = nullptr;
    std::uint64_t serial = 0;  ///< no other proxy of this process has the same
};

}  // namespace detail
}  // namespace weft
