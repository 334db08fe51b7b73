package when

import (
	"fmt"
	"slices"
	"time"

	"github.com/gramrace/gramrace/internal/text/textio"
)

// Order says whether 3/6/2027 is in June or in March.
type Order int

// The orders of day and month.
const (
	Unknown Order = iota
	DayFirst
	MonthFirst
)

// Fault is the error of [Days] and [Settle].
type Fault struct {
	Index int // of the date
	// InDoubt reports that the date could be read if the order were known.
	InDoubt bool
	Msg     string
}

func (f *Fault) Error() string { return f.Msg }

const (
	longDate = "2 January 2006"
	halfYear = 183 * 24 * time.Hour
)

// Days returns the midnight, in UTC, of each of a document's dates.
//
// An Unknown order is settled by the dates themselves, as in [Settle]. Failing
// that, it is the one that puts more dates among the known days, which are
// rising and may be none. Failing that, dates with dots have the day first, as
// they have wherever they are the custom.
//
// A date without a year gets the one that puts it nearest to the known days, or
// else to the first date that has a year.
func Days(dates []Date, order Order, known []time.Time) ([]time.Time, *Fault) {
	if order == Unknown {
		settled, fault := Settle(dates)
		if fault != nil {
			return nil, fault
		}
		order = settled
	}
	if order == Unknown && len(known) > 0 {
		order = orderAmong(dates, known)
	}
	near := anchor(dates, order, known)
	days := make([]time.Time, len(dates))
	for i, d := range dates {
		day, fault := d.read(order, near)
		if fault != nil {
			fault.Index = i
			return nil, fault
		}
		// 27-06-14 and 27-06-15 are more likely two days of 2027 than days of two years.
		if d.shortYear && day.Sub(near).Abs() > 2*halfYear-2*24*time.Hour {
			return nil, &Fault{Index: i, Msg: fmt.Sprintf("%s reads as %s, far from the other dates; write the year with four digits",
				textio.Excerpt(d.text), day.Format(longDate))}
		}
		days[i] = day
	}
	return days, nil
}

// Settle returns the order that the dates show: by a number above 12, or by a day
// of the week that fits only one reading. It refuses dates that show both orders.
func Settle(dates []Date) (Order, *Fault) {
	near := anchor(dates, Unknown, nil)
	order, witness := Unknown, Date{}
	for i, d := range dates {
		dayFirst, monthFirst := d.fits(DayFirst, near), d.fits(MonthFirst, near)
		if dayFirst == monthFirst {
			continue
		}
		own := DayFirst
		if monthFirst {
			own = MonthFirst
		}
		if order != Unknown && own != order {
			return Unknown, &Fault{Index: i, Msg: fmt.Sprintf("%s and %s have day and month in different orders; write all dates alike, best as 2027-06-14",
				textio.Excerpt(witness.text), textio.Excerpt(d.text))}
		}
		order, witness = own, d
	}
	return order, nil
}

func orderAmong(dates []Date, known []time.Time) Order {
	var inside [MonthFirst + 1]int
	for _, d := range dates {
		for _, order := range []Order{DayFirst, MonthFirst} {
			day, exists := d.in(order, known[0])
			if exists && !day.Before(known[0]) && !day.After(known[len(known)-1]) {
				inside[order]++
			}
		}
	}
	switch {
	case inside[DayFirst] > inside[MonthFirst]:
		return DayFirst
	case inside[MonthFirst] > inside[DayFirst]:
		return MonthFirst
	}
	return Unknown
}

// anchor returns a day near which the others lie, or the zero time.
func anchor(dates []Date, order Order, known []time.Time) time.Time {
	if len(known) > 0 {
		return known[len(known)/2]
	}
	i := slices.IndexFunc(dates, func(d Date) bool { return d.year > 0 })
	if i < 0 {
		return time.Time{}
	}
	day, exists := dates[i].in(order, time.Time{})
	if !exists {
		day, _ = dates[i].in(MonthFirst, time.Time{})
	}
	return day
}

// in returns the day that the date is in an order, and whether there is such a day.
func (d Date) in(order Order, near time.Time) (time.Time, bool) {
	day, month := d.day, time.Month(d.month)
	if d.inNumbers && order == MonthFirst {
		day, month = d.month, time.Month(d.day)
	}
	year := d.year
	if year == 0 {
		year = near.Year()
		switch distance := time.Date(year, month, day, 0, 0, 0, 0, time.UTC).Sub(near); {
		case distance > halfYear:
			year--
		case distance < -halfYear:
			year++
		}
	}
	t := time.Date(year, month, day, 0, 0, 0, 0, time.UTC)
	return t, t.Day() == day && t.Month() == month
}

func (d Date) fits(order Order, near time.Time) bool {
	day, exists := d.in(order, near)
	return exists && (!d.hasWeekday || near.IsZero() || day.Weekday() == d.weekday)
}

func (d Date) read(order Order, near time.Time) (time.Time, *Fault) {
	text := textio.Excerpt(d.text)
	if d.year == 0 && near.IsZero() {
		return time.Time{}, &Fault{Msg: text + " has no year; write the year in at least one date"}
	}
	day, exists := d.in(order, near)
	other, _ := d.in(MonthFirst, near)
	switch {
	case !exists && d.inNumbers && order == DayFirst:
		return day, &Fault{Msg: text + " is no day of the calendar, with the day before the month"}
	case !exists && d.inNumbers && order == MonthFirst:
		return day, &Fault{Msg: text + " is no day of the calendar, with the month before the day"}
	case !exists:
		return day, &Fault{Msg: text + " is no day of the calendar"}
	case !d.fits(order, near):
		return day, &Fault{Msg: fmt.Sprintf("%s is given as a %s, but %s is a %s", text, d.weekday, day.Format(longDate), day.Weekday())}
	case order == Unknown && !d.dotted && d.fits(MonthFirst, near) && !day.Equal(other):
		return day, &Fault{InDoubt: true, Msg: fmt.Sprintf("day and month are in doubt: the date %s may be %s or %s; write it as %s or %s",
			text, day.Format(longDate), other.Format(longDate), day.Format(time.DateOnly), other.Format(time.DateOnly))}
	}
	return day, nil
}

// IsOpen reports whether the date is one day with the day first, and another with the month first.
func (d Date) IsOpen() bool {
	const months = 12
	return d.inNumbers && d.day != d.month && max(d.day, d.month) <= months
}
