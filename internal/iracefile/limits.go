package iracefile

import (
	"fmt"
	"strings"

	"github.com/gramrace/gramrace/internal/textio"
)

// Limits on irace's files, well above real use.
const (
	maxText           = 1 << 20  // bytes of a scenario, a parameter file or a file of rules
	maxList           = 16 << 20 // bytes of a list of instances or configurations
	maxParameters     = 10_000
	maxRules          = 50_000
	maxValues         = 10_000 // of one parameter
	maxConfigurations = 10_000
	maxCells          = 10_000_000 // configurations times parameters
	maxInstances      = 100_000    // lines of a list, or files and folders below a folder
)

func checkSize(path, text string, most int) error {
	if len(text) > most {
		return textio.Errorf(path, 1+strings.Count(text[:most], "\n"), "the text is larger than the limit of %d MiB", most>>20)
	}
	return nil
}

func errMany(what string, most int) error {
	return fmt.Errorf("there are more %s than the limit of %d", what, most)
}
