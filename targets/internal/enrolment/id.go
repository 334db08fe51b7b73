package enrolment

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/width"
)

// key is the same for all ways to write an id: with or without the leading zeros
// that a spreadsheet drops, in any letter case or width, with or without a full
// stop at the end, and however accents are stored.
func key(id string) string {
	if !isNumber(id) {
		return norm.NFC.String(strings.ToLower(strings.TrimSuffix(width.Fold.String(id), ".")))
	}
	return cmp.Or(strings.TrimLeft(id, "0"), "0")
}

// Key is the same for all cells that are taken for one id.
func Key(cell string) string { return key(plainID(cell)) }

func isNumber(id string) bool {
	return id != "" && !strings.ContainsFunc(id, func(r rune) bool { return r < '0' || r > '9' })
}

// plainID undoes what exports do to a number: wide digits, and a ".0" at the end.
func plainID(cell string) string {
	if isNumber(cell) {
		return cell
	}
	if digits := strings.TrimSuffix(width.Narrow.String(cell), ".0"); isNumber(digits) {
		return digits
	}
	return cell
}

var standIns = []string{"", "-", "?", "na", "n/a", "nan", "null", "#n/a", "#ref!", "#value!", "#name?", "#div/0!"}

// isMissing knows the stand-ins for no value, which would make several students one.
// Na and Nan are names.
func isMissing(id string) bool {
	return slices.Contains(standIns, strings.ToLower(id)) && id != "Na" && id != "Nan"
}

var rounded = regexp.MustCompile(`^\d([.,]\d{1,5})?[eE]\+(1[1-9]|[2-9]\d)$`)

// isRounded knows what a spreadsheet leaves of a long number, such as 2.02401E+11.
func isRounded(id string) bool { return strings.Contains(id, "+") && rounded.MatchString(id) }
