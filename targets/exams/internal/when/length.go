package when

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/gramrace/gramrace/internal/text/textio"
)

// Unit is what a bare number of a length counts, in minutes.
type Unit int

// The units of a length.
const (
	Minutes Unit = 1
	Hours   Unit = minutesAnHour
)

const (
	decimal     = `(\d{1,4}(?:[.,]\d+)?|[.,]\d+)`
	hourWords   = `(?:h|hrs?|hours?|std|stunden?|heures?|horas?|or[ae]|uur)\.?`
	minuteWords = `(?:m|mn|mins?|minut[a-z]*|')\.?`
)

var (
	bareLength      = pattern(`^` + decimal + `$`)
	colonLength     = pattern(`^(\d{1,2}):([0-5]\d)(?::00)?(?: ?` + hourWords + `)?$`)
	hoursAndMinutes = pattern(`^(?:pt)?` + decimal + ` ?` + hourWords + `(?:,? ?(?:and )?([0-5]?\d) ?(?:` + minuteWords + `)?(?:0+s)?)?$`)
	onlyMinutes     = pattern(`^(?:pt)?` + decimal + ` ?` + minuteWords + `$`)
)

// Length reads a length of time, such as 120, 2h, 1h30, 1:30 or 1.5 hours, as
// minutes from 1 to a day. A bare number is in the given unit.
func Length(cell string, unit Unit) (int, error) {
	fractions := strings.NewReplacer(" ½", ".5", "½", ".5", " 1/2", ".5", " ¼", ".25", "¼", ".25", " ¾", ".75", "¾", ".75")
	text := dayZero().ReplaceAllString(Fold(fractions.Replace(cell)), "")
	var amount string
	extra := 0
	if m := colonLength().FindStringSubmatch(text); m != nil {
		amount, unit, extra = m[1], Hours, number(m[2])
	} else if m := hoursAndMinutes().FindStringSubmatch(text); m != nil {
		amount, unit, extra = m[1], Hours, number(m[2])
	} else if m := onlyMinutes().FindStringSubmatch(text); m != nil {
		amount, unit = m[1], Minutes
	} else if bareLength().MatchString(text) {
		amount = text
	}
	value, _ := strconv.ParseFloat(strings.Replace(amount, ",", ".", 1), 64)
	minutes := value*float64(unit) + float64(extra)
	if minutes < 1 || minutes > minutesADay || unit == Minutes && value != math.Trunc(value) {
		return 0, fmt.Errorf("expected a length of at most a day, such as 90 min, 1h30 or 1:30, found %s", textio.Excerpt(cell))
	}
	// A decimal of an hour gives a round number of minutes. 1.30 does not, and probably means 1:30.
	const round, slack = 5, 0.5
	if value != math.Trunc(value) && math.Abs(math.Remainder(minutes, round)) > slack {
		return 0, fmt.Errorf("%s may be hours and minutes, or hours with decimals; write it as in 1:30 or 90 min", textio.Excerpt(cell))
	}
	return int(math.Round(minutes)), nil
}
