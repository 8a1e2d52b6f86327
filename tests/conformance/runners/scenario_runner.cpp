// Runs the script of one scenario folder, and prints its trace.
#include "tests/conformance/runners/probes.hpp"

#include <fmt/ranges.h>

#include <filesystem>
#include <fstream>
#include <iomanip>
#include <iostream>
#include <list>
#include <sstream>

namespace {

using Words = std::vector<std::string>;
using Result = std::optional<std::string>;

Words split(const std::string& line) {
    Words words;
    std::istringstream in(line);
    for (std::string word; in >> std::quoted(word, '"', '\0');) words.push_back(word);
    return words;
}

Words from(const Words& words, std::size_t first) {
    return {words.begin() + static_cast<std::ptrdiff_t>(std::min(first, words.size())), words.end()};
}

std::string listed(const Words& items) {
    return fmt::format("[{}]", fmt::join(items, ", "));
}

std::string kind_of(const std::exception& error) {
    try {
        std::rethrow_if_nested(error);
    } catch (const std::exception& cause) {
        return kind_of(cause);
    }
    if (dynamic_cast<const probe::Failure*>(&error) != nullptr) return std::string("failure ") + error.what();
    const auto* own = dynamic_cast<const weft::Error*>(&error);
    using enum weft::ErrorKind;
    static const std::map<weft::ErrorKind, std::string> names{{no_such_bean, "no-such-bean"},
                                                              {not_unique, "not-unique"},
                                                              {circular, "circular"},
                                                              {wrong_type, "wrong-type"},
                                                              {conversion, "conversion"},
                                                              {not_writable, "not-writable"},
                                                              {definition, "definition"},
                                                              {missing_resource, "missing-resource"},
                                                              {unresolved_placeholder, "unresolved-placeholder"},
                                                              {circular_placeholder, "circular-placeholder"},
                                                              {expression, "expression"},
                                                              {no_such_message, "no-such-message"},
                                                              {inactive, "inactive"}};
    return own != nullptr && names.contains(own->kind()) ? names.at(own->kind()) : "other";
}

std::string call_service(probe::Service& service, const std::string& method, const Words& arguments) {
    if (method == "call") return service.call(arguments.at(0));
    if (method == "relay") return service.relay(arguments.at(0));
    if (method == "callSelf") return service.callSelf(arguments.at(0));
    if (method == "callExposed") return service.callExposed(arguments.at(0));
    if (method == "add") return std::to_string(service.add(std::stoi(arguments.at(0)), std::stoi(arguments.at(1))));
    if (method != "touch" && method != "fail") throw std::invalid_argument("Service has no method " + method);
    method == "touch" ? service.touch() : service.fail();
    return "void";
}

class Script {
public:
    Script() : types_(weft::standard_types()) {
        probe::add_service_probes(types_);
        probe::add_container_probes(types_);
        probe::add_advice_probes(types_);
    }
    Script(const Script&) = delete;
    Script& operator=(const Script&) = delete;

    ~Script() {
        probe::end_trace();
        while (!contexts_.empty()) contexts_.pop_back();
    }

    Result run(const Words& words) {
        const std::string& command = words.at(0);
        if (command == "context") {
            open(words.at(1), words.size() > 2 ? &named(words[2]) : nullptr);
            return {};
        }
        if (current_ == nullptr) open("main", nullptr);
        return act(command, from(words, 1)) ? Result() : ask(command, from(words, 1));
    }

private:
    struct Context {
        Context(const weft::TypeRegistry& types, weft::ApplicationContext* parent) : beans(types, parent) {}

        weft::ApplicationContext beans;
        weft::Properties properties;
    };

    Context& named(const std::string& id) {
        for (auto& context : contexts_) {
            if (context.beans.id() == id) return context;
        }
        throw std::invalid_argument("there is no context " + id);
    }

    void open(const std::string& id, Context* parent) {
        current_ = &contexts_.emplace_back(types_, parent != nullptr ? &parent->beans : nullptr);
        current_->beans.set_id(id);
        current_->beans.environment().remove("systemEnvironment");
        if (parent != nullptr) current_->properties = parent->properties;
    }

