package workbook

import (
	"math"
	"strconv"
	"time"
)

// Cell is a cell to write. The zero Cell is empty.
type Cell struct {
	Bold bool

	kind   cellKind
	text   string // about what the cell shows, by which its column is fitted
	number float64
}

type cellKind uint8

const (
	emptyCell cellKind = iota
	textCell
	numberCell
	dateCell
	timeCell
)

// Text is a cell that stays text, even if it reads like =1+1 or 007.
func Text(text string) Cell {
	if text == "" {
		return Cell{}
	}
	return Cell{kind: textCell, text: text}
}

// Texts makes a [Text] of each.
func Texts(texts ...string) []Cell {
	cells := make([]Cell, len(texts))
	for i, text := range texts {
		cells[i] = Text(text)
	}
	return cells
}

// Number is a cell with a number. NaN and the infinities, which a sheet cannot hold, become text.
func Number[N int | int64 | float64](n N) Cell {
	const shownDigits = 11 // in a cell of the general format
	v := float64(n)
	text := strconv.FormatFloat(v, 'g', shownDigits, 64)
	if math.IsNaN(v) || math.IsInf(v, 0) {
		return Text(text)
	}
	return Cell{kind: numberCell, text: text, number: v}
}

// Guess is a [Number] if text is a number that a spreadsheet would show in just that
// way, and else a [Text]. So 12 and -0.5 are numbers, while 007, 1.50 and 1e3 are not.
func Guess(text string) Cell {
	const longestShown = 1e11 // a spreadsheet shows larger numbers with an exponent
	v, err := strconv.ParseFloat(text, 64)
	if err == nil && math.Abs(v) < longestShown && decimal(v) == text {
		return Number(v)
	}
	return Text(text)
}

// Date is a cell with the day of t, shown as 2026-06-01.
func Date(t time.Time) Cell {
	const unixDayZero = 25569 // 1 January 1970, as a spreadsheet counts
	day := time.Date(t.Year(), t.Month(), t.Day(), 0, 0, 0, 0, time.UTC)
	return Cell{kind: dateCell, text: t.Format(time.DateOnly), number: float64(day.Unix()/secondsPerDay + unixDayZero)}
}

// Time is a cell with the time of day of t, shown as 09:30.
func Time(t time.Time) Cell {
	seconds := (t.Hour()*60+t.Minute())*60 + t.Second()
	return Cell{kind: timeCell, text: t.Format("15:04"), number: float64(seconds) / secondsPerDay}
}
