#include "tests/support/support.hpp"

namespace cpp {

struct Order {};
struct Rush : Order {};
struct Größe {};
struct Retry {
    int attempts;
};

template <class K, class V>
struct Store {
    virtual ~Store() = default;
    virtual V load(K key) = 0;
};

namespace {

struct Api {
    virtual ~Api() = default;
    virtual void value(Order) {}
    virtual void cref(const Order&) const {}
    virtual void ref(Order&) noexcept {}
    virtual void rref(Order&&) {}
    virtual Order* ptr(Order* order) const noexcept { return order; }
    virtual const char* text(const char* text) { return text; }
    virtual unsigned long words(unsigned, long long, unsigned char) { return 0; }
    virtual std::size_t sizes(std::uint64_t, std::int32_t, std::string_view) { return 0; }
    virtual void many(const std::map<std::string, std::shared_ptr<const Rush>>&, std::array<int, 3>) {}
    virtual void callback(const std::function<bool(int, const std::string&)>&) {}
    virtual void größe(Größe) {}
    virtual int operator()(int) { return 0; }
    virtual int operator*(int) { return 0; }
    virtual int operator*=(int) { return 0; }
    virtual bool operator<(int) const { return false; }
    virtual int operator[](std::chrono::seconds) { return 0; }
    virtual Order&& take() { throw std::logic_error("never called"); }
};

struct Impl final : Api, Store<int, std::string> {
    std::string load(int) override { return {}; }
};

WEFT_INTERFACE(Api, value, cref, ref, rref, ptr, text, words, sizes, many, callback,
               größe, operator(), operator*, operator*=, operator<, operator[], take);

}  // namespace

WEFT_TEMPLATE_INTERFACE((class K, class V), (Store<K, V>), load);

}  // namespace cpp

namespace {

weft::Advised proxy_with(const weft::pointcuts::Ptr& pointcut) {
    weft::TypeRegistry types;
    types.add<cpp::Impl, cpp::Store<int, std::string>>().annotate("load", cpp::Retry{3});
    return weft::Advised(weft::ProxyFactory(std::make_shared<cpp::Impl>())
                             .name("order-api")
                             .types(types)
                             .on_warning(nullptr)
                             .advise(pointcut, [](const weft::JoinPoint&) {})
                             .proxy<cpp::Api, cpp::Store<int, std::string>>());
}

std::string selected(const weft::pointcuts::Ptr& pointcut) {
    const weft::Advised proxy = proxy_with(pointcut);
    Lines names;
    for (const auto& method : proxy.target_class().methods()) {
        if (!proxy.advisors_of(method.signature()).empty()) names.push_back(method.name());
    }
    return fmt::format("{}", fmt::join(names, " "));
}

void check_all(const std::vector<std::pair<std::string, std::string>>& cases) {
    for (const auto& [expression, expected] : cases) {
        INFO(expression);
        CHECK(selected(weft::pointcuts::expression(expression)) == expected);
    }
}

}  // namespace

TEST_CASE("a type pattern ignores const and & unless it has a qualifier") {
    check_all({{"execution(* *(cpp::Order))", "value cref ref rref"},
               {"execution(* *(const cpp::Order&))", "cref"},
               {"execution(* *(cpp::Order const &))", "cref"},
               {"execution(* *(cpp::Order&))", "ref"},
               {"execution(* *(cpp::Order&&))", "rref"},
               {"execution(* *(cpp::Order&& || cpp::Order&))", "ref rref"},
               {"execution(* *(cpp::Order*))", "value cref ref rref ptr"},
               {"execution(* *(cpp::Order *))", "ptr"},
               {"execution(cpp::Order * *(..))", "ptr"},
               {"execution(cpp::Order *(..))", "take"},
               {"execution(cpp::Order&& take())", "take"},
               {"execution(cpp::Order && !int *(..))", "take"},
               {"execution(const char * *(const char*))", "text"},
               {"execution(* *(char *))", ""},
               {"args(const char *)", "text"}});
}

TEST_CASE("methods can be chosen by const and noexcept") {
    check_all({{"execution(* *(..) const)", "cref ptr operator<"},
               {"execution(* *(..) noexcept !const)", "ref"},
               {"execution(* *(cpp::Order) not noexcept) and not execution(* *(..) const)", "value rref"}});
}

TEST_CASE("standard and built-in types are spelt as in C++") {
    check_all({{"execution(unsigned long *(unsigned, long long int, unsigned char))", "words"},
               {"execution(std::size_t *(..))", "words sizes"},
               {"args(uint64_t, std::int32_t, std::string_view)", "sizes"},
               {"execution(* *(std::map<std::string, std::shared_ptr<cpp::Order+>>, std::array<int, 3>))", "many"},
               {"execution(* *(std::map<*, std::shared_ptr<const *>>, std::array<..>))", "many"},
               {"execution(* *(.., std::array<int, 4>))", ""},
               {"execution(* *(std::function<bool(int, const std::string&)>))", "callback"},
               {"args(std::chrono::seconds)", "operator[]"},
               {"execution(* *(void))", "take"}});
}

