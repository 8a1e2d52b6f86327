#pragma once

#include <weft/weft.hpp>

#include <map>
#include <stdexcept>
#include <string>
#include <vector>

// The services that most tests advise.
namespace shop {

/// What has happened, in order. Tests that use it run on one thread.
std::vector<std::string>& events();

/// Returns the events, and forgets them.
std::vector<std::string> take_events();

struct User {
    int id = 0;
    std::string name;
};

struct Users {
    virtual ~Users() = default;
    virtual void rename(int id, std::string name) = 0;
    [[nodiscard]] virtual int count() const noexcept = 0;
    [[nodiscard]] virtual User find(int id) const = 0;
    [[nodiscard]] virtual User find(std::string_view name) const = 0;
    virtual std::string greet(const std::string& name) = 0;
};

struct Cache {
    virtual ~Cache() = default;
    virtual int hits() = 0;
};

struct MemoryCache : Cache {
    int hits() override { return 3; }

    std::shared_ptr<Users> users;
};

struct SqlUsers : Users {
    void rename(int id, std::string name) override { names[id] = std::move(name); }
    [[nodiscard]] int count() const noexcept override { return static_cast<int>(names.size()); }
    [[nodiscard]] User find(int id) const override { return {id, names.at(id)}; }
    [[nodiscard]] User find(std::string_view name) const override { return {count(), std::string(name)}; }
    std::string greet(const std::string& name) override {
        return name.empty() ? throw std::invalid_argument("no name") : "hello " + name;
    }

    void set_table(std::string name) { table = std::move(name); }

    std::map<int, std::string> names{{1, "Ada"}};
    std::string table;
    std::shared_ptr<Cache> cache;
};

/// Before advice that adds `label method` to the events.
struct Audit : weft::MethodBeforeAdvice {
    void before(const weft::JoinPoint& at) override { events().push_back(label + " " + at.method().name()); }

    std::string label = "audit";
    std::shared_ptr<Users> users;
};

/// standard_types(), with all of the above.
weft::TypeRegistry types();

/// An AspectJExpressionPointcutAdvisor on one line, whose advice is an Audit with its name as the label.
std::string advisor(const std::string& name, const std::string& expression, const std::string& more = {});

inline const std::string creator = R"(<bean class="weft::DefaultAdvisorAutoProxyCreator"/>)";
inline const std::string users_bean = R"(<bean id="users" class="shop::SqlUsers"/>)";

}  // namespace shop

WEFT_INTERFACE(shop::Users, rename, count, (find, shop::User(int) const), (find, shop::User(std::string_view) const),
               greet);
WEFT_INTERFACE(shop::Cache, hits);
