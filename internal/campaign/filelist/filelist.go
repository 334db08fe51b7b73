// Package filelist finds the instance files that a word of the command line, or an
// entry of a scenario, stands for, and knows them by their content.
package filelist

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Match lists the files of a file's name, a folder or a glob, written in dir, by
// name. As in a shell, a wildcard skips hidden files. It skips those of campaigns too.
func (s *Sieve) Match(dir, pattern string) []string {
	path := filepath.FromSlash(pattern)
	glob := path
	if dir != "" && !filepath.IsAbs(path) {
		path, glob = filepath.Join(dir, path), filepath.Join(escape(dir), path)
	}
	named := path
	if info, err := os.Stat(path); err == nil && (!info.IsDir() || s.isInstance(path)) {
		return []string{path}
	} else if err == nil {
		glob = filepath.Join(escape(path), "*")
	} else {
		named = beforeWildcards(path, pattern)
	}
	files, _ := filepath.Glob(glob) // a malformed pattern matches nothing
	var folders []string            // those that are instances
	files = slices.DeleteFunc(files, func(file string) bool {
		if info, err := os.Stat(file); err == nil && info.IsDir() {
			if !s.isInstance(file) {
				return true
			}
			folders = append(folders, file)
		}
		return hidden(file) && !hidden(glob) || s.Skips(named, file)
	})
	// The results of the folder june lie beside it, with names such as june-timetable.html.
	return slices.DeleteFunc(files, func(file string) bool {
		isNamedAfter := func(folder string) bool { return strings.HasPrefix(file, folder+"-") }
		return slices.ContainsFunc(folders, isNamedAfter) && !s.isInstance(file)
	})
}

// beforeWildcards returns the last folder that a pattern names in full. The path
// ends in the pattern, and its start may have characters that only look like wildcards.
func beforeWildcards(path, pattern string) string {
	pattern = filepath.Clean(filepath.FromSlash(pattern))
	path = filepath.Clean(path)
	for strings.ContainsAny(pattern, "*?[") && pattern != filepath.Dir(pattern) {
		path, pattern = filepath.Dir(path), filepath.Dir(pattern)
	}
	return path
}

func hidden(path string) bool { return strings.HasPrefix(filepath.Base(path), ".") }

// escape uses brackets, because on Windows a backslash escapes nothing.
func escape(path string) string {
	return strings.NewReplacer("*", "[*]", "?", "[?]", "[", "[[]").Replace(path)
}
