package handout

import (
	"cmp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// compareNames orders ids as people look for them: without regard to letter
// case, and numbers by their value, so that s9 comes before s10.
func compareNames(x, y string) int {
	a, b := x, y
	for a != "" && b != "" {
		numberA, restA := cutDigits(a)
		numberB, restB := cutDigits(b)
		if numberA != "" && numberB != "" {
			numberA, numberB = strings.TrimLeft(numberA, "0"), strings.TrimLeft(numberB, "0")
			if order := cmp.Or(len(numberA)-len(numberB), strings.Compare(numberA, numberB)); order != 0 {
				return order
			}
			a, b = restA, restB
			continue
		}
		letterA, sizeA := utf8.DecodeRuneInString(a)
		letterB, sizeB := utf8.DecodeRuneInString(b)
		if order := cmp.Compare(unicode.ToLower(letterA), unicode.ToLower(letterB)); order != 0 {
			return order
		}
		a, b = a[sizeA:], b[sizeB:]
	}
	return cmp.Or(len(a)-len(b), strings.Compare(x, y))
}

func cutDigits(text string) (digits, rest string) {
	end := 0
	for end < len(text) && '0' <= text[end] && text[end] <= '9' {
		end++
	}
	return text[:end], text[end:]
}
