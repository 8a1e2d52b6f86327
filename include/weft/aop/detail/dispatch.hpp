#pragma once

#include <weft/aop/invocation.hpp>
#include <weft/meta/detail/signature.hpp>

#include <array>
#include <new>
#include <type_traits>
#include <utility>

namespace weft::detail {

/// weft's own way into an Invocation.
struct CallAccess {
    using Result = JoinPoint::Result;

    static Invocation make(const Link* chain, const Binding* binding, void** arguments, void* target, void* result) {
        return {chain, binding, arguments, target, result};
    }

    static const Link& link(const JoinPoint& at) { return *at.link_; }
    static const Binding*& binding(JoinPoint& at) { return at.binding_; }
    static const Binding& binding(const JoinPoint& at) { return *at.binding_; }
    static void*& target(Invocation& call) { return call.target_; }
    static void* result(const Invocation& call) { return call.result_; }
    static void* argument(const JoinPoint& at, std::size_t index) { return at.arguments_[index]; }
    static void set_present(Invocation& call, bool present) {
        call.result_state_ = present ? Result::present : Result::missing;
    }

    static void* writable_argument(Invocation& call, std::size_t index, Type type) {
        return call.writable_argument(index, type);
    }

    static void* result_address(const Invocation& call, Type type) { return call.result_address(type, true); }

    /// Makes a pointer or reference result refer to `object`.
    static void set_object(Invocation& call, const Object& object);

    /// Runs the chain that `call` was made with.
    static void start(Invocation& call) {
        Invocation::Step step{&call, nullptr};
        call.link_->stage->invoke(call);
        step.call = nullptr;
        if (call.needs_settling()) [[unlikely]] {
            finish(call);
        }
    }

    /// From the only link of one chain, runs another in its place. Nothing refers to `chain` afterwards.
    static void redirect(Invocation& call, const Link* chain);

    /// Called before by-value arguments go to the target: whether they may all be moved.
    static bool consume(Invocation& call, bool has_move_only);

    /// For an exception that is about to leave a `noexcept` method.
    [[noreturn]] static void terminate(const Invocation& call, const Link* chain) noexcept;

    [[gnu::cold]] static void finish(Invocation& call);
    [[noreturn]] static void throw_no_result(const Invocation& call, const Link& culprit);
};

template <class A>
concept ByValue = !std::is_reference_v<A>;

template <class A>
concept MoveOnly = ByValue<A> && copy_of<std::remove_cv_t<A>>() == Copy::never;

template <class A>
concept Trivial = ByValue<A> && std::is_trivially_copyable_v<A> && !MoveOnly<A>;

/// Small values stay in registers, so that the unadvised path needs no stack frame.
template <class A>
struct Carried : std::type_identity<A&&> {};
template <Trivial A>
    requires(sizeof(A) <= 2 * sizeof(void*))
struct Carried<A> : std::type_identity<A> {};

template <class A>
A hand_over(void* address, [[maybe_unused]] bool move) {
    using Bare = std::remove_reference_t<A>;
    if constexpr (std::is_function_v<Bare>) {
        return *reinterpret_cast<Bare*>(address);
    } else if constexpr (std::is_reference_v<A> || MoveOnly<A>) {
        return static_cast<A&&>(*static_cast<Bare*>(address));
    } else if constexpr (Trivial<A> || !std::is_move_constructible_v<A>) {
        return A(*static_cast<Bare*>(address));
    } else {
        return move ? A(std::move(*static_cast<Bare*>(address))) : A(*static_cast<Bare*>(address));
    }
}

/// What the room for a result of type R holds.
template <class R>
using Stored = std::conditional_t<std::is_reference_v<R> || std::is_void_v<R>, void*, std::remove_cv_t<R>>;

template <class T>
void discard_result(Invocation& call) {
    if constexpr (!std::is_trivially_destructible_v<T>) {
        if (call.has_result()) std::launder(static_cast<T*>(CallAccess::result(call)))->~T();
    }
}

/// The typed ends of a chain. They depend on the signature alone, so methods share them.
template <class Signature, class Indices = void>
struct Call;

template <class R, class... A>
struct Call<R(A...)> : Call<R(A...), std::index_sequence_for<A...>> {};

template <class R, class... A, std::size_t... I>
struct Call<R(A...), std::index_sequence<I...>> {
    static_assert(std::is_move_constructible_v<Stored<R>>,
                  "weft cannot proxy a method whose result can be neither copied nor moved; return it by reference "
                  "or in a std::unique_ptr");
    static_assert(((std::is_reference_v<A> || std::is_move_constructible_v<A> || std::is_copy_constructible_v<A>) &&
                   ...),
                  "weft cannot proxy a method with a by-value parameter that can be neither copied nor moved; take "
                  "it by reference");

