package export

import (
	"errors"
	"regexp"
	"strings"

	"github.com/gramrace/gramrace/internal/campaign/journal"
)

var bareCell = regexp.MustCompile(`^[\w.+-]+$`)

// iraceTable writes one configuration as a file for irace's configurationsFile.
func iraceTable(parameters []journal.Parameter, values map[string]string) string {
	var names, cells []string
	for _, p := range parameters {
		cell, active := values[p.Name]
		if !active {
			cell = "NA"
		} else if !bareCell.MatchString(cell) {
			cell = `"` + strings.ReplaceAll(cell, `"`, `\"`) + `"`
		}
		name := p.Name
		if strings.Contains(name, " ") {
			name = `"` + name + `"`
		}
		names, cells = append(names, name), append(cells, cell)
	}
	if len(cells) == 1 && cells[0] == `""` {
		cells = []string{"1", `""`} // R would skip the row as blank, but for a label
	}
	return strings.Join(names, " ") + "\n" + strings.Join(cells, " ") + "\n"
}

var errNoTable = errors.New("the format irace lists the inactive parameters too, which an exported file does not know; export the campaign's folder")
