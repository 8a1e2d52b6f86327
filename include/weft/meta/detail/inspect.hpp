#pragma once

#include <weft/meta/traits.hpp>

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <string_view>
#include <type_traits>
#include <utility>

// What can safely be done with a type. Every parameter of every proxied method passes through here, so no question
// asked here may be a hard error, whatever the type.
namespace weft::detail {

template <class T, template <class...> class C>
inline constexpr bool is_instance = false;
template <template <class...> class C, class... A>
inline constexpr bool is_instance<C<A...>, C> = true;

template <class T>
concept SmartPointer = is_instance<T, std::shared_ptr> || is_instance<T, std::unique_ptr>;

template <class T>
consteval bool is_standard() {
    return std::string_view(__PRETTY_FUNCTION__).find("T = std::") != std::string_view::npos;
}

template <class T>
struct TemplateArguments {
    using type = TypeList<>;
};
template <template <class...> class C, class... A>
struct TemplateArguments<C<A...>> {
    using type = TypeList<A...>;
};
template <template <class, std::size_t> class C, class T, std::size_t N>
struct TemplateArguments<C<T, N>> {
    using type = TypeList<T>;
};

/// Whether T is complete. A standard template is not even instantiated unless its arguments are.
template <class T>
consteval bool is_complete() {
    constexpr auto arguments_are = []<class... A>(TypeList<A...>) {
        return ((!std::is_class_v<A> || is_complete<std::remove_cv_t<A>>()) && ...);
    };
    if constexpr (is_instance<T, std::shared_ptr> || is_instance<T, std::weak_ptr> || is_instance<T, std::unique_ptr>) {
        return true;
    } else if constexpr (!std::is_object_v<T>) {
        return false;
    } else if constexpr (is_standard<T>() && !arguments_are(typename TemplateArguments<T>::type{})) {
        return false;
    } else {
        return requires { sizeof(T); };
    }
}

template <class T>
concept Range = requires(const T& range) {
    range.begin() != range.end();
    *range.begin();
};

template <class T>
concept OptionalLike = requires(const T& value) {
    typename T::value_type;
    static_cast<bool>(value.has_value());
    *value;
};

/// `assumed` means that a copy constructor is declared, but there is no telling whether it compiles.
enum class Copy : std::uint8_t { never, assumed, certain };

template <class T, int Depth = 0>
consteval Copy copy_of();

/// Initialises any member of an aggregate that is at least `Least` copyable. The deleted twin stops brace elision.
template <Copy Least, int Depth>
struct MemberProbe {
    template <class M>
        requires(Least == Copy::never || copy_of<M, Depth>() >= Least)
    operator M() const;
    template <class M>
        requires(Least != Copy::never && copy_of<M, Depth>() < Least)
    operator M() const = delete;
};

template <class Probe, std::size_t>
using Repeat = Probe;

template <class T, class Probe, std::size_t... I>
consteval bool takes(std::index_sequence<I...>) {
    return requires { T{Repeat<Probe, I>{}...}; };
}

template <class T, class Probe, std::size_t... I>
consteval bool takes_more(std::index_sequence<I...>) {
    return requires { T{Repeat<Probe, I>{}..., {}}; };
}

template <class T, int Depth, std::size_t N = 1>
consteval Copy copy_of_aggregate() {
    using Any = MemberProbe<Copy::never, 0>;
    constexpr std::make_index_sequence<N> members;
    if constexpr (N > 32) {
        return Copy::assumed;
    } else if constexpr (!takes<T, Any>(members) || takes<T, Any>(std::make_index_sequence<N + 1>{})) {
        return copy_of_aggregate<T, Depth, N + 1>();
    } else if constexpr (!takes<T, MemberProbe<Copy::assumed, Depth>>(members)) {
        return Copy::never;
    } else if constexpr (takes_more<T, Any>(members) || !takes<T, MemberProbe<Copy::certain, Depth>>(members)) {
        return Copy::assumed;
    } else {
        return Copy::certain;
    }
}

template <int Depth, class... A>
consteval Copy weakest_copy(TypeList<A...>) {
    Copy weakest = Copy::certain;
    for (const Copy part : std::initializer_list<Copy>{copy_of<std::remove_cv_t<A>, Depth>()...}) {
        if (part < weakest) weakest = part;
    }
    return weakest;
}

template <class T, int Depth>
consteval Copy copy_of() {
    if constexpr (!std::is_object_v<T> || Depth > 8) {  // that deep, a type contains itself
        return Copy::certain;
    } else if constexpr (requires { Copyable<T>::value; }) {
        return Copyable<T>::value ? Copy::certain : Copy::never;
    } else if constexpr (!is_complete<T>()) {
        return Copy::never;
    } else if constexpr (!std::is_copy_constructible_v<T>) {
        return Copy::never;
    } else if constexpr (std::is_trivially_copy_constructible_v<T> || is_instance<T, std::shared_ptr> ||
                         is_instance<T, std::weak_ptr>) {
        return Copy::certain;
    } else if constexpr (is_standard<T>() && requires {
                             typename T::allocator_type;
                             typename T::value_type;
                         }) {
        return copy_of<typename T::value_type, Depth + 1>();
    } else if constexpr (is_standard<T>()) {
        return weakest_copy<Depth + 1>(typename TemplateArguments<T>::type{});
    } else if constexpr (std::is_aggregate_v<T>) {
        return copy_of_aggregate<T, Depth + 1>();
    } else if constexpr (requires { typename T::value_type; }) {
        return copy_of<typename T::value_type, Depth + 1>() == Copy::never ? Copy::never : Copy::assumed;
    } else {
        return Copy::assumed;
    }
}

}  // namespace weft::detail
