#pragma once

#include <weft/aop/detail/preprocessor.hpp>
#include <weft/aop/detail/proxy_facet.hpp>

/// Lists the virtual methods of a class, so that weft can proxy it. Write it in the global namespace or in the
/// class's own, once, where every place that registers or proxies the class can see it.
///
///     WEFT_INTERFACE(shop::Users, rename, count, (find, shop::User(int) const));
///     WEFT_INTERFACE((shop::Store<int, std::string>), get, put);
///
/// An overload is given with its signature, and a type with commas in parentheses. A virtual method that is not
/// listed and not pure runs on the proxy's own blank copy of the class, never on the target.
#define WEFT_INTERFACE(type, ...)                                                                \
    WEFT_DETAIL_DESCRIBE(WEFT_DETAIL_PASTE(WeftInterface, __LINE__), (), (), type, __VA_ARGS__); \
    static_assert(::weft::detail::Described<WEFT_DETAIL_UNGROUP(type)>,                          \
                  "write WEFT_INTERFACE in the global namespace or in the namespace of the class")

/// The same for every instance of a template: `WEFT_TEMPLATE_INTERFACE((class K, class V), (Store<K, V>), get)`.
#define WEFT_TEMPLATE_INTERFACE(parameters, type, ...)                           \
    WEFT_DETAIL_DESCRIBE(WEFT_DETAIL_PASTE(WeftInterface, __LINE__), parameters, \
                         (template <WEFT_DETAIL_SPLAT parameters>), type, __VA_ARGS__)

/// Lists `operator!`, `operator~` or `operator->`, which the language allows no parameter pack. A signature may
/// follow the name.
#define WEFT_UNARY(name, ...) ((WEFT_DETAIL_UNARY_HEAD), name, WEFT_DETAIL_SIGNATURE_OR_VOID(__VA_ARGS__))

/// Lists a conversion operator: `WEFT_CONVERSION(bool)`.
#define WEFT_CONVERSION(type) ((WEFT_DETAIL_CONVERSION_HEAD), operator type, void)

#define WEFT_DETAIL_SIGNATURE_OR_VOID(...) WEFT_DETAIL_PASTE(WEFT_DETAIL_SIGNATURE, __VA_OPT__(_GIVEN))(__VA_ARGS__)
#define WEFT_DETAIL_SIGNATURE() void
#define WEFT_DETAIL_SIGNATURE_GIVEN(...) __VA_ARGS__

// clang-format off
#define WEFT_DETAIL_DESCRIBE(Descriptor, parameters, head, type, ...) \
    template <class> struct Descriptor; \
    template <WEFT_DETAIL_SPLAT parameters> \
    struct Descriptor<WEFT_DETAIL_UNGROUP(type)> : ::weft::detail::Proxyable { \
        using WeftClass = WEFT_DETAIL_UNGROUP(type); \
        static_assert(::std::is_polymorphic_v<WeftClass>, \
                      "WEFT_INTERFACE: only virtual methods can be advised, and this class has none"); \
        template <::std::size_t, class = void> struct WeftMethod; \
        WEFT_DETAIL_QUIET_BEGIN \
        WEFT_DETAIL_EACH(WEFT_DETAIL_ENTRY, __VA_ARGS__) \
        WEFT_DETAIL_QUIET_END \
        static constexpr ::std::size_t weft_count = 0 WEFT_DETAIL_EACH(WEFT_DETAIL_ONE, __VA_ARGS__); \
    }; \
    WEFT_DETAIL_SPLAT head [[maybe_unused]] constexpr Descriptor<WEFT_DETAIL_UNGROUP(type)>* \
    weft_describe(::weft::detail::Tag<WEFT_DETAIL_UNGROUP(type)>, ::WeftGlobalScope) { return nullptr; } \
    static_assert(true)

#define WEFT_DETAIL_ONE(index, entry) +1

