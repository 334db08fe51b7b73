package qubo

import (
	"fmt"
	"io/fs"
	"os"
	"strings"
	"sync"
	"time"

	"github.com/gramrace/gramrace/internal/textio"
	"github.com/gramrace/gramrace/targets/internal/symmetric"
)

const maxInstances = 100_000

func isInstanceCount(s *textio.Scanner) bool {
	return s.Len() == 1 && strings.Trim(s.Field(0), "+0123456789.") == ""
}

func instanceCount(s *textio.Scanner) (int, error) {
	return s.Int(0, "the number of instances", 1, maxInstances)
}

// readORLibrary reads the whole file, so that one cut short is noticed whichever
// instance is asked for. If the file is sound, it fills the shelf.
func readORLibrary(s *textio.Scanner, index int, keep *shelf) (*function, error) {
	total, err := instanceCount(s)
	if err != nil {
		return nil, err
	}
	countLine, chosen := s.Line(), index
	if total == 1 && index == 0 {
		chosen = 1
	}
	matrices, room := map[int]*symmetric.Matrix{}, shelfEntries
	for k := 1; k <= total; k++ {
		if !s.Next() {
			return nil, s.Expected("the header of instance %d of %d, `variables entries`", k, total)
		}
		header, err := symmetric.ReadHeader(s, "variables", "entries")
		if err != nil {
			return nil, err
		}
		if k == chosen || matrices[k-1] != nil && header.Entries <= room {
			room -= header.Entries
			matrices[k], err = halfMatrix.Read(s, header)
		} else {
			err = halfMatrix.Skip(s, header)
		}
		if err != nil {
			return nil, err
		}
	}
	switch err := s.End(fmt.Sprintf("instance %d", total)); {
	case err != nil:
		return nil, err
	case chosen == 0:
		return nil, textio.Errorf(s.Name(), countLine, "the file holds %d instances; choose one as %s#1 to #%d", total, s.Name(), total)
	case chosen > total:
		return nil, textio.Errorf(s.Name(), countLine, "there is no instance #%d; the file holds %d", chosen, total)
	}
	f := fromORLibrary(matrices[chosen])
	delete(matrices, chosen)
	keep.matrices = matrices
	return f, nil
}

func fromORLibrary(matrix *symmetric.Matrix) *function {
	f := fromMatrix(matrix, 2, "an OR-Library file")
	f.Maximise = true
	return f
}

// shelfEntries bounds what is read ahead, at 24 bytes an entry or less.
const shelfEntries = 1 << 21

// shelf holds the instances that follow the last one read from an OR-Library
// file. Without it, loading all of them would read the file once for each.
type shelf struct {
	file     fs.FileInfo
	matrices map[int]*symmetric.Matrix
}

var ahead struct {
	sync.Mutex
	shelf
}

// takeAhead returns an instance that was read ahead from this state of the file, or nil.
func takeAhead(file fs.FileInfo, index int) *function {
	ahead.Lock()
	defer ahead.Unlock()
	matrix := ahead.matrices[index]
	if matrix == nil || !os.SameFile(file, ahead.file) || file.Size() != ahead.file.Size() || !file.ModTime().Equal(ahead.file.ModTime()) {
		return nil
	}
	delete(ahead.matrices, index)
	return fromORLibrary(matrix)
}

// putAhead keeps a shelf, unless its file was so fresh when it was opened that
// a change might leave its time the same.
func putAhead(s shelf, opened time.Time) {
	const clockTick = 20 * time.Millisecond
	if len(s.matrices) == 0 || !s.file.Mode().IsRegular() || opened.Sub(s.file.ModTime()).Abs() < clockTick {
		return
	}
	ahead.Lock()
	defer ahead.Unlock()
	ahead.shelf = s
}
