package sheet

import "github.com/gramrace/gramrace/internal/text/textio"

// CheckFaults refuses a faulty cell, unless it lies below a heading that the layout does
// not use. Without a layout, any cell may be needed.
func CheckFaults(t *textio.Table, layout *Layout) error {
	for _, fault := range t.Faults {
		if layout == nil || layout.uses(fault.Column) || fault.Line <= layout.Header.Line || layout.Header.Cell(fault.Column) == "" {
			return fault.Err
		}
	}
	return nil
}
