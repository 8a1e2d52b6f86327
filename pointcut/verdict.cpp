#include "pointcut/verdict.hpp"

namespace weft {

std::string Pointcut::to_string() const {
    return Type(typeid(*this)).name();
}

namespace detail {
namespace {

Mismatch whole(const Pointcut& pointcut, std::string found) {
    auto text = pointcut.to_string();
    const Span span{0, text.size()};
    return {std::move(text), span, std::move(found)};
}

void collect_bean_patterns(const Expression& expression, std::vector<std::string>& out) {
    if (expression.kind == Expression::Kind::bean) out.push_back(expression.word);
    for (const auto& operand : expression.operands) collect_bean_patterns(operand, out);
}

}  // namespace

bool BuiltinPointcut::matches_method(const Method& method, const Class& type) const {
    return judge({type, method, {}}).possible;
}

void BuiltinPointcut::explain(const Site& site, std::vector<Mismatch>& out) const {
    out.push_back(whole(*this, "the method is " + site.method.to_string()));
}

Verdict judge(const Pointcut& pointcut, const Site& site) {
    if (const auto* builtin = dynamic_cast<const BuiltinPointcut*>(&pointcut)) return builtin->judge(site);
    if (!pointcut.matches_class(site.type) || !pointcut.matches_method(site.method, site.type)) return {};
    if (!pointcut.looks_at_arguments()) return {true, {}};
    return {true, [&pointcut, &method = site.method](const Arguments& arguments) {
                return pointcut.matches_arguments(method, arguments);
            }};
}

std::vector<Mismatch> explain(const Pointcut& pointcut, const Site& site) {
    std::vector<Mismatch> out;
    if (judge(pointcut, site).possible) return out;
    if (const auto* builtin = dynamic_cast<const BuiltinPointcut*>(&pointcut)) {
        builtin->explain(site, out);
    } else if (!pointcut.matches_class(site.type)) {
        out.push_back(whole(pointcut, "its class filter refuses " + site.type.name()));
    } else {
        out.push_back(whole(pointcut, "its method matcher refuses " + site.method.to_string()));
    }
    return out;
}

void visit_expressions(const Pointcut& pointcut, const ExpressionVisitor& visitor) {
    if (const auto* builtin = dynamic_cast<const BuiltinPointcut*>(&pointcut)) builtin->visit(visitor);
}

std::vector<std::string> bean_patterns(const Pointcut& pointcut) {
    std::vector<std::string> patterns;
    visit_expressions(pointcut, [&](const Expression& e, std::string_view) { collect_bean_patterns(e, patterns); });
    return patterns;
}

}  // namespace detail
}  // namespace weft
