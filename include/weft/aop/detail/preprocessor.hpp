#pragma once

// Iteration over macro arguments, with indices. Boost.Preprocessor stops at 64 of them; this takes 16 arguments
// per scan and is scanned 22 times, for 352.

/// `M(index, argument)` for each argument.
#define WEFT_DETAIL_EACH(M, ...) __VA_OPT__(WEFT_DETAIL_SCAN21(WEFT_DETAIL_EACH0(M, 0, __VA_ARGS__)))

#define WEFT_DETAIL_SCAN21(...) WEFT_DETAIL_SCAN5(WEFT_DETAIL_SCAN5(WEFT_DETAIL_SCAN5(WEFT_DETAIL_SCAN5(__VA_ARGS__))))
#define WEFT_DETAIL_SCAN5(...) WEFT_DETAIL_SCAN(WEFT_DETAIL_SCAN(WEFT_DETAIL_SCAN(WEFT_DETAIL_SCAN(__VA_ARGS__))))
#define WEFT_DETAIL_SCAN(...) __VA_ARGS__
#define WEFT_DETAIL_PARENS ()
#define WEFT_DETAIL_AGAIN() WEFT_DETAIL_EACH0

#define WEFT_DETAIL_EACH0(M, n, a, ...) M(n + 0, a) __VA_OPT__(WEFT_DETAIL_EACH1(M, n, __VA_ARGS__))
#define WEFT_DETAIL_EACH1(M, n, a, ...) M(n + 1, a) __VA_OPT__(WEFT_DETAIL_EACH2(M, n, __VA_ARGS__))
#define WEFT_DETAIL_EACH2(M, n, a, ...) M(n + 2, a) __VA_OPT__(WEFT_DETAIL_EACH3(M, n, __VA_ARGS__))
#define WEFT_DETAIL_EACH3(M, n, a, ...) M(n + 3, a) __VA_OPT__(WEFT_DETAIL_EACH4(M, n, __VA_ARGS__))
#define WEFT_DETAIL_EACH4(M, n, a, ...) M(n + 4, a) __VA_OPT__(WEFT_DETAIL_EACH5(M, n, __VA_ARGS__))
#define WEFT_DETAIL_EACH5(M, n, a, ...) M(n + 5, a) __VA_OPT__(WEFT_DETAIL_EACH6(M, n, __VA_ARGS__))
#define WEFT_DETAIL_EACH6(M, n, a, ...) M(n + 6, a) __VA_OPT__(WEFT_DETAIL_EACH7(M, n, __VA_ARGS__))
#define WEFT_DETAIL_EACH7(M, n, a, ...) M(n + 7, a) __VA_OPT__(WEFT_DETAIL_EACH8(M, n, __VA_ARGS__))
#define WEFT_DETAIL_EACH8(M, n, a, ...) M(n + 8, a) __VA_OPT__(WEFT_DETAIL_EACH9(M, n, __VA_ARGS__))
#define WEFT_DETAIL_EACH9(M, n, a, ...) M(n + 9, a) __VA_OPT__(WEFT_DETAIL_EACH10(M, n, __VA_ARGS__))
#define WEFT_DETAIL_EACH10(M, n, a, ...) M(n + 10, a) __VA_OPT__(WEFT_DETAIL_EACH11(M, n, __VA_ARGS__))
#define WEFT_DETAIL_EACH11(M, n, a, ...) M(n + 11, a) __VA_OPT__(WEFT_DETAIL_EACH12(M, n, __VA_ARGS__))
#define WEFT_DETAIL_EACH12(M, n, a, ...) M(n + 12, a) __VA_OPT__(WEFT_DETAIL_EACH13(M, n, __VA_ARGS__))
#define WEFT_DETAIL_EACH13(M, n, a, ...) M(n + 13, a) __VA_OPT__(WEFT_DETAIL_EACH14(M, n, __VA_ARGS__))
#define WEFT_DETAIL_EACH14(M, n, a, ...) M(n + 14, a) __VA_OPT__(WEFT_DETAIL_EACH15(M, n, __VA_ARGS__))
#define WEFT_DETAIL_EACH15(M, n, a, ...) \
    M(n + 15, a) __VA_OPT__(WEFT_DETAIL_AGAIN WEFT_DETAIL_PARENS(M, n + 16, __VA_ARGS__))

#define WEFT_DETAIL_PASTE(a, b) WEFT_DETAIL_PASTE_NOW(a, b)
#define WEFT_DETAIL_PASTE_NOW(a, b) a##b
#define WEFT_DETAIL_SPLAT(...) __VA_ARGS__
#define WEFT_DETAIL_SECOND(...) WEFT_DETAIL_SECOND_NOW(__VA_ARGS__)
#define WEFT_DETAIL_SECOND_NOW(a, b, ...) b
#define WEFT_DETAIL_SHIFT(...) ~, 1

/// 1 if `x` starts with a parenthesis, else 0.
#define WEFT_DETAIL_IS_GROUP(x) WEFT_DETAIL_SECOND(WEFT_DETAIL_SHIFT x, 0, ~)

/// `x` without the parentheses that may protect its commas.
#define WEFT_DETAIL_UNGROUP(x) WEFT_DETAIL_PASTE(WEFT_DETAIL_UNGROUP, WEFT_DETAIL_IS_GROUP(x))(x)
#define WEFT_DETAIL_UNGROUP0(x) x
#define WEFT_DETAIL_UNGROUP1(x) WEFT_DETAIL_SPLAT x
