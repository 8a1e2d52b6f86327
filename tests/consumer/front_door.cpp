// The front door: programs are written against exactly this, so it must never need a change.
#include <weft/weft.hpp>

namespace shop {

struct User {
    std::string name;
};

struct Cache {};

struct Users {
    virtual ~Users() = default;
    virtual void rename(int id, std::string name) = 0;
    [[nodiscard]] virtual int count() const = 0;
    [[nodiscard]] virtual User find(int id) const = 0;
    [[nodiscard]] virtual User find(std::string_view name) const = 0;
};

class SqlUsers : public Users {
public:
    void rename(int /*id*/, std::string name) override { name_ = std::move(name); }
    [[nodiscard]] int count() const override { return cache_ ? 1 : 0; }
    [[nodiscard]] User find(int /*id*/) const override { return {table_ + name_}; }
    [[nodiscard]] User find(std::string_view name) const override { return {std::string(name)}; }
    void set_table(std::string table) { table_ = std::move(table); }
    void set_cache(std::shared_ptr<Cache> cache) { cache_ = std::move(cache); }

private:
    std::string name_;
    std::string table_;
    std::shared_ptr<Cache> cache_;
};

}  // namespace shop

WEFT_INTERFACE(shop::Users, rename, count, (find, shop::User(int) const), (find, shop::User(std::string_view) const));

struct Shout : weft::MethodInterceptor {
    void invoke(weft::Invocation& call) override {
        call.argument<std::string>(1) += "!";
        call.proceed();
    }
};
struct Audit : weft::MethodBeforeAdvice {
    void before(const weft::JoinPoint& at) override { fmt::print("{}\n", at.method().name()); }
};

int main() {
    std::shared_ptr<shop::Users> users = weft::ProxyFactory(std::make_shared<shop::SqlUsers>())
                                             .advise("execution(* rename(..))", std::make_shared<Shout>())
                                             .proxy<shop::Users>();
    users->rename(1, "Ada");

    weft::TypeRegistry types = weft::standard_types();
    types.add<shop::SqlUsers, shop::Users>()
        .property("table", &shop::SqlUsers::set_table)
        .property("cache", &shop::SqlUsers::set_cache);
    types.add<shop::Cache>();
    types.add<Audit, weft::MethodBeforeAdvice>();
    weft::ApplicationContext context(types);
    context.load("beans.xml");
    context.refresh();
    std::shared_ptr<shop::Users> advised = context.get<shop::Users>("users");

    fmt::print("{} {} {}\n", users->find(1).name, advised->find(1).name, advised->count());
}
