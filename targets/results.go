package targets

import (
	"cmp"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/internal/text/textio"
)

// withoutResults returns a copy of paths without those that are named as results of
// another. For june.xlsx, such are june-timetable.html and june-timetable-2.xlsx, and
// june-Hall-timetable.html for one of its sheets.
func (p *Problem) withoutResults(paths []string) []string {
	stems := map[string]bool{}
	for _, path := range paths {
		file, _ := SplitPath(path)
		file = textio.Unpacked(filepath.Clean(file))
		stems[file], stems[strings.TrimSuffix(file, filepath.Ext(file))] = true, true
	}
	ending := regexp.MustCompile(`-` + regexp.QuoteMeta(cmp.Or(p.Files.Result, "solution")) + `(-\d+)?\.\w+$`)
	return slices.DeleteFunc(slices.Clone(paths), func(path string) bool {
		path = filepath.Clean(path)
		at := ending.FindStringIndex(path)
		if at == nil {
			return false
		}
		for end := at[0]; end > 0; end = strings.LastIndex(path[:end], "-") {
			if stems[path[:end]] && filepath.Dir(path[:end]) == filepath.Dir(path) {
				return true
			}
		}
		return false
	})
}
