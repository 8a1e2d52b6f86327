#pragma once

#include <weft/aop/detail/dispatch.hpp>
#include <weft/meta/detail/class_record.hpp>

#include <atomic>
#include <memory>
#include <span>

namespace weft::detail {

class Switchboard;
struct Weaving;

struct SlotData {
    Terminal terminal;
    std::uint32_t interface;
    bool is_pure;  ///< in a generated subclass, which then has nothing to call
};

/// A generated class, as constant data.
struct ProxyRecipe {
    const std::type_info* recorded;  ///< the class that `methods` describe
    std::span<const MethodData> methods;
    std::span<const SlotData> slots;
    std::span<const std::type_info* const> interfaces;  ///< empty for a subclass
    std::shared_ptr<ProxyBase> (*make)();               ///< null for a subclass, which has its class's constructors
};

/// What registering a class leaves for the proxy module.
struct ProxyFacet : Facet {
    const ProxyRecipe* interface_proxy;  ///< null if the class has no interface
    bool prefers_subclass;
    const char* why_no_subclass;  ///< null if there can be one
};

struct ProxyState {
    std::atomic<const ChainHead*> chains{nullptr};  ///< by slot
    Binding binding;
    void** targets = nullptr;  ///< by interface
    const ProxyRecipe* recipe = nullptr;
    std::shared_ptr<const Weaving> weaving;          ///< the first; it lives as long as the proxy
    std::atomic<Switchboard*> switchboard{nullptr};  ///< owned; made when the advisors first change
    std::weak_ptr<void> self;
};

/// The part of every proxy that is not generated.
class ProxyBase : public StandIn {
public:
    ProxyBase() = default;
    ~ProxyBase() override;

    [[nodiscard]] Object weft_original() const final;
    [[nodiscard]] std::string weft_explain() const final;
    void weft_set_quiet(bool quiet) final;

    ProxyState weft_state;
};

[[noreturn]] void throw_pure_virtual(const char* method, Type type);

}  // namespace weft::detail
