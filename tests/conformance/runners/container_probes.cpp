#include "tests/conformance/runners/probes.hpp"

#include <fmt/ranges.h>

namespace probe {
namespace {

using weft::Object;

template <class Tier>
struct WithOrder : Tier {
    int rank = 0;
    [[nodiscard]] int order() const override { return rank; }
};

bool is_service(const Object& bean) {
    return bean.get_if<Service>() != nullptr;
}

struct Processor : virtual weft::BeanPostProcessor, Labelled {
    std::string wrap;

    Object before_initialization(const Object& bean, const std::string& name) override {
        if (is_service(bean)) say("beforeInit(" + name + ", " + describe(bean) + ")");
        return bean;
    }

    Object after_initialization(const Object& bean, const std::string& name) override {
        if (!is_service(bean)) return bean;
        say("afterInit(" + name + ", " + describe(bean) + ")");
        return name == wrap ? std::make_shared<Node>(label + "-" + name, bean.as<Service>()) : bean;
    }
};

struct OrderedProcessor : Processor, WithOrder<weft::Ordered> {};
struct PriorityProcessor : Processor, WithOrder<weft::PriorityOrdered> {};

struct FullProcessor : Processor, weft::InstantiationAwareBeanPostProcessor, weft::DestructionAwareBeanPostProcessor {
    std::string substitute;
    std::string skip;

    Object before_instantiation(weft::Type type, const std::string& name) override {
        if (!type.is_a(typeid(Service))) return {};
        say("beforeInstantiation(" + name + ")");
        return name == substitute ? std::make_shared<Node>(label + "-" + name) : Object();
    }

    bool after_instantiation(const Object& bean, const std::string& name) override {
        if (is_service(bean)) say("afterInstantiation(" + name + ")");
        return !is_service(bean) || name != skip;
    }

    void process_properties(std::vector<weft::PropertyValue>& /*values*/, const Object& bean,
                            const std::string& name) override {
        if (is_service(bean)) say("properties(" + name + ")");
    }

    void before_destruction(const Object& bean, const std::string& name) override {
        if (is_service(bean)) say("beforeDestruction(" + name + ", " + describe(bean) + ")");
    }
};

struct Editor : virtual weft::BeanFactoryPostProcessor, Labelled {
    std::string bean;
    std::string property;
    std::string value;

    void process_factory(weft::BeanFactory& factory) override {
        auto names = factory.definitions().names();
        std::erase_if(names,
                      [&](const auto& name) { return factory.definitions().get(name).class_name != "probe.Node"; });
        say(fmt::format("postProcessFactory [{}]", fmt::join(names, ", ")));
        if (!bean.empty()) factory.definitions().edit(bean).set(property, value);
    }
};

struct OrderedEditor : Editor, WithOrder<weft::Ordered> {};
struct PriorityEditor : Editor, WithOrder<weft::PriorityOrdered> {};

struct Registrar : Editor, weft::BeanDefinitionRegistryPostProcessor {
    std::string remove;
    std::string define;
    std::string chain;

    void process_factory(weft::BeanFactory& factory) override { Editor::process_factory(factory); }

    void process_registry(weft::BeanDefinitionRegistry& registry) override {
        say("postProcessRegistry");
        if (!remove.empty()) registry.remove(remove);
        if (!define.empty()) registry.add(define, weft::BeanDefinition("probe.Node").argument(define));
        if (!chain.empty()) registry.add(chain, weft::BeanDefinition("probe.Registrar").set("label", chain));
    }
};

struct Phased : weft::SmartLifecycle, Labelled {
    int number = 0;
    bool automatic = true;
    bool running = false;

    void start() override { turn(true); }
    void stop() override { turn(false); }
    [[nodiscard]] bool is_running() const override { return running; }
    [[nodiscard]] int phase() const override { return number; }
    [[nodiscard]] bool is_auto_startup() const override { return automatic; }

    void turn(bool on) {
        say(on ? "start" : "stop");
        running = on;
    }
};

struct Listener : weft::ApplicationListener<Object>, WithOrder<weft::Ordered>, Labelled {
    void on_event(const Object& event) override {
        if (const auto* note = event.get_if<Note>()) say("on(note " + note->text + ")");
        report<weft::ContextRefreshedEvent>(event, "refreshed");
        report<weft::ContextStartedEvent>(event, "started");
        report<weft::ContextStoppedEvent>(event, "stopped");
        report<weft::ContextClosedEvent>(event, "closed");
    }

    template <class E>
    void report(const Object& event, const std::string& what) const {
        if (const auto* own = event.get_if<E>()) say("on(" + what + " " + own->context.id() + ")");
    }
};

struct NoteListener : weft::ApplicationListener<Note>, weft::EventPublisherAware, WithOrder<weft::Ordered>, Labelled {
    std::optional<std::string> fail_on;
    std::optional<std::string> answer_to;
    weft::EventPublisher* own_context = nullptr;

    void set_event_publisher(weft::EventPublisher& publisher) override { own_context = &publisher; }

    void on_event(const Note& note) override {
        say("on(note " + note.text + ")");
        if (note.text == fail_on) throw Failure(label);
        if (note.text == answer_to) own_context->publish(Note{"re-" + note.text});
    }
};

}  // namespace

void add_container_probes(weft::TypeRegistry& types) {
    types.add<WithOrder<weft::Ordered>>().property("order", &WithOrder<weft::Ordered>::rank);
    types.add<WithOrder<weft::PriorityOrdered>>().property("order", &WithOrder<weft::PriorityOrdered>::rank);
    types.add<Processor>().property("wrap", &Processor::wrap);
    types.add<OrderedProcessor>();
    types.add<PriorityProcessor>();
    types.add<FullProcessor>()
        .property("substitute", &FullProcessor::substitute)
        .property("skip", &FullProcessor::skip);
    types.add<Editor>()
        .property("bean", &Editor::bean)
        .property("property", &Editor::property)
        .property("value", &Editor::value);
    types.add<OrderedEditor>();
    types.add<PriorityEditor>();
    types.add<Registrar>()
        .property("remove", &Registrar::remove)
        .property("define", &Registrar::define)
        .property("chain", &Registrar::chain);
    types.add<Phased>().property("phase", &Phased::number).property("autoStartup", &Phased::automatic);
    types.add<Listener>();
    types.add<NoteListener>().property("failOn", &NoteListener::fail_on).property("answerTo", &NoteListener::answer_to);
}

}  // namespace probe
