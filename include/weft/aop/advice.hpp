#pragma once

#include <weft/aop/invocation.hpp>

#include <memory>
#include <string>
#include <vector>

// Advice and MethodInterceptor are in invocation.hpp.
namespace weft {

/// Runs before the call. Throwing cancels it.
class MethodBeforeAdvice : public virtual Advice {
public:
    virtual void before(const JoinPoint& at) = 0;
};

/// Runs after the call has returned.
class AfterReturningAdvice : public virtual Advice {
public:
    virtual void after_returning(const JoinPoint& at, ValueRef result) = 0;
};

/// Runs after the call, whether it returned or threw.
class AfterAdvice : public virtual Advice {
public:
    virtual void after(const JoinPoint& at) = 0;
};

namespace detail {

/// Advice that a container asks for faults once every method has been checked.
class SelfChecking {
public:
    virtual ~SelfChecking() = default;
    /// Empty if all is well.
    [[nodiscard]] virtual std::string weft_complaint() const = 0;
};

class ExceptionHandlers : public virtual Advice {
public:
    /// Offers the exception being handled to each handler, until one takes it.
    void weft_handle(const JoinPoint& at);

protected:
    using Handler = bool (*)(ExceptionHandlers&, const JoinPoint&);
    void weft_add(Handler handler) { handlers_.push_back(handler); }

private:
    std::vector<Handler> handlers_;
};

}  // namespace detail

/// Runs after the call has thrown an E. The exception then goes on, unless this throws another. A class may derive
/// from several of these; the first that fits runs.
template <detail::ObjectType E>
class ThrowsAdvice : public virtual detail::ExceptionHandlers {
public:
    ThrowsAdvice() {
        weft_add([](ExceptionHandlers& self, const JoinPoint& at) {
            try {
                throw;
            } catch (const E& error) {
                dynamic_cast<ThrowsAdvice&>(self).after_throwing(at, error);
                return true;
            } catch (...) {
                return false;
            }
        });
    }

    virtual void after_throwing(const JoinPoint& at, const E& error) = 0;
};

/// Presents before advice as around advice. Advisors take either, so only Spring's config files need this.
class MethodBeforeAdviceInterceptor final : public MethodInterceptor {
public:
    MethodBeforeAdviceInterceptor() = default;
    explicit MethodBeforeAdviceInterceptor(std::shared_ptr<MethodBeforeAdvice> advice) : advice_(std::move(advice)) {}

    void set_advice(std::shared_ptr<MethodBeforeAdvice> advice) { advice_ = std::move(advice); }

    void invoke(Invocation& call) override;
    [[nodiscard]] bool rejects_calls() const override;
    void check(const Method& method) const override;

private:
    std::shared_ptr<MethodBeforeAdvice> advice_;
};

}  // namespace weft
