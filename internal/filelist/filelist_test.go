package filelist

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"
)

func TestExpand(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.CopyFS(".", fstest.MapFS{"d/a.txt": {}, "d/b.txt": {}, "d/.hidden": {}, "d/sub/c.txt": {}, "d/[a].txt": {}}); err != nil {
		t.Fatal(err)
	}
	for word, want := range map[string]string{
		"d":         "d/[a].txt d/a.txt d/b.txt",
		"d/?.txt#2": "d/a.txt#2 d/b.txt#2",
		"d/[a].txt": "d/[a].txt",
		"d/.hidden": "d/.hidden",
		"d/[":       "",
		"absent":    "",
	} {
		if got := filepath.ToSlash(strings.Join(Expand(word), " ")); got != want {
			t.Errorf("%s stands for %q, want %q", word, got, want)
		}
	}
}
