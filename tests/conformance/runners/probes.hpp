#pragma once

#include <weft/weft.hpp>

#include <map>
#include <optional>
#include <set>
#include <stdexcept>
#include <string>
#include <vector>

// The probe classes of scenarios/README.md that the script's commands and several groups of probes share.
namespace probe {

/// Adds a line to the scenario's trace.
void trace(const std::string& line);
void end_trace();

std::string describe(const weft::Object& object);
std::string quoted(const std::string& text);

struct Failure : std::runtime_error {
    using runtime_error::runtime_error;
};

struct Fatal : Failure {
    using Failure::Failure;
};

enum class Color : std::uint8_t { RED, GREEN, BLUE };
BOOST_DESCRIBE_ENUM(Color, RED, GREEN, BLUE)

struct Note {
    std::string text;
};

struct Labelled {
    std::string label = "?";

    void say(const std::string& what) const { trace(label + "." + what); }
};

class Service {
public:
    virtual ~Service() = default;
    virtual std::string call(const std::string& text) = 0;
    virtual std::string relay(const std::string& text) = 0;
    virtual std::string callSelf(const std::string& text) = 0;
    virtual std::string callExposed(const std::string& text) = 0;
    virtual int add(int left, int right) = 0;
    virtual void touch() = 0;
    virtual void fail() = 0;
};

using ServicePtr = std::shared_ptr<Service>;

class Node : public Service, public Labelled {
public:
    Node();
    explicit Node(const std::string& name);
    Node(const std::string& name, ServicePtr other);
    Node(const std::string& name, int count);
    Node(const std::string& name, const std::string& note, int count);

    std::string call(const std::string& text) override;
    std::string relay(const std::string& text) override;
    std::string callSelf(const std::string& text) override;
    std::string callExposed(const std::string& text) override;
    int add(int left, int right) override;
    void touch() override;
    void fail() override;

    ServicePtr peer;
};

struct Values {
    std::optional<std::string> text;
    std::optional<int> count;
    std::optional<long> big;
    std::optional<double> ratio;
    std::optional<bool> flag;
    std::optional<Color> color;
    std::optional<std::vector<std::string>> words;
    std::optional<std::vector<int>> numbers;
    std::optional<std::set<std::string>> tags;
    std::optional<std::map<std::string, std::string>> table;
    std::optional<std::map<std::string, int>> scores;
    std::optional<std::shared_ptr<Values>> child;
    std::optional<std::vector<ServicePtr>> services;
    std::optional<std::map<std::string, ServicePtr>> routes;
};

struct Client {
    Client();
    explicit Client(ServicePtr one);
    Client(ServicePtr one, std::shared_ptr<Values> settings);

    [[nodiscard]] std::string use(const std::string& text) const;
    [[nodiscard]] std::string use_all(const std::string& text) const;

    ServicePtr service;
    std::vector<ServicePtr> services;
    std::shared_ptr<Values> values;
};

class NodeFactory : public weft::FactoryBean<Node>, public Labelled {
public:
    std::shared_ptr<Node> get_object() override;
    [[nodiscard]] bool is_singleton() const override { return singleton; }

    bool singleton = true;

private:
    int made_ = 0;
};

/// Throws instead of crashing where a scenario leaves a reference unset.
Service& required(const ServicePtr& service);

void add_service_probes(weft::TypeRegistry& types);
void add_container_probes(weft::TypeRegistry& types);
void add_advice_probes(weft::TypeRegistry& types);

}  // namespace probe

WEFT_INTERFACE(probe::Service, call, relay, callSelf, callExposed, add, touch, fail);
