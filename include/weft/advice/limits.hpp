#pragma once

#include <weft/advice/clocked.hpp>
#include <weft/diagnostics/error.hpp>

#include <chrono>
#include <memory>
#include <string>

// Each of these is one limit, whichever methods it advises. Both are thread-safe, and at first wait for nothing.
namespace weft {

class RateLimitError : public Error {
public:
    explicit RateLimitError(std::string message) : Error(ErrorKind::rejected, std::move(message)) {}
};

class ConcurrencyLimitError : public Error {
public:
    explicit ConcurrencyLimitError(std::string message) : Error(ErrorKind::rejected, std::move(message)) {}
};

/// Lets `limit` calls start in each `period`, counted from the first call: 50 a second at first. A call that would
/// have to wait longer than `max_wait` for its period gets a RateLimitError at once.
class RateLimitInterceptor final : public ClockedInterceptor {
public:
    RateLimitInterceptor();
    ~RateLimitInterceptor() override;

    void set_limit(int calls);
    void set_period(std::chrono::nanoseconds period);
    void set_max_wait(std::chrono::nanoseconds duration);

    [[nodiscard]] bool rejects_calls() const override { return true; }
    void invoke(Invocation& call) override;

private:
    struct State;
    std::unique_ptr<State> state_;
};

/// Lets `limit` calls run at once, nested ones included: 25 at first. A call that gets no place within `max_wait`
/// gets a ConcurrencyLimitError.
class ConcurrencyLimitInterceptor final : public ClockedInterceptor {
public:
    ConcurrencyLimitInterceptor();
    ~ConcurrencyLimitInterceptor() override;

    void set_limit(int calls);
    void set_max_wait(std::chrono::nanoseconds duration);

    [[nodiscard]] bool rejects_calls() const override { return true; }
    void invoke(Invocation& call) override;

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace weft
