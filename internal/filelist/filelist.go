// Package filelist finds the instance files that a word of the command line, or an
// entry of a scenario, stands for.
package filelist

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/targets"
)

// Expand is [Match] in the working directory, for a word that may end in #3. The
// shells of Windows leave globs to the program.
func Expand(word string) []string {
	bare, _ := targets.SplitPath(word)
	files := Match("", bare)
	for i := range files {
		files[i] += word[len(bare):]
	}
	return files
}

// Match lists the files of a file's name, a folder or a glob, written in dir, by
// name. As in a shell, a wildcard skips hidden files.
func Match(dir, pattern string) []string {
	path := filepath.FromSlash(pattern)
	glob := path
	if dir != "" && !filepath.IsAbs(path) {
		path, glob = filepath.Join(dir, path), filepath.Join(escape(dir), path)
	}
	if info, err := os.Stat(path); err == nil && !info.IsDir() {
		return []string{path}
	} else if err == nil {
		glob = filepath.Join(escape(path), "*")
	}
	files, _ := filepath.Glob(glob) // a malformed pattern matches nothing
	return slices.DeleteFunc(files, func(file string) bool {
		info, err := os.Stat(file)
		return err == nil && info.IsDir() || hidden(file) && !hidden(glob)
	})
}

func hidden(path string) bool { return strings.HasPrefix(filepath.Base(path), ".") }

// escape uses brackets, because on Windows a backslash escapes nothing.
func escape(path string) string {
	return strings.NewReplacer("*", "[*]", "?", "[?]", "[", "[[]").Replace(path)
}
