#include <weft/aop/advisor.hpp>

#include <weft/diagnostics/error.hpp>

namespace weft {

void AspectJExpressionPointcutAdvisor::set_expression(std::string expression) {
    expression_ = std::move(expression);
    set_pointcut(nullptr);
}

pointcuts::Ptr AspectJExpressionPointcutAdvisor::pointcut() const {
    if (auto parsed = DefaultPointcutAdvisor::pointcut()) return parsed;
    if (expression_.empty()) throw Error(ErrorKind::definition, "the advisor has no pointcut; set its 'expression'");
    return pointcuts::expression(expression_);
}

void RegexpMethodPointcutAdvisor::set_patterns(const std::vector<std::string>& patterns) {
    std::vector<pointcuts::Ptr> parts;
    parts.reserve(patterns.size());
    for (const auto& pattern : patterns) parts.push_back(pointcuts::regex(pattern));
    set_pointcut(pointcuts::any_of(std::move(parts)));
}

}  // namespace weft
