#pragma once

#include <boost/describe/enum.hpp>

#include <cstdint>
#include <memory>
#include <string_view>

namespace weft {

enum class LogLevel : std::uint8_t { trace, debug, info, warn, error, off };
BOOST_DESCRIBE_ENUM(LogLevel, trace, debug, info, warn, error, off)

/// Where stock advice writes. Must be thread-safe. What it throws never reaches the advised call.
class LogSink {
public:
    virtual ~LogSink() = default;

    /// If false, nothing is formatted.
    [[nodiscard]] virtual bool is_enabled(LogLevel /*level*/) const { return true; }

    /// `line` has no line break, not even at its end.
    virtual void write(LogLevel level, std::string_view line) = 0;

    /// The default. It writes each line whole.
    static std::shared_ptr<LogSink> standard_error();
    static std::shared_ptr<LogSink> standard_output();
};

}  // namespace weft
