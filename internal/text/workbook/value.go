package workbook

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
)

// stored is a cell as the file has it.
type stored struct {
	kind    string
	style   int
	text    string
	present bool // it has a value, if only an empty one
	formula bool
}

// The kinds of cell, but for numbers.
const (
	sharedText  = "s"
	inlineText  = "inlineStr"
	formulaText = "str"
	truthValue  = "b"
	errorValue  = "e"
	isoDate     = "d"
)

const (
	secondsPerDay = 24 * 60 * 60
	lastDay       = 2958465 // 31 December 9999
	// significantDigits are those that a spreadsheet shows. Any more are the noise of binary fractions.
	significantDigits = 15
)

var errNoValue = errors.New("has a formula whose result is not stored; open the workbook in a spreadsheet, recalculate it and save it")

// valueOf turns a cell into text. Its errors follow the cell's name.
func (b *Book) valueOf(c stored) (Value, error) {
	isText := c.kind == inlineText || c.kind == formulaText
	if !isText {
		c.text = strings.TrimSpace(c.text)
	}
	// Libraries that write workbooks compute nothing. They store no result, or 0.
	if c.formula && (!c.present || c.text == "" && !isText || c.text == "0" && b.uncomputed) {
		return Value{}, errNoValue
	}
	if c.text == "" {
		return Value{}, nil
	}
	var f format
	if 0 <= c.style && c.style < len(b.formats) {
		f = b.formats[c.style]
	}
	switch c.kind {
	case inlineText:
		return Value{Text: c.text}, nil
	case formulaText:
		return Value{Text: unescape(c.text)}, nil
	case sharedText:
		i, err := strconv.Atoi(c.text)
		if err != nil || i < 0 || i >= len(b.shared) {
			return Value{}, errors.New("refers to a text that is missing: the workbook is damaged")
		}
		return Value{Text: b.shared[i]}, nil
	case truthValue:
		if c.text == "0" || strings.EqualFold(c.text, "false") {
			return Value{Text: "FALSE"}, nil
		}
		return Value{Text: "TRUE"}, nil
	case errorValue:
		return Value{}, fmt.Errorf("shows the error %.20q; mend or clear it", c.text)
	case isoDate:
		return Value{Text: fromISO(c.text, f)}, nil
	}
	return b.numberOf(c.text, f)
}

func (b *Book) numberOf(text string, f format) (Value, error) {
	v, err := strconv.ParseFloat(text, 64)
	if err != nil || math.IsNaN(v) || math.IsInf(v, 0) {
		return Value{}, fmt.Errorf("should hold a number, but has %.20q: the workbook is damaged", text)
	}
	if (f.date || f.clock || f.elapsed) && math.Abs(v) < lastDay {
		return Value{Text: b.moment(v, f)}, nil
	}
	// Digits alone stay as they are, as an id may have more than a float holds.
	if !isDigits(text) {
		text = decimal(v)
	}
	if len(text) < f.digits && isDigits(text) {
		text = strings.Repeat("0", f.digits-len(text)) + text
	}
	return Value{Text: text, Numeric: true}, nil
}

func isDigits(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r < '0' || r > '9' })
}

// decimal writes a number without noise, and without an exponent unless it is extreme.
func decimal(v float64) string {
	const tiny, huge = 1e-9, 1e21
	if v == 0 {
		return "0"
	}
	if v != math.Trunc(v) {
		v, _ = strconv.ParseFloat(strconv.FormatFloat(v, 'g', significantDigits, 64), 64)
	}
	if math.Abs(v) < tiny || math.Abs(v) >= huge {
		return strconv.FormatFloat(v, 'g', -1, 64)
	}
	return strconv.FormatFloat(v, 'f', -1, 64)
}

// moment writes a count of days as the date, the time or both, whichever the format shows.
func (b *Book) moment(days float64, f format) string {
	seconds := int64(math.Round(days * secondsPerDay))
	switch {
	case seconds < 0 && !f.date:
		return "-" + clockText(-seconds)
	case f.elapsed, 0 <= seconds && seconds < secondsPerDay && (f.clock || !b.from1904):
		return clockText(seconds)
	case !f.date && seconds == secondsPerDay: // the end of a day
		return clockText(seconds)
	}
	return momentText(time.Unix(b.dayZero(days).Unix()+seconds, 0).UTC(), f)
}

// dayZero returns the date from which days are counted.
func (b *Book) dayZero(days float64) time.Time {
	const falseLeapDay = 60 // Excel counts a 29 February 1900
	switch {
	case b.from1904:
		return time.Date(1904, time.January, 1, 0, 0, 0, 0, time.UTC)
	case 0 < days && days < falseLeapDay:
		return time.Date(1899, time.December, 31, 0, 0, 0, 0, time.UTC)
	}
	return time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)
}

func momentText(t time.Time, f format) string {
	seconds := int64((t.Hour()*60+t.Minute())*60 + t.Second())
	switch {
	case f.clock && !f.date:
		return clockText(seconds)
	case f.date && !f.clock, seconds == 0:
		return t.Format(time.DateOnly)
	}
	return t.Format(time.DateOnly) + " " + clockText(seconds)
}

func clockText(seconds int64) string {
	text := fmt.Sprintf("%02d:%02d", seconds/3600, seconds/60%60)
	if seconds%60 != 0 {
		text += fmt.Sprintf(":%02d", seconds%60)
	}
	return text
}

// fromISO reads the dates and times of the variant "Strict Open XML".
func fromISO(text string, f format) string {
	bare := strings.TrimSuffix(text, "Z")
	for _, layout := range []string{"2006-01-02T15:04:05", "2006-01-02T15:04", time.DateOnly} {
		t, err := time.Parse(layout, bare)
		if err == nil {
			return momentText(t.Round(time.Second), f)
		}
	}
	t, err := time.Parse(time.TimeOnly, strings.TrimPrefix(bare, "T"))
	if err == nil {
		return momentText(t.Round(time.Second), format{clock: true})
	}
	return text
}
