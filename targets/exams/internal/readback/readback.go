// Package readback reads an exam timetable that gramrace wrote, also after
// someone has edited it in a spreadsheet, and one that was made by hand.
//
// A file becomes entries of text, each entry is looked up in the examination
// period, and the numbers of students that the file leaves out are filled in.
package readback

import (
	"errors"
	"fmt"

	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets/exams/internal/office"
	"github.com/gramrace/gramrace/targets/exams/internal/wording"
)

// Gone stands for a session or room that the period does not have.
const Gone = -1

// Earlier is a timetable that was made before the period changed.
type Earlier struct {
	// Sittings are the rows that still fit the period. Their numbers of students may be stale.
	Sittings []office.Sitting
	// Displaced are the rows of a known exam whose Session or Room, or both, is [Gone].
	Displaced []office.Sitting
	// Skipped has a fault, with its file and row, for each row that could not be taken as it stands.
	Skipped []error
}

// Lenient reads a timetable to start from. It fails only if the file is no
// timetable, or has no exam of this period.
func Lenient(p *office.Period, path string) (Earlier, error) {
	earlier, err := read(p, path)
	if err == nil && len(earlier.Sittings)+len(earlier.Displaced) == 0 {
		return Earlier{}, errors.Join(textio.Errorf(path, 0, "this timetable has none of the exams"), joinFirst(earlier.Skipped))
	}
	return earlier, err
}

// Strict reads a timetable to check. It refuses an exam, session or room that
// the period does not have. What is missing or too much is the checker's matter.
func Strict(p *office.Period, path string) ([]office.Sitting, error) {
	all, err := read(p, path)
	if err != nil {
		return nil, err
	}
	if len(all.Skipped) > 0 {
		return nil, joinFirst(all.Skipped)
	}
	return all.Sittings, nil
}

func read(p *office.Period, path string) (Earlier, error) {
	file, err := readEntries(path)
	if err != nil {
		return Earlier{}, err
	}
	return resolve(p, file), nil
}

// joinFirst joins the first few faults, a line each.
func joinFirst(faults []error) error {
	const most = 10
	if len(faults) > most {
		faults = append(faults[:most:most], fmt.Errorf("and %s with faults", wording.Count(len(faults)-most, "more row")))
	}
	return errors.Join(faults...)
}
