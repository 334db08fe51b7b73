package targets

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/internal/text/textio"
)

// SplitPath splits FILE#3 into the file and the number of an instance in it,
// from 1. The index is 0 if path has no such ending, or is itself a file's name.
// Of a workbook's FILE#SHEET and FILE#SHEET#3 it drops the sheet.
func SplitPath(path string) (file string, index int) {
	source, index := textio.SplitNumber(path)
	file, _ = textio.SplitSheet(source)
	return file, index
}

// Load checks the options and reads an instance. The path may be FILE#3, and for a
// workbook FILE#SHEET; without that, the one sheet that fits is read. The
// error for a file of another problem, or of none, says what it looks like.
func (p *Problem) Load(path string, o Options) (Instance, error) {
	if err := p.CheckOptions(o); err != nil {
		return nil, err
	}
	return textio.ReadFitting(path, func(path string) (Instance, error) { return p.load(path, o) }, p.claimsSheet)
}

func (p *Problem) load(path string, o Options) (Instance, error) {
	file, index := textio.SplitNumber(path)
	if name, ok := strings.CutSuffix(path, "#0"); ok && isRegular(name) && !isRegular(path) {
		return nil, textio.Errorf(name, 0, "there is no instance #0; the first is #1")
	}
	if p.Count == nil {
		if index > 1 {
			return nil, textio.Errorf(file, 0, "there is no instance #%d; a %s file holds one", index, p.Name)
		}
		path = file
	}
	instance, err := p.Read(path, o)
	err = p.explain(file, err)
	if err != nil {
		return nil, err
	}
	return instance, nil
}

// Expand returns FILE#1 to FILE#n for a file of several instances, and the path
// alone for any other.
func (p *Problem) Expand(path string) ([]string, error) {
	if _, index := SplitPath(path); index > 0 || p.Count == nil || !isRegular(path) {
		return []string{path}, nil
	}
	count, err := p.Count(path)
	if _, several := errors.AsType[*textio.SeveralSheets](err); several { // Load chooses one
		return []string{path}, nil
	}
	if err != nil {
		return nil, p.explain(path, err)
	}
	if count == 1 {
		return []string{path}, nil
	}
	paths := make([]string, count)
	for i := range paths {
		paths[i] = fmt.Sprintf("%s#%d", path, i+1)
	}
	return paths, nil
}

// Distinct returns paths without those that name an earlier one's instance again
// by its other file, as a folder's NAME.stu does after NAME.crs. It also leaves out
// the results that solve has written beside one of the paths.
func (p *Problem) Distinct(paths []string) []string {
	first := map[string]string{}
	return slices.DeleteFunc(p.withoutResults(paths), func(path string) bool {
		if !p.Files.Together || !slices.Contains(p.Files.Extensions, textio.Extension(path)) {
			return false
		}
		stem := textio.Unpacked(filepath.Clean(path))
		stem = strings.TrimSuffix(stem, filepath.Ext(stem))
		first[stem] = cmp.Or(first[stem], path)
		return first[stem] != path
	})
}

// isRegular is false for a pipe, which cannot be read a second time.
func isRegular(path string) bool {
	file, _ := textio.SplitSheet(path)
	info, err := os.Stat(file)
	return err == nil && info.Mode().IsRegular()
}
