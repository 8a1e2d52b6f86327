#pragma once

#include <weft/aop/detail/call_access.hpp>

#include <atomic>
#include <type_traits>
#include <typeinfo>

// Where the class of some advice is known, its body is compiled into a link's function. The Invocation then stays in
// registers, and the advice costs what a decorator costs. Other advice is reached by a virtual call.
namespace weft::detail {

template <class Body>
const Link* enter(void* self, CallFrame& frame, const Link* link, bool promised) {
    Invocation call = CallAccess::make(frame, link, promised);
    Body::run(self, call);
    return CallAccess::blamed(call);
}

/// The same for a `noexcept` method, whose last words name the advice that threw.
template <class Body>
const Link* enter_watched(void* self, CallFrame& frame, const Link* link, bool promised) {
    try {
        const Link* blamed = enter<Body>(self, frame, link, promised);
        frame.thrower = nullptr;
        return blamed;
    } catch (...) {
        if (frame.thrower == nullptr) frame.thrower = link;
        throw;
    }
}

/// The ways into one kind of advice. Both are null if there are none.
struct Entrance {
    Enter plain = nullptr;
    Enter watched = nullptr;
};

template <class Body>
inline constexpr Entrance entrance_of{&enter<Body>, &enter_watched<Body>};

template <class T>
struct AroundBody {
    [[gnu::always_inline]] static void run(void* self, Invocation& call) { static_cast<T*>(self)->T::invoke(call); }
};

template <class T>
struct BeforeBody {
    [[gnu::always_inline]] static void run(void* self, Invocation& call) {
        static_cast<T*>(self)->T::before(call);
        call.proceed_once();
    }
};

/// For objects of exactly `type`. Advice may be noted while it is being built, when it is still of a base class.
struct Entrances {
    const std::type_info* type;
    Entrance around;
    Entrance before;
};

template <class Parameter, class C>
C* declarer_of(void (C::*)(Parameter));

// Only a method that T declares itself is sure to be the one that a virtual call would reach.
template <class T>
concept DeclaresInvoke = std::is_same_v<decltype(declarer_of<Invocation&>(&T::invoke)), T*>;
template <class T>
concept DeclaresBefore = std::is_same_v<decltype(declarer_of<const JoinPoint&>(&T::before)), T*>;

template <class T>
inline constexpr Entrances entrances_of = [] {
    Entrances found{&typeid(T), {}, {}};
    if constexpr (DeclaresInvoke<T>) found.around = entrance_of<AroundBody<T>>;
    if constexpr (DeclaresBefore<T>) found.before = entrance_of<BeforeBody<T>>;
    return found;
}();

/// Carries an advice's Entrances from where its class is known to where it is woven. It is no part of the advice's
/// value, so it is not copied.
class EntranceNote {
public:
    EntranceNote() = default;
    EntranceNote(const EntranceNote& /*other*/) noexcept {}
    EntranceNote& operator=(const EntranceNote& /*other*/) noexcept { return *this; }  // NOLINT(*-self-assignment)
    ~EntranceNote() = default;

    void set(const Entrances& entrances) const { known_.store(&entrances, std::memory_order_relaxed); }
    [[nodiscard]] const Entrances* get() const { return known_.load(std::memory_order_relaxed); }

private:
    mutable std::atomic<const Entrances*> known_{nullptr};
};

}  // namespace weft::detail
