#include "tests/conformance/runners/probes.hpp"

namespace probe {
namespace {

class AwareNode final : public Node,
                        public weft::BeanNameAware,
                        public weft::BeanFactoryAware,
                        public weft::EnvironmentAware,
                        public weft::EventPublisherAware,
                        public weft::MessageSourceAware,
                        public weft::ApplicationContextAware,
                        public weft::InitializingBean,
                        public weft::SmartInitializingSingleton,
                        public weft::DisposableBean {
public:
    explicit AwareNode(const std::string& name) : Node(name) {}

    void set_bean_name(const std::string& name) override { say("setBeanName(" + name + ")"); }
    void set_bean_factory(weft::BeanFactory& /*factory*/) override { say("setBeanFactory"); }
    void set_environment(weft::Environment& /*environment*/) override { say("setEnvironment"); }
    void set_event_publisher(weft::EventPublisher& /*publisher*/) override { say("setApplicationEventPublisher"); }
    void set_message_source(weft::MessageSource& /*messages*/) override { say("setMessageSource"); }
    void after_singletons_instantiated() override { say("afterSingletonsInstantiated"); }
    void destroy() override { say("destroy"); }

    void set_application_context(weft::ApplicationContext& context) override {
        context_ = &context;
        say("setApplicationContext");
    }

    void after_properties_set() override {
        say("afterPropertiesSet");
        if (!fetch.empty()) say("fetched(" + describe(context_->get(fetch)) + ")");
    }

    void announce() {
        say("announce");
        context_->publish(Note{label});
    }

    std::string fetch;

private:
    weft::ApplicationContext* context_ = nullptr;
};

struct Maker : Labelled {};

template <class Builder>
void add_sayings(Builder builder, std::initializer_list<const char*> names) {
    for (const char* name : names) builder.method(name, [name](Labelled& self) { self.say(name); });
}

void add_nodes(weft::TypeRegistry& types) {
    using std::string;
    add_sayings(types.add<Node, Service>()
                    .constructor<string>("label")
                    .constructor<string, ServicePtr>("label", "peer")
                    .constructor<string, int>("label", "count")
                    .constructor<string, string, int>("label", "note", "count")
                    .property("note", [](Node& self, const string& note) { self.say("setNote(" + note + ")"); })
                    .property("peer",
                              [](Node& self, ServicePtr peer) {
                                  self.say("setPeer(" + describe(peer) + ")");
                                  self.peer = std::move(peer);
                              })
                    .method("fail", &Node::fail)
                    .method("touch", &Node::touch)
                    .method("greet",
                            [](Node& self) {
                                self.say("greet");
                                required(self.peer).call(self.label);
                            }),
                {"init", "prepare", "cleanup", "release"});
    types.add<AwareNode, Service>()
        .constructor<string>("label")
        .property("fetch", &AwareNode::fetch)
        .method("announce", &AwareNode::announce);
}

/// The optionals only record what has been set: the properties themselves are of the plain types.
void add_values(weft::TypeRegistry& types) {
    auto values = types.add<Values>();
    const auto add = [&]<class T>(const char* name, std::optional<T> Values::* field) {
        values.property(
            name, [field](Values& self, T value) { self.*field = std::move(value); },
            [field](Values& self) { return self.*field; });
    };
    add("text", &Values::text);
    add("count", &Values::count);
    add("big", &Values::big);
    add("ratio", &Values::ratio);
    add("flag", &Values::flag);
    add("color", &Values::color);
    add("words", &Values::words);
    add("numbers", &Values::numbers);
    add("tags", &Values::tags);
    add("table", &Values::table);
    add("scores", &Values::scores);
    add("child", &Values::child);
    add("services", &Values::services);
    add("routes", &Values::routes);
}

void add_makers(weft::TypeRegistry& types) {
    add_sayings(types.add<NodeFactory>().property("singleton", &NodeFactory::singleton), {"init", "cleanup"});
    add_sayings(types.add<Maker>()
                    .static_method(
                        "create",
                        [](const std::string& label) {
                            trace("Maker.create(" + label + ")");
                            return std::make_shared<Node>(label);
                        },
                        "label")
                    .static_method(
                        "create",
                        [](const std::string& label, const ServicePtr& peer) {
                            trace("Maker.create(" + label + ", " + describe(peer) + ")");
                            return std::make_shared<Node>(label, peer);
                        },
                        "label", "peer")
                    .method(
                        "make",
                        [](Maker& self, const std::string& suffix) {
                            self.say("make(" + suffix + ")");
                            return std::make_shared<Node>(self.label + "-" + suffix);
                        },
                        "suffix"),
                {"init", "cleanup"});
}

}  // namespace

Service& required(const ServicePtr& service) {
    if (!service) throw std::logic_error("the scenario uses a service that is not set");
    return *service;
}

Node::Node() {
    trace("new Node()");
}

Node::Node(const std::string& name) : Labelled{name} {
    trace("new Node(" + label + ")");
}

Node::Node(const std::string& name, ServicePtr other) : Labelled{name}, peer(std::move(other)) {
    trace("new Node(" + label + ", peer=" + describe(peer) + ")");
}

Node::Node(const std::string& name, int count) : Labelled{name} {
    trace(fmt::format("new Node({}, count={})", label, count));
}

Node::Node(const std::string& name, const std::string& note, int count) : Labelled{name} {
    trace(fmt::format("new Node({}, note={}, count={})", label, note, count));
}

std::string Node::call(const std::string& text) {
    say("call(" + text + ")");
    if (text == "boom") throw Failure(label);
    if (text == "fatal") throw Fatal(label);
    return label + ":" + text;
}

std::string Node::relay(const std::string& text) {
    say("relay(" + text + ")");
    return label + ">" + required(peer).call(text);
}

std::string Node::callSelf(const std::string& text) {
    say("callSelf(" + text + ")");
    return call(text);
}

std::string Node::callExposed(const std::string& text) {
    say("callExposed(" + text + ")");
    return weft::current_proxy<Service>().call(text);
}

int Node::add(int left, int right) {
    say(fmt::format("add({}, {})", left, right));
    return left + right;
}

void Node::touch() {
    say("touch()");
}

void Node::fail() {
    say("fail()");
    throw Failure(label);
}

Client::Client() {
    trace("new Client()");
}

Client::Client(ServicePtr one) : service(std::move(one)) {
    trace("new Client(" + describe(service) + ")");
}

Client::Client(ServicePtr one, std::shared_ptr<Values> settings)
    : service(std::move(one)), values(std::move(settings)) {
    trace("new Client(" + describe(service) + ", " + describe(values) + ")");
}

std::string Client::use(const std::string& text) const {
    return required(service).call(text);
}

std::string Client::use_all(const std::string& text) const {
    std::string joined;
    for (const auto& one : services) joined += (joined.empty() ? "" : "+") + required(one).call(text);
    return joined;
}

std::shared_ptr<Node> NodeFactory::get_object() {
    say("getObject");
    return std::make_shared<Node>(label + "-" + std::to_string(++made_));
}

void add_service_probes(weft::TypeRegistry& types) {
    types.add<Labelled>().property("label", &Labelled::label);
    add_nodes(types);
    add_makers(types);
    add_values(types);
    types.add<Client>()
        .constructor<ServicePtr>("service")
        .constructor<ServicePtr, std::shared_ptr<Values>>("service", "values")
        .property("service", &Client::service)
        .property("services", &Client::services)
        .property("values", &Client::values);
}

}  // namespace probe
