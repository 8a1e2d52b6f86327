#pragma once

#include <weft/meta/type.hpp>

#include <chrono>
#include <vector>

// What the settings of stock advice have in common.
namespace weft::detail {

/// Each returns `value`, or throws an Error that says what `setting` may be.
int at_least_one(const char* setting, int value);
double within(const char* setting, double value, double least, double most);
/// Up to ten years, so that sums of these cannot overflow.
std::chrono::nanoseconds not_negative(const char* setting, std::chrono::nanoseconds value);
std::chrono::nanoseconds positive(const char* setting, std::chrono::nanoseconds value);

/// Whether the exception being handled is of one of these types.
bool is_handling(const std::vector<Type>& types);

/// Chooses among exceptions by type.
struct ExceptionFilter {
    std::vector<Type> wanted;  ///< all, if empty
    std::vector<Type> ignored;

    /// These look at the exception being handled. The unwinding of a cancelled thread is always ignored.
    [[nodiscard]] bool ignores() const;
    [[nodiscard]] bool takes() const { return !ignores() && (wanted.empty() || is_handling(wanted)); }
};

}  // namespace weft::detail
