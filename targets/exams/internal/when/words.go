// Package when reads dates, times of day and lengths of time as people write
// them. What could be read in two ways is refused with the way to mend it.
//
// A date such as 3/6/2027 cannot be read alone. [CutDate] therefore keeps what
// is written, and [Days] reads all the dates of a document together.
package when

import (
	"regexp"
	"strings"
	"sync"
	"time"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// pattern compiles an expression when it is first used, which keeps the program's start quick.
func pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}

// Fold puts text in lower case, without accents, with plain digits and with one kind of dash.
func Fold(text string) string {
	text = strings.Map(func(r rune) rune {
		switch {
		case unicode.Is(unicode.Mn, r):
			return -1
		case unicode.Is(unicode.Pd, r):
			return '-'
		}
		return unicode.ToLower(r)
	}, norm.NFKD.String(text))
	return strings.Join(strings.Fields(text), " ")
}

// The names in English, German, French, Spanish, Italian, Portuguese and Dutch.
var (
	monthNames = [...]string{
		"january januar janner janvier enero gennaio janeiro januari",
		"february februar fevrier febrero febbraio fevereiro februari",
		"march marz maerz mrz mars marzo marco maart mrt",
		"april avril abril aprile",
		"may mai mayo maggio maio mei",
		"june juni juin junio giugno junho",
		"july juli juillet julio luglio julho",
		"august aout agosto augustus",
		"september septembre septiembre settembre setembro",
		"october oktober octobre octubre ottobre outubro",
		"november novembre noviembre novembro",
		"december dezember decembre diciembre dicembre dezembro", //nolint:misspell // French
	}
	weekdayNames = [...]string{
		"sundays su sonntag so dimanche domingo domenica zondag",
		"mondays mo montag lundi lunes lunedi segunda maandag",
		"tuesdays tu dienstag di mardi martes martedi terca dinsdag",
		"wednesdays weds we mittwoch mi mercredi miercoles mercoledi quarta woensdag",
		"thursdays th donnerstag do jeudi jueves giovedi quinta donderdag",
		"fridays fr freitag vendredi viernes venerdi sexta vrijdag",
		"saturdays sa samstag samedi sabado sabato zaterdag",
	}
)

// lookUp returns the index of the only list that has a word, whole or cut short, or -1.
func lookUp(lists []string, word string) int {
	const shortest = 3
	found := -1
	for i, names := range lists {
		for name := range strings.FieldsSeq(names) {
			if name != word && (len(word) < shortest || !strings.HasPrefix(name, word)) {
				continue
			}
			if found >= 0 && found != i {
				return -1
			}
			found = i
		}
	}
	return found
}

var leadingWord = pattern(`^\(?([a-z]+)(?:-feira)?\.?\)?`)

// CutWeekday reads the day of the week that text starts with, and returns what follows it.
func CutWeekday(text string) (day time.Weekday, rest string, ok bool) {
	text = Fold(text)
	m := leadingWord().FindStringSubmatch(text)
	if m == nil {
		return 0, text, false
	}
	i := lookUp(weekdayNames[:], m[1])
	if i < 0 {
		return 0, text, false
	}
	return time.Weekday(i), strings.TrimLeft(text[len(m[0]):], " ,"), true
}
