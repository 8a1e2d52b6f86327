#pragma once

#include <weft/aop/advice.hpp>
#include <weft/diagnostics/error.hpp>

#include <memory>
#include <string>
#include <vector>

namespace weft {

/// The transactions of one database. Each is begun and ended on one thread, which has at most one at a time; other
/// threads may have theirs meanwhile.
class TransactionManager {
public:
    virtual ~TransactionManager() = default;
    virtual void begin() = 0;
    /// If it throws, roll_back() follows.
    virtual void commit() = 0;
    virtual void roll_back() = 0;
};

/// The outermost call returned, but a call inside it had failed, so nothing was committed.
class UnexpectedRollbackError : public Error {
public:
    explicit UnexpectedRollbackError(std::string message) : Error(ErrorKind::rejected, std::move(message)) {}
};

/// Commits when a call returns and rolls back when it throws. A call inside another with the same manager, on the
/// same thread, joins that one's transaction. Thread-safe.
class TransactionInterceptor final : public MethodInterceptor {
public:
    TransactionInterceptor() = default;
    explicit TransactionInterceptor(std::shared_ptr<TransactionManager> manager) : manager_(std::move(manager)) {}

    void set_manager(std::shared_ptr<TransactionManager> manager) { manager_ = std::move(manager); }
    /// The exceptions that leave the transaction sound: none, at first.
    void set_commit_on(std::vector<Type> exceptions) { commit_on_ = std::move(exceptions); }

    [[nodiscard]] bool rejects_calls() const override { return true; }
    void check(const Method& method) const override;
    void invoke(Invocation& call) override;

private:
    std::shared_ptr<TransactionManager> manager_;
    std::vector<Type> commit_on_;
};

}  // namespace weft
