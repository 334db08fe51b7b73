package textio

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// Error is a fault in an input file.
type Error struct {
	File string
	Line int // from 1; 0 when the fault is of the whole file
	Msg  string
}

// inWorkbook matches FILE.xlsx and FILE.xlsx#SHEET, which have rows and not lines.
var inWorkbook = regexp.MustCompile(`(?i)^(.*?\.xl[st][xm])(?:#([^/]+))?$`)

func (e *Error) Error() string {
	if m := inWorkbook.FindStringSubmatch(e.File); m != nil {
		var place []string
		if m[2] != "" {
			place = append(place, "sheet "+strconv.Quote(m[2]))
		}
		if e.Line > 0 {
			place = append(place, fmt.Sprint("row ", e.Line))
		}
		if place != nil {
			return m[1] + ": " + strings.Join(place, ", ") + ": " + e.Msg
		}
	}
	if e.Line == 0 {
		return e.File + ": " + e.Msg
	}
	return fmt.Sprintf("%s:%d: %s", e.File, e.Line, e.Msg)
}

// Errorf returns an [*Error] with a formatted message.
func Errorf(file string, line int, format string, args ...any) error {
	return &Error{File: file, Line: line, Msg: fmt.Sprintf(format, args...)}
}

// Excerpt quotes a piece of input for a message, cut short if it is long.
func Excerpt(text string) string {
	const most = 60
	count := 0
	for i := range text {
		count++
		if count > most {
			return strconv.Quote(text[:i] + "…")
		}
	}
	return strconv.Quote(text)
}
