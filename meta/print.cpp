#include <weft/meta/detail/print.hpp>

#include "text/escape.hpp"
#include "text/utf8.hpp"

#include <cmath>
#include <cstring>
#include <locale>
#include <sstream>

namespace weft::detail {
namespace {

/// Enough to overflow the limit even if the last character has to be dropped whole.
std::size_t past(std::size_t room) {
    return room > std::string_view::npos - 8 ? room : room + 8;
}

}  // namespace

void Printer::plain(std::string_view text) {
    text_ += escape_controls(utf8_prefix(text, past(room())));
}

void Printer::quoted(std::string_view text) {
    text_ += quote(utf8_prefix(text, past(room())));
}

void Printer::c_string(const char* text) {
    if (text == nullptr) return address(nullptr);
    quoted({text, strnlen(text, past(past(room())))});
}

void Printer::character(char c) {
    text_ += "'" + escape_controls({&c, 1}) + "'";
}

void Printer::number(long long value) {
    text_ += fmt::to_string(value);
}

void Printer::number(unsigned long long value) {
    text_ += fmt::to_string(value);
}

void Printer::number(float value) {
    text_ += fmt::to_string(value);
}

void Printer::number(double value) {
    text_ += fmt::to_string(value);
}

void Printer::number(long double value) {
    text_ += fmt::to_string(value);
}

void Printer::address(const void* pointer) {
    text_ += pointer == nullptr ? "null" : fmt::to_string(pointer);
}

void Printer::duration(double seconds) {
    text_ += format_duration(seconds);
}

void Printer::type_name(const std::type_info& pointer) {
    text_ += "<" + pointee_of(pointer).name() + ">";
}

void Printer::streamed(void (*write)(std::ostream&, const void*), const void* value) {
    std::ostringstream stream;
    stream.imbue(std::locale::classic());
    write(stream, value);
    plain(stream.view());
}

std::string Printer::finish() && {
    return full() ? std::string(utf8_prefix(text_, limit_)) + "..." : std::move(text_);
}

std::string format_duration(double seconds) {
    const double size = std::abs(seconds);
    if (size >= 999.5) return fmt::format("{:.0f}s", seconds);
    if (size >= 0.9995) return fmt::format("{:.3g}s", seconds);
    if (size >= 0.9995e-3) return fmt::format("{:.3g}ms", seconds * 1e3);
    if (size >= 0.9995e-6) return fmt::format("{:.3g}us", seconds * 1e6);
    return fmt::format("{:.3g}ns", seconds * 1e9);
}

}  // namespace weft::detail
