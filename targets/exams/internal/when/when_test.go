package when

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"
)

// days reads cells together, and prints their days or the fault.
func days(order Order, known []time.Time, cells ...string) string {
	var dates []Date
	for _, cell := range cells {
		d, _, ok := CutDate(cell)
		if !ok {
			return "no date"
		}
		dates = append(dates, d)
	}
	read, fault := Days(dates, order, known)
	if fault != nil {
		return fmt.Sprintf("%d: %v", fault.Index, fault)
	}
	var texts []string
	for _, day := range read {
		texts = append(texts, day.Format(time.DateOnly))
	}
	return strings.Join(texts, " ")
}

func TestOneDayInManyForms(t *testing.T) {
	for cell, wantRest := range map[string]string{
		"2027-06-14": "", "2027/6/14": "", "20270614": "", "2027年6月14日": "", "2027-Jun-14": "", "14/6/2027": "", "6/14/27": "", "14.06.2027": "",
		"14. 6. 2027": "", "14-06-27": "", "14:06:2027": "", "14 June 2027": "", "Mon 14 Jun 2027": "", "Monday, June 14, 2027": "", "14-Jun-27": "",
		"14JUN2027": "", "Jun 14th": "", "the 14th of June": "", "14/6": "", "14.6.": "", "Mo., 14. Juni 2027": "", "lundi 14 juin 2027": "",
		"14 de junio de 2027": "", "14/06/2027 (Mon)": "", "46552": "", "46552.375": "09:00", "2027-06-14T09:00:00": "09:00:00",
		"14 June 09:00": "09:00", "14 June 10 am": "10 am", "14 June 0930": "0930", "14.6. 09:00": "09:00", "6/14/27 2:00 PM": "2:00 pm",
		"June 14, 2027 at 9am": "9am", "14 Jun 2027, 09:00–12:00": "09:00-12:00", "14 June morning": "morning",
	} {
		_, rest, _ := CutDate(cell)
		if got := days(Unknown, nil, "2027-06-01", cell); got != "2027-06-01 2027-06-14" || rest != wantRest {
			t.Errorf("%q is %s, then %q", cell, got, rest)
		}
	}
	for _, cell := range []string{"", "Monday", "9:30", "9.30", "9-12", "09:00:00", "3", "12345", "Room 14", "14/6/202", "2027-06-145", "June 2027"} {
		if got := days(Unknown, nil, cell); got != "no date" {
			t.Errorf("%q is %s", cell, got)
		}
	}
}

func TestDatesAreReadTogether(t *testing.T) {
	for cells, want := range map[string]string{
		"3/6/2027|14/6/2027":     "2027-06-03 2027-06-14",
		"6/3/2027|6/14/2027":     "2027-06-03 2027-06-14",
		"Thu 3/6/2027|4/6/2027":  "2027-06-03 2027-06-04",
		"3.6.2027":               "2027-06-03",
		"6/6/2027":               "2027-06-06",
		"20 Dec 2027|Jan 10th":   "2027-12-20 2028-01-10",
		"Mar 14 2027|mar 15 jun": "2027-03-14 2027-06-15",
		"6/6/2027|3/6/2027":      `1: day and month are in doubt: the date "3/6/2027" may be 3 June 2027 or 6 March 2027`,
		"14/6/2027|6/15/2027":    `1: "14/6/2027" and "6/15/2027" have day and month in different orders`,
		"Tue 14 June 2027":       `0: "Tue 14 June 2027" is given as a Tuesday, but 14 June 2027 is a Monday`,
		"31/6/2027":              `0: "31/6/2027" is no day of the calendar`,
		"Jun 14th":               `0: "Jun 14th" has no year`,
		"27-06-14|27-06-15":      `1: "27-06-15" reads as 27 June 2015, far from`,
	} {
		if got := days(Unknown, nil, strings.Split(cells, "|")...); !strings.HasPrefix(got, want) {
			t.Errorf("%s gives %s, want %s", cells, got, want)
		}
	}
	june := []time.Time{time.Date(2027, 6, 1, 0, 0, 0, 0, time.UTC), time.Date(2027, 6, 9, 0, 0, 0, 0, time.UTC)}
	if got := days(Unknown, june, "6/3") + days(MonthFirst, nil, "3/6/27"); got != "2027-06-03"+"2027-03-06" {
		t.Errorf("known days and a given order give %s", got)
	}
}

func TestADateIsNeverMisread(t *testing.T) {
	layouts := []string{time.DateOnly, "2/1/2006", "1/2/06", "02.01.2006", "Mon 2 Jan 2006", "January 2, 2006", "Mon 1/2/2006", "02-Jan-06"}
	rapid.Check(t, func(t *rapid.T) {
		day := time.Date(2020, 1, rapid.IntRange(1, 9000).Draw(t, "day"), 0, 0, 0, 0, time.UTC)
		cell := day.Format(rapid.SampledFrom(layouts).Draw(t, "layout"))
		if got := days(Unknown, nil, cell); got != day.Format(time.DateOnly) && (day.Day() > 12 || !strings.Contains(got, "in doubt")) {
			t.Fatalf("%s is %s", cell, got)
		}
	})
}

func TestSpan(t *testing.T) {
	for want, cells := range map[string][]string{
		"09:00 00:00": {"9:00", "09:00:00", "9am", "9 a.m.", "9", "0900", "900", "9h", "9 Uhr", "0.375", "9.0", "9:00:00 AM", "1899-12-30 09:00:00"},
		"09:30 00:00": {"9.30", "9.3", "0930", "9h30", "9,30"},
		"14:00 00:00": {"2:00 PM", "2pm", "14h", "14.00", "1400 hrs", "14:00 pm"},
		"12:00 00:00": {"noon", "12 pm", "12 noon", "12:00", "0.5"},
		"02:00 00:00": {"02:00", "2am"},
		"09:00 12:00": {"09:00-12:00", "9 – 12", "9am to noon", "9-12pm", "0900-1200"},
		"14:00 16:00": {"2-4pm", "2pm-4", "14h-16h"},
		"11:00 13:00": {"11-1pm", "11:00-1:00"},
		"refused":     {"", "2:00", "9.5", "9:75", "25:00", "24:00", "13am", "morning", "12:00-09:00", "14:00-11:00", "09:00+02:00", "9:00:30"},
	} {
		for _, cell := range cells {
			start, end, err := Span(cell)
			got := FormatClock(start) + " " + FormatClock(end)
			if err != nil {
				got = "refused"
			}
			if got != want {
				t.Errorf("%q is %s, %v; want %s", cell, got, err, want)
			}
		}
	}
}

func TestLength(t *testing.T) {
	for want, cells := range map[int][]string{
		90:  {"90", "90.0", "90 mins", "1h30", "1h 30m", "1:30", "01:30:00", "1.5 hours", "1,5 Std.", "1½ h", "1 hour and 30 minutes", "PT1H30M", "90'"},
		120: {"2h", "2 hours", "2hrs", "2:00"},
		0:   {"", "0", "-90", "1.5", "1.30 h", "1:75", "2000", "long", "90-120"},
	} {
		for _, cell := range cells {
			if got, err := Length(cell, Minutes); got != want || (err != nil) != (want == 0) {
				t.Errorf("%q is %d, %v; want %d", cell, got, err, want)
			}
		}
	}
	for cell, want := range map[string]int{"1.5": 90, "2": 120, "1.33": 80, "45 min": 45, "1.3": 0, "120": 0} {
		if got, _ := Length(cell, Hours); got != want {
			t.Errorf("%q hours are %d minutes, want %d", cell, got, want)
		}
	}
}
