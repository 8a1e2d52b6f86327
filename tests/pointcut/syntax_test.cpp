#include "tests/support/support.hpp"

#include "tests/support/shop.hpp"

using weft::pointcuts::expression;

namespace {

std::string repeated(const std::string& part, int times) {
    std::string text;
    for (int i = 0; i < times; ++i) text += part;
    return text;
}

}  // namespace

TEST_CASE("a syntax error shows the expression, a caret and what was expected") {
    CHECK(ERROR_OF(expression("execution(* find(int long))")) == "malformed pointcut\n"
                                                                 "    execution(* find(int long))\n"
                                                                 "                         ^~~~ expected ',' or ')'");
    CHECK(ERROR_OF(expression("within(größe) x")) == "malformed pointcut\n"
                                                     "    within(größe) x\n"
                                                     "                  ^ expected '&&', '||' or the end");
    CHECK_THAT(ERROR_OF(expression("executon(* *(..))")), Says("did you mean 'execution'?"));
    CHECK_THAT(ERROR_OF(expression("execution(find(..))")), Says("a return type and then a method name"));
    CHECK_THAT(ERROR_OF(expression("execution(* find)")), Says("'(..)' stands for any"));
    CHECK_THAT(ERROR_OF(expression("target(shop..*)")), Says("for wildcards and operators use within"));
    CHECK_THAT(ERROR_OF(expression("bean(a")), Says("expected ')'"));
    CHECK_THAT(ERROR_OF(expression("")), Says("expected a pointcut"));
}

TEST_CASE("length and nesting are limited") {
    CHECK_NOTHROW(expression(repeated("(", 50) + "bean(a)" + repeated(")", 50)));
    CHECK_NOTHROW(expression(repeated("bean(a) || ", 1400) + "bean(b)"));
    for (const auto& text :
         {repeated("(", 10'000), repeated("!", 10'000), "within(" + repeated("a<", 5000),
          "within(" + repeated("@(", 5000), "within(" + repeated("!", 5000), "args(a<" + repeated("b(c<", 3000)}) {
        CHECK_THAT(ERROR_OF(expression(text)), Says("the limit is 64 levels"));
    }
    CHECK_THAT(ERROR_OF(expression(repeated("(", 100'000))), Says("the limit is 16384 bytes"));
}

TEST_CASE("named pointcuts cannot multiply without bound") {
    weft::pointcuts::Named named{{"p0", "bean(a)"}};
    for (int i = 1; i < 12; ++i) named[fmt::format("p{}", i)] = repeated(fmt::format("p{} && ", i - 1), 9) + "bean(a)";
    CHECK_THAT(ERROR_OF(expression("p11", named)), Says("may expand to"));
}

TEST_CASE("many wildcards do not make matching exponential") {
    const auto types = shop::types();
    const auto name = repeated("a", 300);
    CHECK_THAT("bean(" + repeated("*a", 100) + "*b)", !weft::test::Selects<shop::SqlUsers>(types, "greet", name));
    CHECK_THAT("bean(" + repeated("*a", 100) + "*)", weft::test::Selects<shop::SqlUsers>(types, "greet", name));
    CHECK_THAT("execution(* *(" + repeated(".., ", 500) + "long))",
               !weft::test::Selects<shop::SqlUsers>(types, "rename"));
}
