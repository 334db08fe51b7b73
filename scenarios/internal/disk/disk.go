// Package disk resolves paths, and asks what lies at them.
package disk

import (
	"os"
	"path/filepath"
	"strings"

	"github.com/gramrace/gramrace/internal/text/textio"
)

// Resolve returns a path written in a file of dir, as seen from the working directory.
func Resolve(dir, path string) string {
	path = filepath.FromSlash(path)
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(dir, path)
}

// Absolute falls back on the path itself when there is no working directory.
func Absolute(path string) string {
	if abs, err := filepath.Abs(path); err == nil {
		return abs
	}
	return path
}

// Relative returns path as seen from dir, with forward slashes.
func Relative(dir, path string) string {
	if rel, err := filepath.Rel(Absolute(dir), Absolute(path)); err == nil {
		path = rel
	}
	return filepath.ToSlash(path)
}

// Exists reports whether there is a file or a folder at path, or the workbook of a FILE#SHEET.
func Exists(path string) bool {
	file, _ := textio.SplitSheet(path)
	_, err := os.Stat(file)
	return err == nil
}

// IsRegular reports whether path is a file, and no folder, pipe or device.
func IsRegular(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

// SameFile reports whether two paths lead to one file.
func SameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

// Operand keeps a path from being taken for a flag.
func Operand(path string) string {
	if strings.HasPrefix(path, "-") {
		return "./" + path
	}
	return path
}
