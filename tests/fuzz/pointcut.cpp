#include "tests/fuzz/fuzz.hpp"

#include "pointcut/diagnosis.hpp"
#include "pointcut/grammar.hpp"
#include "tests/support/shop.hpp"

void fuzz(const std::string& input) {
    static const weft::Advised proxy(weft::ProxyFactory(std::make_shared<shop::SqlUsers>()).proxy<shop::Users>());
    const auto pointcut = weft::pointcuts::expression(input, {{"a", "bean(a) || b"}, {"b", "args(int)"}});
    weft::detail::Vocabulary known;
    known.add(proxy.target_class());
    weft::detail::find_unknown_names(*pointcut, known, true);
    for (const auto& method : proxy.target_class().methods()) {
        weft::detail::underline_all(weft::detail::explain(*pointcut, {proxy.target_class(), method, "users"}));
    }
    to_string(weft::detail::parse_pointcut(input));
}
