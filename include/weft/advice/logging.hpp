#pragma once

#include <weft/advice/clocked.hpp>
#include <weft/advice/log_sink.hpp>

#include <chrono>
#include <cstddef>
#include <memory>
#include <string>
#include <vector>

namespace weft {

/// Writes a line for each call, to standard error at first. docs/logging.md describes the settings.
class LoggingInterceptor final : public ClockedInterceptor {
public:
    LoggingInterceptor();
    ~LoggingInterceptor() override;

    void set_sink(std::shared_ptr<LogSink> sink);
    void set_level(LogLevel level);

    /// These throw an Error for an unknown `{field}`.
    void set_pattern(const std::string& pattern);
    void set_entry_pattern(const std::string& pattern);

    void set_log_entry(bool on);
    void set_log_exit(bool on);
    void set_slower_than(std::chrono::nanoseconds threshold);
    void set_failures_only(bool on);
    void set_max_value_length(std::size_t bytes);

    /// Each is `what` or `method:what`, where `what` is a parameter's index or name, `result`, or `*`.
    void set_redact(const std::vector<std::string>& rules);

    void check(const Method& method) const override;
    void invoke(Invocation& call) override;

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace weft
