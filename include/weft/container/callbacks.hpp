#pragma once

#include <weft/meta/object.hpp>

#include <functional>
#include <limits>
#include <memory>
#include <string>

// Interfaces that a bean may implement to take part in its own life. The container calls them on the bean
// itself, never through its proxy. References that they receive are valid while the container lives.
namespace weft {

class ApplicationContext;
class BeanFactory;
class Environment;
class EventPublisher;
class MessageSource;
class ResourceLoader;

class BeanNameAware {
public:
    virtual ~BeanNameAware() = default;
    virtual void set_bean_name(const std::string& name) = 0;
};

class BeanFactoryAware {
public:
    virtual ~BeanFactoryAware() = default;
    virtual void set_bean_factory(BeanFactory& factory) = 0;
};

// Only a context delivers the next six, in this order.

class EnvironmentAware {
public:
    virtual ~EnvironmentAware() = default;
    virtual void set_environment(Environment& environment) = 0;
};

class EmbeddedValueResolverAware {
public:
    virtual ~EmbeddedValueResolverAware() = default;
    virtual void set_embedded_value_resolver(std::function<std::string(const std::string&)> resolve) = 0;
};

class ResourceLoaderAware {
public:
    virtual ~ResourceLoaderAware() = default;
    virtual void set_resource_loader(ResourceLoader& loader) = 0;
};

class EventPublisherAware {
public:
    virtual ~EventPublisherAware() = default;
    virtual void set_event_publisher(EventPublisher& publisher) = 0;
};

class MessageSourceAware {
public:
    virtual ~MessageSourceAware() = default;
    virtual void set_message_source(MessageSource& messages) = 0;
};

class ApplicationContextAware {
public:
    virtual ~ApplicationContextAware() = default;
    virtual void set_application_context(ApplicationContext& context) = 0;
};

class InitializingBean {
public:
    virtual ~InitializingBean() = default;
    virtual void after_properties_set() = 0;
};

/// Called once a refresh has created every singleton that is not lazy.
class SmartInitializingSingleton {
public:
    virtual ~SmartInitializingSingleton() = default;
    virtual void after_singletons_instantiated() = 0;
};

/// If it throws, that is a warning and the other beans are still destroyed.
class DisposableBean {
public:
    virtual ~DisposableBean() = default;
    virtual void destroy() = 0;
};

/// Sorts processors and listeners: the lowest comes first.
class Ordered {
public:
    static constexpr int last = std::numeric_limits<int>::max();

    virtual ~Ordered() = default;
    [[nodiscard]] virtual int order() const = 0;
};

/// Comes before everything that is merely Ordered.
class PriorityOrdered : public Ordered {};

/// A bean whose name stands for what it makes; `&name` is the factory itself. Derive from FactoryBean<T>, unless
/// the type is known only at run time.
class AnyFactoryBean {
public:
    virtual ~AnyFactoryBean() = default;
    [[nodiscard]] virtual Object make_product() = 0;

    /// `void` if unknown.
    [[nodiscard]] virtual Type product_type() = 0;

    /// Whether the product is made once and shared.
    [[nodiscard]] virtual bool is_singleton() const { return true; }
};

template <detail::ObjectType T>
class FactoryBean : public AnyFactoryBean {
public:
    using Product = T;

    [[nodiscard]] virtual std::shared_ptr<T> get_object() = 0;

    [[nodiscard]] Object make_product() final { return get_object(); }
    [[nodiscard]] Type product_type() final { return type_of<T>(); }
};

}  // namespace weft
