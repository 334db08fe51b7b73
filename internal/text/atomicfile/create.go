package atomicfile

import (
	"errors"
	"io/fs"
	"os"
	"slices"
)

// FirstFree returns the first of names(1), names(2) and so on of which no path is taken.
func FirstFree(names func(number int) []string) []string {
	taken := func(path string) bool {
		_, err := os.Lstat(path) // a link that leads nowhere takes its name too
		return err == nil
	}
	for number := 1; ; number++ {
		if paths := names(number); !slices.ContainsFunc(paths, taken) {
			return paths
		}
	}
}

// Create writes each of the contents to a new file, under the [FirstFree] names, and
// returns those. It replaces nothing, even if another program takes one of the
// names at the same moment. After a failure none of the files is left.
func Create(names func(number int) []string, contents [][]byte) ([]string, error) {
	const mostTries = 1000 // names that the file system takes for one would clash for ever
	paths := FirstFree(names)
	err := reserve(paths)
	for try := 1; errors.Is(err, fs.ErrExist) && try < mostTries; try++ {
		// Moving on, and not back to the first name, keeps two programs from blocking each other again.
		paths = FirstFree(func(number int) []string { return names(try + number) })
		err = reserve(paths)
	}
	if err != nil {
		return nil, err
	}
	for i, path := range paths {
		err = Write(path, contents[i])
		if err != nil {
			removeAll(paths)
			return nil, err
		}
	}
	return paths, nil
}

// reserve makes an empty file at each path, or at none.
func reserve(paths []string) error {
	for i, path := range paths {
		file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
		if err != nil {
			removeAll(paths[:i])
			return explain(path, err)
		}
		file.Close()
	}
	return nil
}

func removeAll(paths []string) {
	for _, path := range paths {
		os.Remove(path)
	}
}
