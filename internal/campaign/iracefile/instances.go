package iracefile

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/internal/campaign/filelist"
	"github.com/gramrace/gramrace/internal/text/quote"
	"github.com/gramrace/gramrace/internal/text/textio"
)

// ReadInstances returns the lines of a list, each after dir and a slash if dir
// is set.
//
// A line will be split into words as by a shell. Names of files and folders
// are quoted where they need it, so that they stay whole.
func ReadInstances(dir, list string) ([]string, error) {
	text, err := textio.ReadFile(list)
	if err == nil && textio.IsSheet(list) {
		text, err = joinCells(list, text)
	}
	if err != nil {
		return nil, err
	}
	return parseInstances(dir, list, text)
}

// joinCells makes a line of each row of a sheet, with blanks between its cells.
func joinCells(list, text string) (string, error) {
	sheet, err := textio.ParseTable(list, text)
	if err != nil {
		return "", err
	}
	var joined strings.Builder
	for _, row := range sheet.Rows {
		joined.WriteString(strings.Join(row.Cells, " ") + "\n")
	}
	return joined.String(), nil
}

func parseInstances(dir, list, text string) (instances []string, err error) {
	if err := textio.CheckSize(list, text, maxList); err != nil {
		return nil, err
	}
	for number, line := range lines(text, "") {
		if len(instances) == maxInstances {
			return nil, textio.Errorf(list, number, "%v", errMany("instances", maxInstances))
		}
		instances = append(instances, line)
	}
	if len(instances) == 0 {
		return nil, textio.Errorf(list, 0, "the list is empty; expected an instance on each line")
	}
	return Within(dir, instances), nil
}

// Within puts dir and a slash before each line of a list, unless dir is empty.
func Within(dir string, lines []string) []string {
	if dir != "" {
		dir = strings.TrimSuffix(word(dir), "/") + "/"
	}
	placed := make([]string, len(lines))
	for i, line := range lines {
		placed[i] = dir + line
	}
	return placed
}

func word(path string) string { return quote.Shell(filepath.ToSlash(path)) }

// ReadFolder returns the files below dir as lines like those of [ReadInstances],
// without hidden ones and those that the sieve skips.
func ReadFolder(dir string, sieve *filelist.Sieve) ([]string, error) {
	w := walker{root: dir, sieve: sieve}
	if err := w.visit(dir, nil); err != nil {
		return nil, err
	}
	files := w.files
	if len(files) == 0 {
		return nil, textio.Errorf(dir, 0, "the folder holds no instances")
	}
	slices.Sort(files)
	for i, file := range files {
		files[i] = word(file)
	}
	return files, nil
}

// A walker collects the files below a folder.
type walker struct {
	root    string
	sieve   *filelist.Sieve
	files   []string
	visited int // folders too: links can make a few of them into any number
}

// visit follows links, but not back into one of the folders above.
func (w *walker) visit(path string, above []os.FileInfo) error {
	if w.visited > maxInstances {
		return textio.Errorf(w.root, 0, "%v", errMany("files and folders", maxInstances))
	}
	w.visited++
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return err
	case !info.IsDir() && above == nil:
		return textio.Errorf(path, 0, "this is a file; expected a folder of instances")
	case !info.IsDir():
		w.files = append(w.files, filepath.ToSlash(path))
		return nil
	case slices.ContainsFunc(above, func(folder os.FileInfo) bool { return os.SameFile(folder, info) }):
		return nil
	}
	entries, err := os.ReadDir(path)
	for _, entry := range entries {
		below := filepath.Join(path, entry.Name())
		if err == nil && !strings.HasPrefix(entry.Name(), ".") && !w.sieve.Skips(w.root, below) {
			err = w.visit(below, append(above, info))
		}
	}
	return err
}
