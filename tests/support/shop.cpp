#include "tests/support/shop.hpp"

namespace shop {

std::vector<std::string>& events() {
    static std::vector<std::string> all;
    return all;
}

std::vector<std::string> take_events() {
    return std::exchange(events(), {});
}

weft::TypeRegistry types() {
    events().clear();
    weft::TypeRegistry types = weft::standard_types();
    types.add<SqlUsers, Users>()
        .property("table", &SqlUsers::set_table)
        .property("cache", &SqlUsers::cache)
        .method("warm", [](SqlUsers& self) { events().push_back(self.greet("init")); });
    types.add<MemoryCache, Cache>().property("users", &MemoryCache::users);
    types.add<Audit, weft::MethodBeforeAdvice>().property("label", &Audit::label).property("users", &Audit::users);
    return types;
}

std::string advisor(const std::string& name, const std::string& expression, const std::string& more) {
    return fmt::format(R"(<bean id="{0}" class="weft::AspectJExpressionPointcutAdvisor" p:expression="{1}" {2}>)"
                       R"(<property name="advice"><bean class="shop::Audit" p:label="{0}"/></property></bean>)",
                       name, expression, more);
}

}  // namespace shop