TEST_CASE("operators are methods") {
    check_all({{"execution(* operator()(..))", "operator()"},
               {"execution(* cpp::Api::operator [] (..))", "operator[]"},
               {"execution(* cpp..operator<(int))", "operator<"},
               {"execution(* operator*=(..))", "operator*="},
               {"execution(* operator *(..))", "operator*"},
               {"execution(* operator*(..))", "operator() operator* operator*= operator< operator[]"}});
}

TEST_CASE("names may be templates, UTF-8, anchored, and spread over lines") {
    check_all({{"execution(* cpp::Store<int, std::string>::*(..))", "load"},
               {"execution(* cpp::Store::*(..))", "load"},
               {"execution(* cpp::Store<long, *>::*(..))", ""},
               {"execution(* gr*ße(cpp::Größe))", "größe"},
               {"execution(\n\t* ::cpp::Api::ref(\r\n::cpp::Order))\n", "ref"}});
}

TEST_CASE("the forms that the corpus leaves open follow its rules") {
    check_all({{"bean(other) || execution(* load(..))", "load"},
               {"!bean(other) && args(int) && !target(cpp::Order) && !execution(* operator*(..))", "load"},
               {"!this(cpp::Api) or bean(order-*) and @annotation(cpp::Retry)", "load"},
               {"not not execution(* load(..))", "load"},
               {"execution(* load(..))or(execution(* take()))", "take load"},
               {"execution(s*..s*g *(..))", "load"},
               {"args(.., int, .., std::string_view)", "sizes"},
               {"execution(* *(!std::array<*, *>, !int))", "many"},
               {"within(no::Such)", ""}});
}

TEST_CASE("annotations carry values that advice can read") {
    const auto proxy = proxy_with(weft::pointcuts::everything());
    CHECK(proxy.target_class().methods().back().annotations().find<cpp::Retry>()->attempts == 3);
    CHECK(proxy.target_class().methods().front().annotations().find<cpp::Retry>() == nullptr);
    weft::TypeRegistry types;
    auto builder = types.add<cpp::Impl, cpp::Store<int, std::string>>();
    CHECK_THAT(ERROR_OF(builder.annotate("laod", cpp::Retry{1})), Says("did you mean 'load'?"));
}

TEST_CASE("named pointcuts can refer to one another, but not in a loop") {
    using weft::pointcuts::expression;
    const weft::pointcuts::Named named{{"reads", "execution(* *(..) const)"},
                                       {"safe-reads", "reads() && execution(* *(..) noexcept)"},
                                       {"a", "b()"},
                                       {"b", "reads || a"}};
    CHECK(selected(expression("safe-reads() || execution(* take())", named)) == "ptr take");
    CHECK_THAT(ERROR_OF(expression("a()", named)), Says("loop: a -> b -> a"));
    CHECK_THAT(ERROR_OF(expression("raeds()", named)), Says("did you mean 'reads'?"));
}

TEST_CASE("pointcuts can be written in code and combined") {
    namespace pc = weft::pointcuts;
    const auto is_const = pc::where([](const weft::Method& method, const weft::Class&) { return method.is_const(); });
    CHECK(selected(pc::name({"*ref", "take"})) == "cref ref rref take");
    CHECK(selected(pc::regex(R"(cpp::Api::[cr]ref)")) == "cref rref");
    CHECK(selected(pc::regex(R"(cpp\.Impl\.lo.*)")) == "load");
    CHECK(selected(pc::all_of({pc::name({"*ref"}), pc::negation(is_const)})) == "ref rref");
    CHECK(selected(pc::any_of({pc::name({"load"}), is_const})) == "cref ptr operator< load");
    CHECK_THAT(ERROR_OF(pc::regex("(")), Says("not a regular expression"));
}

TEST_CASE("a matcher may look at each call's arguments, also under negation") {
    namespace pc = weft::pointcuts;
    const auto load = pc::name({"load"});
    const auto large = pc::when(load, [](const weft::Arguments& arguments) { return arguments.get<int>(0) > 9; });
    Lines seen;
    const auto store = weft::ProxyFactory(std::make_shared<cpp::Impl>())
                           .advise(large, [&](int key) { seen.push_back(fmt::format("large {}", key)); })
                           .advise(pc::all_of({load, pc::negation(large)}),
                                   [&](int key) { seen.push_back(fmt::format("small {}", key)); })
                           .proxy<cpp::Store<int, std::string>>();
    store->load(1);
    store->load(10);
    CHECK(seen == Lines{"small 1", "large 10"});
}