    template <bool Noexcept>
    [[gnu::noinline]] static R run(void* target, typename Carried<A>::type... a, const Link* chain,
                                   const Binding* binding) noexcept(Noexcept) {
        std::array<void*, sizeof...(A)> arguments{erase_address(a)...};
        alignas(Stored<R>) std::byte room[sizeof(Stored<R>)];
        Invocation call = CallAccess::make(chain, binding, arguments.data(), target, room);
        CallAccess::set_present(call, std::is_void_v<R>);
        struct Cleanup {
            Invocation& call;
            ~Cleanup() { discard_result<Stored<R>>(call); }
        } const cleanup{call};
        if constexpr (Noexcept) {
            try {
                CallAccess::start(call);
            } catch (...) {
                CallAccess::terminate(call, chain);
            }
        } else {
            CallAccess::start(call);
        }
        if constexpr (std::is_reference_v<R>) {
            return hand_over<R>(*std::launder(reinterpret_cast<void**>(room)), true);
        } else if constexpr (!std::is_void_v<R>) {
            return Stored<R>(std::move(*std::launder(reinterpret_cast<Stored<R>*>(room))));
        }
    }

    /// `Callee::invoke(target, arguments...)` calls the method.
    template <class Callee>
    [[gnu::always_inline]] static void call_target(Invocation& call) {
        [[maybe_unused]] bool move = false;
        if constexpr (((ByValue<A> && !Trivial<A>) || ...)) move = CallAccess::consume(call, (MoveOnly<A> || ...));
        void* target = CallAccess::target(call);
        if constexpr (std::is_void_v<R>) {
            Callee::invoke(target, hand_over<A>(CallAccess::argument(call, I), move)...);
        } else if constexpr (std::is_scalar_v<R>) {
            // Nothing is kept across the call but `call` itself, and the state is written once.
            struct Failure {
                Invocation* call;
                ~Failure() {
                    if (call != nullptr) CallAccess::set_present(*call, false);
                }
            } failure{&call};
            const R result = Callee::invoke(target, hand_over<A>(CallAccess::argument(call, I), move)...);
            failure.call = nullptr;
            ::new (CallAccess::result(call)) Stored<R>(result);
            CallAccess::set_present(call, true);
        } else {
            discard_result<Stored<R>>(call);
            CallAccess::set_present(call, false);
            if constexpr (std::is_reference_v<R>) {
                R result = Callee::invoke(target, hand_over<A>(CallAccess::argument(call, I), move)...);
                ::new (CallAccess::result(call)) void*(erase_address(result));
            } else {
                ::new (CallAccess::result(call))
                    Stored<R>(Callee::invoke(target, hand_over<A>(CallAccess::argument(call, I), move)...));
            }
            CallAccess::set_present(call, true);
        }
    }
};

template <class Signature, class Callee>
struct TargetStage final : Stage {
    void invoke(Invocation& call) override { Call<Signature>::template call_target<Callee>(call); }
};

template <class Signature, class Callee>
inline constinit TargetStage<Signature, Callee> terminal{};

}  // namespace weft::detail
