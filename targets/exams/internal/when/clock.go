package when

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/gramrace/gramrace/internal/text/textio"
)

const (
	minutesAnHour = 60
	minutesADay   = 24 * minutesAnHour
	noon          = 12 * minutesAnHour
	// dawn is the hour before which a bare time such as 2:00 probably means the afternoon.
	dawn = 7 * minutesAnHour
)

// clock is a time of day as it is written.
type clock struct {
	minutes int
	// sure reports that the half of the day is plain: from am or pm, a leading zero or an hour above 12.
	sure     bool
	meridiem bool
}

var (
	hourAndMinute = pattern(`^(\d{1,2})(?:([:.,h]| h ?| uhr )(\d{1,2})(?::(\d\d)(?:\.0+)?)?)?$`)
	fourDigits    = pattern(`^(\d{1,2})(\d\d)(?:00)?$`)
	dayFraction   = pattern(`^0?[.,](?:\d{3,}|5|75)$`)
	clockEnding   = pattern(` ?(?:([ap])\.? ?m\.?|h|hrs?\.?|hours|uhr|o'clock|noon|z)$`)
	// A spreadsheet keeps a time as that time on its day 0.
	dayZero  = pattern(`^(?:1899-12-3[01]|1900-01-0[01]|1904-01-01)[ t]`)
	spanMark = pattern(` ?(?:-|\bto\b|\buntil\b|\btill\b|\bbis\b) ?`)
)

func parseClock(cell string) (clock, error) {
	text := dayZero().ReplaceAllString(Fold(cell), "")
	if text == "noon" || text == "midday" {
		return clock{minutes: noon, sure: true}, nil
	}
	if dayFraction().MatchString(text) {
		fraction, _ := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
		return clock{minutes: int(math.Round(fraction * minutesADay)), sure: true}, nil
	}
	half := ""
	if m := clockEnding().FindStringSubmatch(text); m != nil {
		text, half = strings.TrimSuffix(text, m[0]), m[1]
	}
	invalid := fmt.Errorf("expected a time of day such as 09:30 or 2pm, found %s", textio.Excerpt(cell))
	var hour, minute string
	if m := hourAndMinute().FindStringSubmatch(text); m != nil && number(m[4]) == 0 {
		hour, minute = m[1], m[3]
		if len(minute) == 1 {
			// A spreadsheet shows 9.30 as 9.3. But 9.5 may as well be half past nine.
			if m[2] != "." && m[2] != "," || minute != "0" && minute != "3" {
				return clock{}, fmt.Errorf("the minutes of %s are in doubt; write the time as in 09:30", textio.Excerpt(cell))
			}
			minute += "0"
		}
	} else if m := fourDigits().FindStringSubmatch(text); m != nil {
		hour, minute = m[1], m[2]
	} else {
		return clock{}, invalid
	}
	c := clock{minutes: number(hour)*minutesAnHour + number(minute), meridiem: half != ""}
	afterOne := c.minutes >= noon+minutesAnHour
	if number(minute) >= minutesAnHour || c.minutes > minutesADay || half == "a" && afterOne {
		return clock{}, invalid
	}
	c.sure = c.meridiem || afterOne || len(hour) == 2 && hour[0] == '0'
	switch half {
	case "a":
		c.minutes %= noon
	case "p":
		c.minutes = c.minutes%noon + noon
	}
	return c, nil
}

// Clock reads a time of day, such as 9:00, 9.30, 0930, 2 pm or 14h30, as minutes
// since midnight. It refuses 2:00, which is more likely 14:00 than 02:00.
func Clock(cell string) (int, error) {
	c, err := parseClock(cell)
	if err != nil {
		return 0, err
	}
	return c.asStart(cell)
}

func (c clock) asStart(cell string) (int, error) {
	switch {
	case c.minutes >= minutesADay:
		return 0, fmt.Errorf("%s is the end of a day; expected an earlier time", textio.Excerpt(cell))
	case !c.sure && c.minutes < dawn:
		return 0, fmt.Errorf("%s may be at night or in the afternoon; write %s or %s",
			textio.Excerpt(cell), FormatClock(c.minutes), FormatClock(c.minutes+noon))
	}
	return c.minutes, nil
}

// End reads the time at which something ends that began at start. After 11:00, 1:00 is 13:00.
func End(cell string, start int) (int, error) {
	c, err := parseClock(cell)
	if err != nil {
		return 0, err
	}
	if !c.sure && c.minutes < start && c.minutes < dawn+2*minutesAnHour {
		c.minutes += noon
	}
	if c.minutes <= start {
		return 0, fmt.Errorf("the end %s is not after the start at %s", textio.Excerpt(cell), FormatClock(start))
	}
	return c.minutes, nil
}

// Span reads a time of day, or two as in 09:00-12:00 or 2 to 4pm. With one, end is 0.
func Span(cell string) (start, end int, err error) {
	ends := spanMark().Split(dayZero().ReplaceAllString(Fold(cell), ""), 3)
	if len(ends) != 2 {
		start, err = Clock(cell)
		return start, 0, err
	}
	from, fromErr := parseClock(ends[0])
	to, toErr := parseClock(ends[1])
	if fromErr != nil || toErr != nil {
		return 0, 0, fmt.Errorf("expected a time such as 09:30 or 09:30-12:00, found %s", textio.Excerpt(cell))
	}
	if !from.sure && to.meridiem {
		from.sure = true
		if from.minutes+noon < to.minutes {
			from.minutes += noon
		}
	}
	start, err = from.asStart(ends[0])
	if err != nil {
		return 0, 0, err
	}
	end, err = End(ends[1], start)
	return start, end, err
}
