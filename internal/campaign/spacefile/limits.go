package spacefile

import "fmt"

// Limits on a file, well above real use.
const (
	maxText       = 8 << 20
	maxParameters = 10_000
	maxValues     = 10_000 // of one parameter
	maxRules      = 50_000
	maxNesting    = 50       // of an expression in PCS, and of JSON
	maxJSONValues = 500_000  // lists and objects too
	maxGenerated  = 16 << 20 // bytes of all tests and steps, once they are spelt out
)

var errDeep = fmt.Errorf("this is nested deeper than the limit of %d", maxNesting)

func errMany(what string, most int) error {
	return fmt.Errorf("there are more %s than the limit of %d", what, most)
}
