package solving

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/gramrace/gramrace/internal/campaign/filelist"
	"github.com/gramrace/gramrace/internal/text/atomicfile"
	"github.com/gramrace/gramrace/internal/text/filename"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets"
)

// Files are those that a result is to be written in. None replaces a file that exists.
type Files struct {
	instance targets.Instance
	planned  []plannedFile
}

// A plannedFile has its path in two parts, between which a number may go.
type plannedFile struct {
	targets.Handout
	stem, extension string
}

// A Written file has its purpose in words, such as "the page to publish".
type Written struct{ Path, Purpose string }

// Handouts plans the files that the instance at path chooses, in a folder, or beside
// the instance if that is "".
func Handouts(instance targets.Instance, path, folder string) Files {
	file, number := targets.SplitPath(path)
	var handouts []targets.Handout
	if publisher, ok := instance.(targets.Publisher); ok {
		handouts = publisher.Handouts(tableFormat(file))
	}
	if len(handouts) == 0 {
		handouts = []targets.Handout{{Name: "solution", Format: "txt", Purpose: "the solution"}}
	}
	beside, prefix := home(file)
	if folder == "" {
		folder = beside
	}
	source, _ := textio.SplitNumber(path)
	if _, sheet := textio.SplitSheet(source); sheet != "" {
		prefix += strings.Join(strings.FieldsFunc(sheet, isSeparator), "-") + "-"
	}
	if number > 0 {
		prefix += fmt.Sprint(number, "-")
	}
	files := Files{instance: instance}
	for _, h := range handouts {
		files.planned = append(files.planned, plannedFile{h, filepath.Join(folder, prefix+h.Name), "." + h.Format})
	}
	return files
}

// isSeparator is true of all that some system may refuse in a file's name.
func isSeparator(r rune) bool { return !unicode.In(r, unicode.Letter, unicode.Mark, unicode.Digit) }

// OneFile plans the solution alone, in the format of path's extension.
func OneFile(instance targets.Instance, path string) Files {
	extension := filepath.Ext(path)
	handout := targets.Handout{Format: filename.Format(path), Purpose: "the solution"}
	return Files{instance, []plannedFile{{handout, strings.TrimSuffix(path, extension), extension}}}
}

func tableFormat(file string) string {
	if textio.IsWorkbook(file) {
		return "xlsx"
	}
	return "csv"
}

// home returns the folder that holds an instance, and how the names of its results begin.
func home(file string) (folder, prefix string) {
	file = filepath.Clean(file)
	info, err := os.Stat(file)
	switch {
	case err == nil && info.IsDir():
		return filepath.Join(file, ".."), filepath.Base(filelist.Absolute(file)) + "-"
	case err != nil || !info.Mode().IsRegular() || isDevice(file):
		return ".", "" // a pipe lies nowhere
	}
	name := textio.Unpacked(filepath.Base(file))
	// The .1 of p3000.1 is no extension.
	if extension := filepath.Ext(name); extension != name && strings.ContainsFunc(extension, unicode.IsLetter) {
		name = strings.TrimSuffix(name, extension)
	}
	return filepath.Dir(file), name + "-"
}

// isDevice knows /dev/stdin and the like, which may lead to a regular file.
func isDevice(path string) bool {
	folder := filepath.ToSlash(filepath.Dir(path))
	return folder == "/dev" || folder == "/dev/fd"
}

// IsStream reports whether path is a pipe, a terminal or the like, which writing does not replace.
func IsStream(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir() && !info.Mode().IsRegular()
}

// names gives the paths of the first result as planned, and those of later ones with their number.
func (f Files) names(number int) []string {
	mark := ""
	if number > 1 {
		mark = fmt.Sprint("-", number)
	}
	paths := make([]string, len(f.planned))
	for i, file := range f.planned {
		paths[i] = file.stem + mark + file.extension
	}
	return paths
}

// Check reports whether the files could be written now.
func (f Files) Check() error {
	if f.toStream() {
		return nil
	}
	for _, path := range atomicfile.FirstFree(f.names) {
		if err := atomicfile.Check(path); err != nil {
			return err
		}
	}
	return nil
}

func (f Files) toStream() bool { return len(f.planned) == 1 && IsStream(f.names(1)[0]) }

// Write writes a solution. A file that cannot be made does not cost the user the others,
// so there may be both files and an error.
func (f Files) Write(solution targets.Solution) ([]Written, error) {
	made := Files{instance: f.instance}
	var contents [][]byte
	var faults []error
	for _, file := range f.planned {
		content, err := f.render(file.Handout, solution)
		if err != nil {
			faults = append(faults, fmt.Errorf("cannot write %s%s: %w", file.stem, file.extension, err))
			continue
		}
		made.planned, contents = append(made.planned, file), append(contents, content)
	}
	paths, err := made.store(contents)
	if err != nil {
		return nil, err
	}
	written := make([]Written, len(paths))
	for i, path := range paths {
		written[i] = Written{path, made.planned[i].Purpose}
	}
	return written, errors.Join(faults...)
}

func (f Files) render(h targets.Handout, solution targets.Solution) ([]byte, error) {
	if h.Write == nil {
		return Format(h.Format, f.instance, solution)
	}
	var content bytes.Buffer
	err := h.Write(&content, solution)
	return content.Bytes(), err
}

func (f Files) store(contents [][]byte) ([]string, error) {
	if f.toStream() {
		return f.names(1), atomicfile.Write(f.names(1)[0], contents[0])
	}
	return atomicfile.Create(f.names, contents)
}
