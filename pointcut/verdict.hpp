#pragma once

#include <weft/pointcut/pointcut.hpp>

#include "pointcut/matching.hpp"

#include <functional>
#include <vector>

namespace weft::detail {

/// A pointcut's answer for one site. The test is valid while the pointcut and the site's Method live.
struct Verdict {
    bool possible = false;
    std::function<bool(const Arguments&)> test;  ///< what is left to check on each call, if anything
};

using ExpressionVisitor = std::function<void(const Expression&, std::string_view source)>;

/// weft's own pointcuts, which also know of bean names and can explain themselves.
class BuiltinPointcut : public Pointcut {
public:
    [[nodiscard]] bool matches_method(const Method& method, const Class& type) const final;

    [[nodiscard]] virtual Verdict judge(const Site& site) const = 0;
    virtual void explain(const Site& site, std::vector<Mismatch>& out) const;
    virtual void visit(const ExpressionVisitor& /*visitor*/) const {}
};

Verdict judge(const Pointcut& pointcut, const Site& site);

/// Why `pointcut` does not match `site`; empty if it does.
std::vector<Mismatch> explain(const Pointcut& pointcut, const Site& site);

/// Shows `visitor` each expression that `pointcut` is made of.
void visit_expressions(const Pointcut& pointcut, const ExpressionVisitor& visitor);

/// The patterns of all `bean(...)` in `pointcut`. Beans of a class that agree on these get the same verdicts.
std::vector<std::string> bean_patterns(const Pointcut& pointcut);

}  // namespace weft::detail
