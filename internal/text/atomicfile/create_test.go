package atomicfile

import (
	"fmt"
	"os"
	"path/filepath"
	"sync"
	"testing"
)

func TestResultsWrittenAtOnceKeepTheirFilesTogether(t *testing.T) {
	const writers = 12
	dir := t.TempDir()
	names := func(n int) []string {
		return []string{filepath.Join(dir, fmt.Sprint(n, ".html")), filepath.Join(dir, fmt.Sprint(n, ".csv"))}
	}
	old := names(1)[1]
	if err := os.WriteFile(old, []byte("old"), 0o666); err != nil {
		t.Fatal(err)
	}
	written := make([][]string, writers)
	var group sync.WaitGroup
	for w := range writers {
		group.Go(func() {
			text := fmt.Append(nil, w)
			var err error
			written[w], err = Create(names, [][]byte{text, text})
			if err != nil {
				t.Error(err)
			}
		})
	}
	group.Wait()
	want := map[string]string{old: "old"}
	for w, paths := range written {
		for _, path := range paths {
			want[path] = fmt.Sprint(w)
		}
	}
	for path, text := range want {
		if got, _ := os.ReadFile(path); string(got) != text {
			t.Errorf("%s holds %q, want %q", path, got, text)
		}
	}
	if entries, _ := os.ReadDir(dir); len(entries) != 2*writers+1 || len(want) != len(entries) {
		t.Errorf("%d files, of which %d are accounted for", len(entries), len(want))
	}
}

func TestAFailedCreateLeavesNothing(t *testing.T) {
	dir := t.TempDir()
	names := func(int) []string { return []string{filepath.Join(dir, "a"), filepath.Join(dir, "missing", "b")} }
	_, err := Create(names, make([][]byte, 2))
	if entries, _ := os.ReadDir(dir); err == nil || len(entries) > 0 {
		t.Fatalf("error %v, files %v", err, entries)
	}
}
