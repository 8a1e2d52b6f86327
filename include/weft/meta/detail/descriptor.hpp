#pragma once

#include <weft/meta/detail/signature.hpp>

#include <boost/mp11/algorithm.hpp>

#include <utility>

/// Brings the global namespace into the search for descriptors, beside the interface's own namespace.
struct WeftGlobalScope {};

// A descriptor, written by WEFT_INTERFACE, has a `WeftMethod` for each index, whose `weft_in<T, Pick>()` is the
// pointer to that member of a class T. Its names all carry a prefix, because users' signatures are read among them.
namespace weft::detail {

template <class T>
struct Tag {};

template <class T>
using DescriptorOf = std::remove_pointer_t<decltype(weft_describe(Tag<T>{}, WeftGlobalScope{}))>;

template <class T>
concept Described = requires { weft_describe(Tag<T>{}, WeftGlobalScope{}); };

template <class T>
using IsDescribed = std::bool_constant<Described<T>>;

/// Picks a method that has no overloads.
struct OnlyOne {
    template <class F, class C>
        requires std::is_function_v<F>
    static constexpr auto pick(F C::* method) {
        return method;
    }
};

/// Picks by the whole type. Unlike deduction, this works beside a member template of the same name.
template <class F, class C>
struct Exactly {
    static constexpr auto pick(F C::* method) { return method; }
};

template <class Listed, class T, class Pick>
concept HasMember = requires { Listed::template weft_in<T, Pick>(); };

template <class Listed, class Interface>
constexpr auto listed_pointer() {
    using Given = typename Listed::WeftSignature;
    if constexpr (std::is_void_v<Given>) {
        constexpr bool found = HasMember<Listed, Interface, OnlyOne>;
        static_assert(found, "WEFT_INTERFACE: a name is misspelt, not public, or overloaded; list each overload with "
                             "its signature, as in (find, User(int) const)");
        if constexpr (found) return Listed::template weft_in<Interface, OnlyOne>();
    } else if constexpr (HasMember<Listed, Interface, FunctionTraits<Given>>) {
        return Listed::template weft_in<Interface, FunctionTraits<Given>>();
    } else {
        constexpr bool found = HasMember<Listed, Interface, Exactly<Given, Interface>>;
        static_assert(found, "WEFT_INTERFACE: no public method has this name and signature; compare the parameters, "
                             "const and & with the declaration");
        if constexpr (found) return Listed::template weft_in<Interface, Exactly<Given, Interface>>();
    }
}

/// One listed method of one interface.
template <class Descriptor, std::size_t Index>
struct Entry {
    using Listed = typename Descriptor::template WeftMethod<Index>;
    using Interface = typename Descriptor::WeftClass;
    using Pointer = decltype(listed_pointer<Listed, Interface>());
    using Function = MemberType<Pointer>;
    using Traits = FunctionTraits<Function>;

    /// Whether `T::name` leads to this method: not if T hides it or makes it private.
    template <class T>
    static constexpr bool visible_in = HasMember<Listed, T, Traits>;

    template <class T>
    using PointerIn = decltype(Listed::template weft_in<T, Traits>());
};

template <class E, class T>
constexpr const std::type_info* owner_in() {
    if constexpr (E::template visible_in<T>) {
        return &typeid(typename MemberTraits<typename E::template PointerIn<T>>::Owner);
    } else {
        return nullptr;
    }
}

/// Where no class is known to implement the method, its interface stands in.
template <class E, class Bean>
constexpr const std::type_info* defining_class() {
    using Interface = typename E::Interface;
    if constexpr (std::is_base_of_v<Interface, Bean> &&
                  !(std::is_same_v<Interface, Bean> && std::is_abstract_v<Bean>)) {
        return owner_in<E, Bean>();
    } else {
        return &typeid(Interface);
    }
}

template <class E>
using DeclarerOf = typename MemberTraits<typename E::Pointer>::Owner;

template <class Descriptor, std::size_t... I>
TypeList<Entry<Descriptor, I>...> list_entries(std::index_sequence<I...>);

template <class Interface>
using EntriesOf =
    decltype(list_entries<DescriptorOf<Interface>>(std::make_index_sequence<DescriptorOf<Interface>::weft_count>{}));

template <class E, class Bean, class Known>
inline constexpr std::array<const std::type_info*, 0> method_owners{};
template <class E, class Bean, class... Known>
inline constexpr std::array<const std::type_info*, sizeof...(Known) + 2> method_owners<E, Bean, TypeList<Known...>>{
    defining_class<E, Bean>(), &typeid(DeclarerOf<E>), owner_in<E, Known>()...};

/// The classes to ask whether they declare a method: those that the user named, and those that declare any other.
template <class Entries, class... Named>
using KnownClasses =
    boost::mp11::mp_unique<boost::mp11::mp_push_back<boost::mp11::mp_transform<DeclarerOf, Entries>, Named...>>;

}  // namespace weft::detail
