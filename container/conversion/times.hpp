#pragma once

#include <chrono>
#include <cstdint>
#include <string_view>

// Each throws an Error that shows the expected form.
namespace weft::detail {

/// `250ms` or `1m30s`, counted in periods of `numerator / denominator` seconds.
long double count_of_duration(std::string_view given, std::intmax_t numerator, std::intmax_t denominator, bool whole);

/// `2030-01-02`
std::chrono::year_month_day parse_date(std::string_view text);

/// `2030-01-02T03:04:05Z`, with an offset such as `+01:00` in place of the `Z`, or a date alone.
std::chrono::sys_seconds parse_instant(std::string_view text);
std::chrono::system_clock::time_point parse_precise_instant(std::string_view text);

}  // namespace weft::detail
