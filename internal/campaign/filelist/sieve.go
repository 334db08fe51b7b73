package filelist

import (
	"bytes"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/internal/campaign/journal"
)

// A Sieve keeps what campaigns have written out of lists of instances. A
// campaign's folder is left out whole, unless the user named that very folder:
// then it is shared with instances, and only the campaign's own files are left out.
// The zero value is ready for use.
type Sieve struct {
	// Strays are what was left out with a campaign's folder, though no campaign wrote it.
	Strays []string
	// IsInstance, if set, tells the folders that are one instance each. They are listed as files are.
	IsInstance func(folder string) bool

	kept      map[string]bool // by absolute path
	campaigns map[string]bool // whether each folder seen so far holds one
}

// campaignFiles are the names that a campaign's folder may have, apart from hidden ones.
var campaignFiles = []string{
	journal.FileName, "best.toml", "runs.csv", "failures.txt", "report.html", "ablation.json", "join.toml",
}

// Keep lets a file through wherever it lies. A resumed campaign needs every instance that it began with.
func (s *Sieve) Keep(file string) {
	if s.kept == nil {
		s.kept = map[string]bool{}
	}
	for path := Absolute(file); !s.kept[path]; path = filepath.Dir(path) {
		s.kept[path] = true
	}
}

// Skips reports whether to leave out a file or folder that was found below the folder named.
func (s *Sieve) Skips(named, path string) bool {
	named, path = Absolute(named), Absolute(path)
	if s.kept[path] {
		return false
	}
	name := filepath.Base(path)
	written := slices.Contains(campaignFiles, name) || strings.HasPrefix(name, journal.FileName) || hidden(name)
	if written && s.isCampaign(filepath.Dir(path)) {
		return true
	}
	for folder := filepath.Dir(path); len(folder) > len(named); folder = filepath.Dir(folder) {
		if s.isCampaign(folder) {
			s.Strays = append(s.Strays, path)
			return true
		}
	}
	return false
}

func (s *Sieve) isInstance(folder string) bool { return s.IsInstance != nil && s.IsInstance(folder) }

func (s *Sieve) isCampaign(folder string) bool {
	found, seen := s.campaigns[folder]
	if !seen {
		if s.campaigns == nil {
			s.campaigns = map[string]bool{}
		}
		found = isJournal(filepath.Join(folder, journal.FileName))
		s.campaigns[folder] = found
	}
	return found
}

// isJournal tells a journal from a user's file of the same name. It looks only
// at the start, so that a damaged journal counts, and one without a header yet.
func isJournal(path string) bool {
	const start = `{"format":"gramrace-journal"`
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return false
	}
	file, err := os.Open(path)
	if err != nil {
		return true
	}
	defer file.Close()
	head, _ := io.ReadAll(io.LimitReader(file, 256)) // what cannot be read counts as empty
	head = bytes.ReplaceAll(head, []byte{0}, nil)    // an editor may have saved it as UTF-16
	return bytes.Contains(head, []byte("gramrace-journal")) || bytes.HasPrefix([]byte(start), head)
}

// Absolute is a path's absolute form, or the path itself when there is no working directory.
func Absolute(path string) string {
	if abs, err := filepath.Abs(path); err == nil {
		return abs
	}
	return path
}