    /// The commands without a result.
    bool act(const std::string& command, const Words& words) {
        weft::ApplicationContext& context = current_->beans;
        const std::map<std::string, std::function<void()>> actions{
            {"use", [&] { current_ = &named(words.at(0)); }},
            {"profiles", [&] { context.environment().set_active_profiles(words); }},
            {"default-profiles", [&] { context.environment().set_default_profiles(words); }},
            {"property",
             [&] {
                 current_->properties[words.at(0)] = words.at(1);
                 context.environment().add_first(weft::PropertySource::from_map("script", current_->properties));
             }},
            {"forbid-overriding", [&] { context.definitions().allow_overriding(false); }},
            {"forbid-cycles", [&] { context.allow_circular_references(false); }},
            {"refresh",
             [&] {
                 for (const auto& file : words.empty() ? Words{"context.xml"} : words) context.load(file);
                 context.refresh();
             }},
            {"start", [&] { context.start(); }},
            {"stop", [&] { context.stop(); }},
            {"close", [&] { context.close(); }},
            {"publish", [&] { context.publish(probe::Note{words.at(0)}); }}};
        if (actions.contains(command)) actions.at(command)();
        return actions.contains(command);
    }

    std::string ask(const std::string& command, const Words& words) {
        const weft::ApplicationContext& context = current_->beans;
        if (command == "get")
            return probe::describe(words.size() > 1 ? context.get(words[0], types_.type_named(words[1]))
                                                    : context.get(words.at(0)));
        if (command == "get-type") return probe::describe(context.get(types_.type_named(words.at(0))));
        if (command == "names") return listed(context.names(types_.type_named(words.at(0))));
        if (command == "aliases") return listed(context.definitions().aliases(words.at(0)));
        if (command == "contains") return fmt::to_string(context.contains(words.at(0)));
        if (command == "message")
            return probe::quoted(context.messages().message(words.at(0), from(words, 2), words.at(1)));
        if (command == "message-or")
            return probe::quoted(context.messages().message_or(words.at(0), words.at(2), from(words, 3), words.at(1)));
        const weft::Object bean = context.get(words.at(0));
        if (command == "same") return fmt::to_string(bean == context.get(words.at(1)));
        if (command == "same-peer")
            return fmt::to_string(context.get(words.at(1)) == weft::Object(node_behind(bean).peer));
        if (command != "call") throw std::invalid_argument("unknown command " + command);
        if (const auto* client = bean.get_if<probe::Client>())
            return words.at(1) == "use" ? client->use(words.at(2)) : client->use_all(words.at(2));
        return call_service(probe::required(bean.as<probe::Service>()), words.at(1), from(words, 2));
    }

    static probe::Node& node_behind(const weft::Object& bean) {
        if (weft::is_proxy(bean) && bean.get_if<probe::Node>() == nullptr)
            return node_behind(weft::Advised(bean).target());
        if (auto* node = bean.get_if<probe::Node>()) return *node;
        throw std::invalid_argument("the bean is no Node");
    }

    weft::TypeRegistry types_;
    std::list<Context> contexts_;
    Context* current_ = nullptr;
};

}  // namespace

int main(int argc, char** argv) {
    std::error_code error;
    if (argc == 2) std::filesystem::current_path(argv[1], error);
    std::ifstream lines("script.txt");
    if (argc != 2 || error || !lines) {
        std::cerr << "usage: scenario_runner FOLDER, where FOLDER has a script.txt\n";
        return 2;
    }
    Script script;
    for (std::string line; std::getline(lines >> std::ws, line);) {
        line.erase(line.find_last_not_of(" \t\r") + 1);
        if (line.starts_with('#')) continue;
        probe::trace("> " + line);
        try {
            if (const auto result = script.run(split(line))) probe::trace("= " + *result);
        } catch (const std::exception& failure) {
            std::cerr << failure.what() << '\n';
            probe::trace("! " + kind_of(failure));
        }
    }
}
