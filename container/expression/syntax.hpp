#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace weft::detail {

/// A node of a `#{...}` expression. Runs of operators are flat lists, so only brackets make the tree deeper.
struct Term {
    enum class Kind : std::uint8_t {
        number,
        text,
        name,    ///< a bean, or `true`, `false` or `null`
        unary,   ///< `text` is the operator
        chain,   ///< a first operand, then steps that are applied to it from the left
        binary,  ///< a step: `text` is the operator, and the operand is its right side
        property,
        call,
        index,
        choice,  ///< `a ? b : c`, or `a ?: c`
    };

    Kind kind = Kind::chain;
    std::string text;
    std::vector<Term> operands;
    bool null_safe = false;  ///< `?.`
    std::size_t offset = 0;
};

inline constexpr std::size_t max_expression_length = 16384;

/// Throws an Error with a caret.
Term parse_expression(std::string_view text);

}  // namespace weft::detail
