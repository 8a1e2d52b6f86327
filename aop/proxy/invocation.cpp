// Moving along a chain, and what happens when that goes wrong.
#include <weft/aop/detail/dispatch.hpp>

#include "aop/proxy/advisor_entry.hpp"
#include "meta/rtti.hpp"

#include <cstdio>
#include <exception>

namespace weft {

using detail::CallAccess;
using detail::Link;

void* JoinPoint::target_address(Type type) const {
    if (void* address = target().address_as(type)) return address;
    throw Error(ErrorKind::wrong_type,
                target() ? fmt::format("the target is a {}, not a {}", target().type().name(), type.name())
                         : "this proxy has no target");
}

void Invocation::settle(const Link* returned) {
    if (result_state_ == Result::missing) {
        result_state_ = Result::missing_blamed;
        blamed_ = returned;
    }
    unsettled_ &= has_copies;
    drop_copies(returned->depth);
}

void Invocation::settle() {
    settle(link_ + 1);
}

void Invocation::unwind(const Link* to) noexcept {
    if ((unsettled_ & has_thrower) == 0) thrower_ = link_;
    unsettled_ |= has_thrower;
    if (result_state_ == Result::missing_blamed) result_state_ = Result::missing;
    drop_copies(to == nullptr ? 0 : static_cast<std::uint16_t>(to->depth + 1));
    if (to != nullptr) link_ = to;
}

void CallAccess::finish(Invocation& call) {
    call.settle(call.link_);
    if (!call.has_result()) throw_no_result(call, *call.blamed_);
}

void CallAccess::throw_no_result(const Invocation& call, const Link& culprit) {
    throw Error(
        ErrorKind::usage,
        fmt::format(
            "{} gave no result for {}; it must call proceed() or set_result(), also after catching an exception",
            culprit.advisor != nullptr ? culprit.advisor->to_string() : "the advice", call.method().to_string()));
}

void CallAccess::redirect(Invocation& call, const Link* chain) {
    struct Return {
        Invocation& call;
        const Link* gate;
        ~Return() {
            call.link_ = gate;
            call.drop_copies(0);
            call.unsettled_ = 0;
            if (!call.has_result()) call.result_state_ = Result::missing;
        }
    } const back{call, call.link_};
    const auto run = [&] {
        (call.link_ = chain)->stage->invoke(call);
        if (call.needs_settling()) finish(call);
    };
    if (!call.method().is_noexcept()) return run();
    try {
        run();
    } catch (...) {
        terminate(call, chain);
    }
}

bool CallAccess::consume(Invocation& call, bool has_move_only) {
    if (call.moved_ != detail::Moved::none) {
        throw Error(
            ErrorKind::usage,
            fmt::format("advice cannot proceed to {} again: its arguments were moved into the first call, because {}",
                        call.method().to_string(),
                        has_move_only ? "one of them cannot be copied"
                                      : "the advice called proceed_once(); call proceed() instead"));
    }
    const bool promised = call.promises_ == call.link_->depth;
    if (promised || has_move_only) call.moved_ = promised ? detail::Moved::all : detail::Moved::move_only;
    return promised;
}

void CallAccess::terminate(const Invocation& call, const Link* chain) noexcept {
    const Link* thrower = (call.unsettled_ & JoinPoint::has_thrower) != 0 ? call.thrower_ : chain;
    const auto text = fmt::format("weft: {} threw in the noexcept method {}, so the program ends: {}\n",
                                  thrower->advisor != nullptr ? thrower->advisor->to_string() : "the proxy",
                                  call.method().to_string(), detail::describe_current_exception());
    std::fputs(text.c_str(), stderr);
    std::terminate();
}

}  // namespace weft
