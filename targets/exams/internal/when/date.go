package when

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
)

// Date is a date as it is written, which may leave its year and the order of
// day and month open.
type Date struct {
	text       string
	year       int  // 0 if not written
	day, month int  // if inNumbers, the first and the second number
	inNumbers  bool // as in 3/6/2027
	dotted     bool // as in 3.6.2027
	shortYear  bool
	weekday    time.Weekday
	hasWeekday bool
}

// On returns the date with the day of the week that stands beside it.
func (d Date) On(weekday time.Weekday) Date {
	d.weekday, d.hasWeekday = weekday, true
	return d
}

var (
	yearFirst   = pattern(`^(\d{4}) ?[-/. 年] ?(\d{1,2}|[a-z]+) ?[-/. 月] ?(\d{1,2})[日.]?`)
	compact     = pattern(`^(20\d\d)(\d\d)(\d\d)`)
	serial      = pattern(`^\d{5}(?:[.,]\d+)?$`)
	numbers     = pattern(`^(\d{1,2}) ?([-/.: ]) ?(\d{1,2})`)
	dayAndName  = pattern(`^(?:the |den |le )?(\d{1,2})(?:st|nd|rd|th|er|\.)?[-/ ]?(?:of |de )?([a-z]+)\.?`)
	nameAndDay  = pattern(`^([a-z]+)\.?([-/ ]?)(\d{1,2})(?:st|nd|rd|th)?`)
	longYear    = pattern(`^[-/.,: ]*(?:de )?((?:19|20|21)\d\d)`)
	shortYear   = pattern(`^[-/. ]'?(\d\d)(?:$|[ ,])`)
	hourFollows = pattern(`^ (?:[ap]\.?m\b|h\b|uhr\b|- ?\d|to \d)`)
	beforeTime  = pattern(`^(?:t(\d)|[ ,@-]*(?:(?:at|um|a) )?)`)
)

// CutDate reads the date that a cell starts with, and returns what follows it,
// which may be a time of day.
func CutDate(cell string) (d Date, rest string, ok bool) {
	text := Fold(cell)
	// "Mar" is also a Tuesday, so a weekday counts only if a whole date follows it.
	if weekday, after, found := CutWeekday(text); found {
		d, rest, ok = cutBareDate(after)
		d = d.On(weekday)
	}
	if !ok {
		d, rest, ok = cutBareDate(text)
	}
	if !ok || startsWithDigit(rest) {
		return Date{}, "", false
	}
	if weekday, after, found := CutWeekday(strings.TrimLeft(rest, " ,")); found && !d.hasWeekday {
		d, rest = d.On(weekday), after
	}
	d.text = cell
	return d, beforeTime().ReplaceAllString(rest, "$1"), true
}

func cutBareDate(text string) (d Date, rest string, ok bool) {
	if serial().MatchString(text) {
		return fromSerial(text)
	}
	for _, form := range [][]string{yearFirst().FindStringSubmatch(text), compact().FindStringSubmatch(text)} {
		if form != nil {
			d = Date{year: number(form[1]), month: month(form[2]), day: number(form[3])}
			return d, text[len(form[0]):], d.month > 0 && d.year >= firstYear
		}
	}
	if m := numbers().FindStringSubmatch(text); m != nil {
		return cutNumbers(m, text[len(m[0]):])
	}
	if m := dayAndName().FindStringSubmatch(text); m != nil {
		d = Date{day: number(m[1]), month: month(m[2])}
		rest = d.cutYear(text[len(m[0]):], "-/ ")
		return d, rest, d.month > 0
	}
	if m := nameAndDay().FindStringSubmatch(text); m != nil {
		d = Date{day: number(m[3]), month: month(m[1])}
		rest = d.cutYear(text[len(m[0]):], m[2]) // "Jun 14-16" has no year
		return d, rest, d.month > 0
	}
	return Date{}, "", false
}

// cutNumbers finishes a date that starts with two numbers. Without a year it
// must be 14/6 or 14.6., since 9.10 and 9-12 are times.
func cutNumbers(m []string, after string) (d Date, rest string, ok bool) {
	mark := m[2]
	d = Date{day: number(m[1]), month: number(m[3]), inNumbers: true, dotted: mark == "."}
	if strings.HasPrefix(strings.TrimLeft(after, " "), strings.TrimSpace(mark)) {
		rest = d.cutYear(after, strings.Trim(mark, ": "))
		if d.year > 0 {
			return d, rest, true
		}
	}
	if d.dotted {
		rest, ok = strings.CutPrefix(after, ".")
		return d, rest, ok
	}
	return d, after, mark == "/" && !strings.HasPrefix(after, "/")
}

// cutYear takes the year that text starts with, if any. One of two digits must
// follow one of the marks, and must not be an hour.
func (d *Date) cutYear(text, marks string) (rest string) {
	const century = 2000
	if m := longYear().FindStringSubmatch(text); m != nil {
		d.year = number(m[1])
		return text[len(m[0]):]
	}
	m := shortYear().FindStringSubmatchIndex(text)
	if m == nil || !strings.Contains(marks, text[:1]) || text[0] == ' ' && hourFollows().MatchString(text[m[3]:]) {
		return text
	}
	d.year, d.shortYear = century+number(text[m[2]:m[3]]), true
	return text[m[3]:]
}

const firstYear = 1900

// fromSerial reads a spreadsheet's count of days. Its fraction is the time of day.
func fromSerial(text string) (d Date, rest string, ok bool) {
	const year2000, year2100 = 36526, 73051
	days, _ := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	minutes := int(math.Round(days * minutesADay))
	day := time.Date(1899, time.December, 30+minutes/minutesADay, 0, 0, 0, 0, time.UTC)
	if minutes%minutesADay != 0 {
		rest = " " + FormatClock(minutes%minutesADay)
	}
	return Date{year: day.Year(), month: int(day.Month()), day: day.Day()}, rest, year2000 <= days && days < year2100
}

// month returns the number of a month that is given by its number or name, or 0.
func month(word string) int {
	if startsWithDigit(word) {
		return number(word)
	}
	return lookUp(monthNames[:], word) + 1
}

// number reads the few digits that a pattern has matched. None are 0.
func number(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}

func startsWithDigit(text string) bool { return text != "" && '0' <= text[0] && text[0] <= '9' }

// FormatClock writes minutes since midnight as HH:MM.
func FormatClock(minutes int) string {
	return fmt.Sprintf("%02d:%02d", minutes/minutesAnHour, minutes%minutesAnHour)
}
