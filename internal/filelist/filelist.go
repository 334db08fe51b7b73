// Package filelist finds the instance files that a word of the command line stands for.
package filelist

import (
	"os"
	"path/filepath"
	"strings"

	"github.com/gramrace/gramrace/targets"
)

// Expand lists the files of a file's name, a folder, a glob or GLOB#3, by name.
// The shells of Windows leave globs to the program. Hidden files are left out
// unless they are named.
func Expand(word string) (found []string) {
	bare, _ := targets.SplitPath(word)
	var files []string
	if info, err := os.Stat(bare); err != nil {
		files, _ = filepath.Glob(bare) // a malformed pattern matches nothing
	} else if !info.IsDir() {
		return []string{word}
	} else {
		entries, _ := os.ReadDir(bare) // nor does a folder that cannot be read
		for _, entry := range entries {
			files = append(files, filepath.Join(bare, entry.Name()))
		}
	}
	for _, file := range files {
		if info, err := os.Stat(file); err == nil && !info.IsDir() && !strings.HasPrefix(info.Name(), ".") {
			found = append(found, file+word[len(bare):])
		}
	}
	return found
}
