#pragma once

#include <weft/aop/advisor.hpp>
#include <weft/diagnostics/error.hpp>

#include "pointcut/diagnosis.hpp"

#include <memory>
#include <span>
#include <string>
#include <vector>

namespace weft::detail {

/// An advisor's answers, read once, with what messages call it.
struct AdvisorEntry {
    std::shared_ptr<const Advisor> advisor;
    pointcuts::Ptr pointcut;
    std::shared_ptr<Advice> advice;
    std::string name;
    SourceLocation where;
    int order = Advisor::unordered;
    bool optional = false;
    std::string bean{};  ///< the advisor's own bean name, in a container

    /// `advisor 'timing' (beans.xml:14)`
    [[nodiscard]] std::string to_string() const;
};

using AdvisorList = std::vector<std::shared_ptr<const AdvisorEntry>>;

/// Throws if the advisor lacks a part. Without a name, it goes by the class of its advice.
std::shared_ptr<const AdvisorEntry> make_entry(std::shared_ptr<const Advisor> advisor, std::string name = {},
                                               SourceLocation where = {});

/// Lowest order first; equal ones stay as they are.
void sort_by_order(AdvisorList& advisors);

/// The warning for an advisor that matches none of `sites`.
std::string describe_no_match(const AdvisorEntry& advisor, std::span<const Site> sites, const Vocabulary& known);
std::string describe_no_match(const AdvisorEntry& advisor, const Class& type, std::string_view bean);

}  // namespace weft::detail
