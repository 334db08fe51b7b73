package comparison

import (
	"slices"
	"strings"

	"github.com/gramrace/gramrace/internal/textio"
)

// mostReferences is the limit on the rows of a file of reference values.
const mostReferences = 200_000

// A Reference is the value to compare with on an instance.
type Reference struct {
	Set      string // the problem or collection, if the file says
	Instance string
	Value    float64

	line int
}

// noValue is what people write for a value that nobody knows.
var noValue = []string{"", "-", "–", "—", "?", "na", "n/a", "#n/a", "null", "none", "unknown"}

// ReadReferences reads a CSV or TSV file with a row for each instance. The
// column of the values is given by its heading or number, or else is found.
// Rows without a value are left out.
func ReadReferences(path, column string) ([]Reference, error) {
	sheet, err := textio.ReadTable(path)
	if err != nil {
		return nil, err
	}
	return references(sheet, column)
}

func references(sheet *textio.Table, column string) (all []Reference, err error) {
	if len(sheet.Rows) > mostReferences {
		return nil, sheet.Errorf(sheet.Rows[mostReferences], "there are more rows than the limit of %d", mostReferences)
	}
	l, err := findLayout(sheet, column)
	if err != nil {
		return nil, err
	}
	earlier := map[[2]string]Reference{}
	for _, row := range l.body {
		if err := l.checkWidth(row); err != nil {
			return nil, err
		}
		if slices.Contains(noValue, strings.ToLower(row.Cell(l.value))) || row.Cell(l.instance) == "" {
			continue
		}
		r := Reference{Set: row.Cell(l.set), Instance: row.Cell(l.instance), line: row.Line}
		if r.Value, err = l.Float(row, l.value, "a reference value"); err != nil {
			return nil, err
		}
		key := [2]string{r.Set, r.Instance}
		if first, seen := earlier[key]; !seen {
			earlier[key], all = r, append(all, r)
		} else if first.Value != r.Value {
			return nil, l.Errorf(row, "line %d has another value for %s", first.line, textio.Excerpt(r.Instance))
		}
	}
	return all, nil
}
