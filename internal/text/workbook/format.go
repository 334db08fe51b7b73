package workbook

import (
	"regexp"
	"strings"

	"github.com/xuri/excelize/v2"
)

// format is what a cell's number format says about the meaning of its number.
// A workbook has no other sign of a date.
type format struct {
	date, clock bool
	elapsed     bool // a duration, whose hours go on past 24
	digits      int  // to which zeros pad a whole number
}

// formatsOf returns the format of each style.
func formatsOf(file *excelize.File) []format {
	styles := file.Styles
	if styles == nil || styles.CellXfs == nil {
		return nil
	}
	custom := map[int]format{}
	if styles.NumFmts != nil {
		for _, f := range styles.NumFmts.NumFmt {
			custom[f.NumFmtID] = parseFormat(f.FormatCode)
		}
	}
	formats := make([]format, len(styles.CellXfs.Xf))
	for i, style := range styles.CellXfs.Xf {
		if style.NumFmtID == nil {
			continue
		}
		f, ok := custom[*style.NumFmtID]
		if !ok {
			f = builtInFormat(*style.NumFmtID)
		}
		formats[i] = f
	}
	return formats
}

// builtInFormat follows ECMA-376, part 1, section 18.8.30. The numbers 27 to 36 and
// 50 to 58 are East Asian, and 71 to 81 Thai.
func builtInFormat(id int) format {
	switch id {
	case 14, 15, 16, 17, 27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58, 71, 72, 73, 74, 81:
		return format{date: true}
	case 18, 19, 20, 21, 32, 33, 45, 47, 75, 76, 78, 80:
		return format{clock: true}
	case 22, 77, 34, 35, 52, 53, 55, 56: // from 34 on, a date in one country and a time in another
		return format{date: true, clock: true}
	case 46, 79:
		return format{elapsed: true}
	}
	return format{}
}

var (
	// literal is what a format shows as it stands: "text", \x, and the character after _ or *.
	literal = regexp.MustCompile(`"[^"]*"|[\\_*].`)
	// bracketed is a colour, a condition, a currency or a language.
	bracketed   = regexp.MustCompile(`\[[^\]]*\]`)
	elapsedUnit = regexp.MustCompile(`\[(h+|m+|s+)\]`)
)

// parseFormat reads a code such as dd/mm/yyyy, [$-407]h:mm "Uhr" or 00000.
func parseFormat(code string) format {
	code, _, _ = strings.Cut(literal.ReplaceAllString(strings.ToLower(code), " "), ";")
	switch {
	case elapsedUnit.MatchString(code):
		return format{elapsed: true}
	case strings.Contains(code, "[$-f800]"), strings.Contains(code, "[$-x-sysdate]"):
		return format{date: true}
	case strings.Contains(code, "[$-f400]"), strings.Contains(code, "[$-x-systime]"):
		return format{clock: true}
	}
	code = bracketed.ReplaceAllString(code, "")
	if code != "" && strings.Trim(code, "0") == "" {
		return format{digits: len(code)}
	}
	// Some programs leave a unit unquoted, as in 0.0 mm.
	if strings.ContainsAny(code, "#?@") || strings.HasPrefix(strings.TrimSpace(code), "0") ||
		strings.Contains(code, "general") || strings.Contains(code, "standard") {
		return format{}
	}
	clock := strings.ContainsAny(code, "hs")
	// Beside hours or seconds, m stands for minutes.
	return format{date: strings.ContainsAny(code, "dy") || !clock && strings.Contains(code, "m"), clock: clock}
}
