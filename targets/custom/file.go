package custom

import (
	"errors"
	"fmt"

	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets/internal/recent"
)

// fileReader calls a read function for each instance of a file.
type fileReader struct {
	read func(*Reader) model
	// ahead has the instances that were read with an earlier one, and not yet asked for.
	ahead recent.Shelf[model]
}

func (f *fileReader) count(file string) (int, error) {
	stamp := recent.StampOf(file)
	models, notes, err := f.readAll(file)
	count := len(models)
	if len(notes) == 0 { // the shelf would lose them
		f.ahead.Put(stamp, models)
	}
	return count, err
}

// instance reads FILE#3, or a file that holds one instance.
func (f *fileReader) instance(path string) (m model, notes []string, err error) {
	file, index := textio.SplitNumber(path)
	stamp := recent.StampOf(file)
	if m, ok := f.ahead.Take(stamp, index); ok {
		return m, nil, nil
	}
	models, notes, err := f.readAll(file)
	switch {
	case err != nil:
		return nil, nil, err
	case index == 0 && len(models) > 1:
		return nil, nil, textio.Errorf(file, 0, "the file holds %d instances; name one, as in %s#1", len(models), file)
	case index > len(models):
		return nil, nil, textio.Errorf(file, 0, "there is no instance #%d; the file holds %d", index, len(models))
	}
	index = max(index, 1)
	m = models[index]
	delete(models, index)
	if len(notes) == 0 {
		f.ahead.Put(stamp, models)
	}
	return m, notes, nil
}

// readAll returns a file's instances by their numbers.
func (f *fileReader) readAll(file string) (models map[int]model, notes []string, err error) {
	scanner, err := textio.Open(file)
	if err != nil {
		return nil, nil, err
	}
	defer scanner.Close()
	r := &Reader{scanner: scanner}
	models = map[int]model{}
	for more := true; more; {
		r.instance++
		models[r.instance], more, err = f.readOne(r)
		if err != nil {
			return nil, nil, locate(r, err)
		}
	}
	return models, scanner.Notes(), nil
}

func (f *fileReader) readOne(r *Reader) (m model, more bool, err error) {
	defer reportPanic(&err)
	before := r.taken
	m = f.read(r)
	if r.taken == before {
		r.Fail("the read function read nothing")
	}
	if size := m.Size(); size < 1 || size > mostItems {
		r.Fail("the instance has the size %d; expected 1 to %d", size, mostItems)
	}
	return m, r.More(), nil
}

// locate gives an error its place in the file. Naming the instance explains the case that
// a read function left some numbers over, and took them for the start of another.
func locate(r *Reader, err error) error {
	fault, ok := errors.AsType[*textio.Error](err)
	if !ok {
		fault = &textio.Error{File: r.scanner.Name(), Line: r.scanner.Line(), Msg: err.Error()}
	}
	if r.instance > 1 {
		fault.Msg += fmt.Sprintf(" (the file goes on after instance %d, so this was read as instance %d)", r.instance-1, r.instance)
	}
	return fault
}
