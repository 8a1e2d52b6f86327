#pragma once

#include <weft/aop/advice.hpp>
#include <weft/container/callbacks.hpp>
#include <weft/container/processors.hpp>

#include <string>
#include <vector>

// Proxies in a container. These classes need a registry that comes from standard_types(). In XML, each field is a
// property with its name in camelCase.
namespace weft {

/// Puts a proxy around each bean that has advice, after its initialisation or, in a cycle, before. Advice,
/// advisors, pointcuts, aspects and factory beans are left alone.
class AutoProxyCreator : public InstantiationAwareBeanPostProcessor, public Ordered {
public:
    int priority = last;  ///< `order` in XML
    bool proxy_target_class = false;
    bool expose_proxy = false;

    /// A pointcut for beans that get a proxy even while nothing advises them, so that a reload can.
    std::string keep_proxied;

    [[nodiscard]] int order() const final { return priority; }
    [[nodiscard]] Object early_reference(const Object& bean, const std::string& name) final;
    [[nodiscard]] Object after_initialization(const Object& bean, const std::string& name) final;

protected:
    AutoProxyCreator() = default;
};

/// Applies every Advisor bean of its container and of the parents.
class DefaultAdvisorAutoProxyCreator : public AutoProxyCreator {};

/// Applies the named advice and advisors, first one outermost, to the beans whose names match.
class BeanNameAutoProxyCreator final : public AutoProxyCreator {
public:
    std::vector<std::string> bean_names;  ///< `*` is a wildcard
    std::vector<std::string> interceptor_names;
};

/// The bean that a `replaced-method` names.
class MethodReplacer {
public:
    virtual ~MethodReplacer() = default;

    /// Supplies the result. Proceeding runs the method's own body, if it has one.
    virtual void reimplement(Invocation& call) = 0;
};

}  // namespace weft
