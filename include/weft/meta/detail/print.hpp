#pragma once

#include <weft/meta/detail/inspect.hpp>

#include <boost/describe/enumerators.hpp>
#include <fmt/format.h>

#include <iosfwd>
#include <string>
#include <string_view>
#include <utility>

namespace weft::detail {

/// Collects the text of one value: escaped, and not much longer than a limit.
class Printer {
public:
    explicit Printer(std::size_t limit) : limit_(limit) {}

    void plain(std::string_view text);
    void quoted(std::string_view text);
    void c_string(const char* text);
    void character(char c);
    void number(long long value);
    void number(unsigned long long value);
    void number(float value);
    void number(double value);
    void number(long double value);
    void address(const void* pointer);
    void duration(double seconds);
    void type_name(const std::type_info& pointer);
    void streamed(void (*write)(std::ostream&, const void*), const void* value);

    [[nodiscard]] bool full() const { return text_.size() > limit_; }
    [[nodiscard]] std::string finish() &&;

private:
    [[nodiscard]] std::size_t room() const { return full() ? 0 : limit_ - text_.size(); }

    std::string text_;
    std::size_t limit_;
};

/// `1.5ms`, `250ns`, `3s`
std::string format_duration(double seconds);

/// Calls `visit(name, value)` for each enumerator that Boost.Describe knows.
template <class E, class Visit>
void for_each_enumerator(const Visit& visit) {
    [&]<template <class...> class List, class... D>(List<D...>) {
        (visit(D::name, D::value), ...);
    }(boost::describe::describe_enumerators<E>{});
}

template <class T>
concept Duration = is_standard<T>() && requires(const T& value) {
    T::period::num;
    static_cast<double>(value.count());
};

/// Written as a function call to leave out the stream's own members, which would print any class that converts to
/// bool or to a pointer.
template <class T>
concept Streamable = requires(std::ostream& out, const T& value) { operator<<(out, value); };

template <class T>
concept StandardRange =
    Range<T> && is_standard<T>() && !std::is_same_v<typename TemplateArguments<T>::type, TypeList<>>;

template <class T>
void print_value(const T& value, Printer& out);

template <class T>
void print_range(const T& range, Printer& out) {
    constexpr bool is_map = requires { typename T::mapped_type; };
    out.plain(is_map ? "{" : "[");
    const char* separator = "";
    for (auto it = range.begin(); it != range.end() && !out.full(); ++it) {
        out.plain(std::exchange(separator, ", "));
        if constexpr (is_map) {
            print_value((*it).first, out);
            out.plain(": ");
            print_value((*it).second, out);
        } else {
            print_value(*it, out);
        }
    }
    out.plain(is_map ? "}" : "]");
}

template <class T>
void print_scalar(T value, Printer& out) {
    if constexpr (std::is_same_v<T, bool>) {
        out.plain(value ? "true" : "false");
    } else if constexpr (std::is_same_v<T, char>) {
        out.character(value);
    } else if constexpr (std::is_floating_point_v<T>) {
        out.number(value);
    } else if constexpr (std::is_integral_v<T>) {
        out.number(static_cast<std::conditional_t<std::is_signed_v<T>, long long, unsigned long long>>(value));
    } else if constexpr (std::is_same_v<T, const char*>) {
        out.c_string(value);
    } else if constexpr (std::is_convertible_v<T, const void*>) {
        out.address(value);  // never followed: it may be a buffer, an out parameter or one past an end
    } else {
        out.type_name(typeid(T*));
    }
}

template <class E>
void print_enum(E value, Printer& out) {
    const char* name = nullptr;
    if constexpr (boost::describe::has_describe_enumerators<E>::value) {
        for_each_enumerator<E>([&](const char* candidate, E known) { name = known == value ? candidate : name; });
    }
    if (name != nullptr) {
        out.plain(name);
    } else {
        print_scalar(+static_cast<std::underlying_type_t<E>>(value), out);
    }
}

template <class T>
void print_pointee(const T& pointer, Printer& out) {
    using Element = std::remove_cv_t<typename T::element_type>;
    if constexpr (requires { *pointer; }) {
        if (pointer) return print_value<Element>(*pointer, out);
    }
    print_scalar(static_cast<std::conditional_t<std::is_same_v<Element, char>, const void*, decltype(pointer.get())>>(
                     pointer.get()),
                 out);
}

template <class T>
void print_other(const T& value, Printer& out) {
    if constexpr (std::conjunction_v<std::is_constructible<fmt::formatter<T>>, fmt::is_formattable<const T&>>) {
        out.plain(fmt::format(fmt::runtime("{}"), value));
    } else if constexpr (Streamable<T>) {
        out.streamed([](std::ostream& stream, const void* p) { operator<<(stream, *static_cast<const T*>(p)); },
                     std::addressof(value));
    } else if constexpr (std::is_enum_v<T>) {
        print_enum(value, out);
    } else if constexpr (requires { format_as(value); }) {
        print_value(format_as(value), out);
    } else if constexpr (Range<T> && requires { value.size(); }) {  // without a size, reading it may use it up
        print_range(value, out);
    } else {
        out.type_name(typeid(T*));
    }
}

template <class T>
void print_value(const T& value, Printer& out) {
    if constexpr (!is_complete<T>() || std::is_array_v<T>) {
        out.type_name(typeid(T*));
    } else if constexpr (!Printable<T>::value) {
        out.type_name(typeid(T*));
    } else if constexpr (std::is_scalar_v<T> && !std::is_enum_v<T>) {
        print_scalar(value, out);
    } else if constexpr (std::is_same_v<T, std::string> || std::is_same_v<T, std::string_view>) {
        out.quoted(value);
    } else if constexpr (SmartPointer<T>) {
        print_pointee(value, out);
    } else if constexpr (is_instance<T, std::weak_ptr>) {
        print_pointee(value.lock(), out);
    } else if constexpr (OptionalLike<T>) {
        value.has_value() ? print_value(*value, out) : out.plain("none");
    } else if constexpr (Duration<T>) {
        out.duration(static_cast<double>(value.count()) * T::period::num / T::period::den);
    } else if constexpr (StandardRange<T>) {
        print_range(value, out);
    } else if constexpr (is_standard<T>() && requires { std::tuple_size<T>::value; }) {
        out.plain("(");
        [&]<std::size_t... I>(std::index_sequence<I...>) {
            ((out.plain(I > 0 ? ", " : ""), print_value(std::get<I>(value), out)), ...);
        }(std::make_index_sequence<std::tuple_size_v<T>>{});
        out.plain(")");
    } else if constexpr (is_standard<T>() && requires { value.valueless_by_exception(); }) {
        visit([&](const auto& held) { print_value(held, out); }, value);
    } else {
        print_other(value, out);
    }
}

}  // namespace weft::detail
