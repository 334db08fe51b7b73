// Package space describes what a race searches: parameters, the conditions
// under which they are active, and the combinations that are forbidden.
//
// # Expressions
//
// Conditions, forbidden rules and dependent bounds are written in the subset
// of R that irace's parameter files use: parameter names, numbers, "text",
// 'text', TRUE, FALSE, NA, parentheses, and these operators, tightest first:
//
//	^    unary - +    :    %in% %% %/%    * /    + -    == != < <= > >=    !    & &&    | ||
//
// The functions are is.na, as.numeric, as.integer, min, max, round, floor,
// ceiling, trunc, abs, sqrt, exp, log, log2 and log10. A list, c(...) or a:b,
// may stand to the right of %in% and inside c, min and max. A name with more
// than letters, digits, _ and . stands in backquotes, as `sat-prepro` does.
//
// An inactive parameter is NA, and logic has three values: a comparison with
// NA is NA, TRUE | NA is TRUE, FALSE & NA is FALSE, and NA %in% c(1) is FALSE.
// Only TRUE activates a parameter or forbids a configuration.
//
// Categorical and ordinal values are text. A number that meets text becomes
// text as R prints it, so "1" == 1 holds, while "1.0" == 1 and
// "100000" == 100000 (printed 1e+05) do not. Text is ordered by its bytes.
package space