// An entry is `name`, `(name, signature)` or `((head), name, signature)`.
#define WEFT_DETAIL_ENTRY(index, entry) WEFT_DETAIL_PASTE(WEFT_DETAIL_ENTRY, WEFT_DETAIL_IS_GROUP(entry))(index, entry)
#define WEFT_DETAIL_ENTRY0(index, name) WEFT_DETAIL_METHOD(index, WEFT_DETAIL_USUAL_HEAD, name, void)
#define WEFT_DETAIL_ENTRY1(index, entry) WEFT_DETAIL_GROUPED(index, WEFT_DETAIL_SPLAT entry)
#define WEFT_DETAIL_GROUPED(...) WEFT_DETAIL_GROUPED_NOW(__VA_ARGS__)
#define WEFT_DETAIL_GROUPED_NOW(index, first, ...) \
    WEFT_DETAIL_PASTE(WEFT_DETAIL_GROUPED, WEFT_DETAIL_IS_GROUP(first))(index, first, __VA_ARGS__)
#define WEFT_DETAIL_GROUPED0(index, name, ...) WEFT_DETAIL_METHOD(index, WEFT_DETAIL_USUAL_HEAD, name, __VA_ARGS__)
#define WEFT_DETAIL_GROUPED1(index, head, name, ...) WEFT_DETAIL_METHOD(index, WEFT_DETAIL_SPLAT head, name, __VA_ARGS__)

#define WEFT_DETAIL_USUAL_HEAD(name, part) WEFT_DETAIL_USUAL_##part(name)
#define WEFT_DETAIL_USUAL_DECLARE(name) WeftR name(WeftA... weft_a)
#define WEFT_DETAIL_USUAL_PASS(name) , static_cast<WeftA&&>(weft_a)...
#define WEFT_DETAIL_UNARY_HEAD(name, part) WEFT_DETAIL_UNARY_##part(name)
#define WEFT_DETAIL_UNARY_DECLARE(name) WeftR name()
#define WEFT_DETAIL_UNARY_PASS(name)
#define WEFT_DETAIL_CONVERSION_HEAD(name, part) WEFT_DETAIL_CONVERSION_##part(name)
#define WEFT_DETAIL_CONVERSION_DECLARE(name) name()
#define WEFT_DETAIL_CONVERSION_PASS(name)

#define WEFT_DETAIL_METHOD(index, HEAD, method, ...) \
    template <class WeftUnused> \
    struct WeftMethod<index, WeftUnused> { \
        static constexpr const char* weft_name = #method; \
        using WeftSignature = __VA_ARGS__; \
        template <class WeftT, class WeftPick> \
        static constexpr auto weft_in() -> decltype(WeftPick::pick((&WeftT::method))) { return WeftPick::pick((&WeftT::method)); } \
        template <class WeftT, class WeftSelf, class... WeftA> \
        static decltype(auto) weft_call_own(WeftSelf&& weft_self, WeftA&&... weft_a) { \
            return static_cast<WeftSelf&&>(weft_self).WeftT::method(static_cast<WeftA&&>(weft_a)...); \
        } \
        template <class, class> struct WeftLayer; \
        WEFT_DETAIL_LAYER(HEAD, method, ) \
        WEFT_DETAIL_LAYER(HEAD, method, const) \
        WEFT_DETAIL_LAYER(HEAD, method, &) \
        WEFT_DETAIL_LAYER(HEAD, method, const&) \
        WEFT_DETAIL_LAYER(HEAD, method, &&) \
        WEFT_DETAIL_LAYER(HEAD, method, const&&) \
    };

#define WEFT_DETAIL_LAYER(HEAD, method, QUALIFIERS) \
    template <class WeftFloor, class WeftR, class... WeftA, bool WeftNoexcept> \
    struct WeftLayer<WeftFloor, WeftR(WeftA...) QUALIFIERS noexcept(WeftNoexcept)> : WeftFloor::Below { \
        using WeftBelow = typename WeftFloor::Below; \
        using WeftBelow::WeftBelow; \
        HEAD(method, DECLARE) QUALIFIERS noexcept(WeftNoexcept) override { \
            return WeftFloor::template call<WeftR, WeftA...>(*this HEAD(method, PASS)); \
        } \
    };

// Each layer overrides one overload and so hides the others, which no caller ever sees.
#ifdef __clang__
#define WEFT_DETAIL_QUIET_BEGIN _Pragma("clang diagnostic push") _Pragma("clang diagnostic ignored \"-Woverloaded-virtual\"")
#define WEFT_DETAIL_QUIET_END _Pragma("clang diagnostic pop")
#else
#define WEFT_DETAIL_QUIET_BEGIN
#define WEFT_DETAIL_QUIET_END
#endif
// clang-format on
