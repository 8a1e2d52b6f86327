#pragma once

#include <weft/advice/log_sink.hpp>
#include <weft/aop/invocation.hpp>

#include <chrono>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace weft::detail {

struct LineValues {
    const JoinPoint& at;
    LogLevel level;
    std::size_t depth;
    std::string arguments{};
    std::string outcome{};
    std::chrono::nanoseconds duration{};
};

/// Text with `{fields}`. Values are put in once, so braces in them mean nothing.
class LinePattern {
public:
    explicit LinePattern(std::string_view pattern);

    [[nodiscard]] std::string render(const LineValues& values) const;
    [[nodiscard]] bool has_arguments() const;

private:
    enum class Field : std::uint8_t { indent, bean, type, method, args, outcome, duration, level, thread, time, none };

    static std::string value_of(Field field, const LineValues& values);

    std::vector<std::pair<std::string, Field>> pieces_;  // text, and the field after it
};

}  // namespace weft::detail
