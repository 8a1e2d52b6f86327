#pragma once

#include <weft/meta/detail/class_record.hpp>

#include "pointcut/verdict.hpp"

#include <set>
#include <span>
#include <string>
#include <vector>

namespace weft::detail {

/// The names that a pointcut could sensibly use.
struct Vocabulary {
    std::set<std::string> types;
    std::set<std::string> methods;
    std::set<std::string> beans;

    void add(const TypeName& type);
    void add(const Class& type);
    void add(const ClassRecord& record);
};

/// An underlined note for each name in `pointcut` that means nothing. Wildcards, standard types and bean names
/// may rightly be unused, so they count only if `thorough`.
std::vector<std::string> find_unknown_names(const Pointcut& pointcut, const Vocabulary& known, bool thorough);

/// The site that comes closest to matching and where it fails; empty if there are no sites.
std::string describe_nearest_miss(const Pointcut& pointcut, std::span<const Site> sites);

/// Each mismatch, underlined in its expression.
std::string underline_all(std::span<const Mismatch> mismatches);

}  // namespace weft::detail
