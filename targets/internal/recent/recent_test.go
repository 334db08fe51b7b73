package recent

import (
	"os"
	"path/filepath"
	"testing"
	"time"
)

func TestAnInstanceIsTakenOnceAndOnlyFromTheSameFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "f")
	saved := func(at int64) Stamp {
		if err := os.WriteFile(path, []byte("text"), 0o600); err != nil {
			t.Fatal(err)
		}
		if err := os.Chtimes(path, time.Time{}, time.Unix(at, 0)); err != nil {
			t.Fatal(err)
		}
		return StampOf(path)
	}
	var shelf Shelf[string]
	first := saved(1e9)
	shelf.Put(first, map[int]string{2: "b", 3: "c"})
	if got, _ := shelf.Take(StampOf(path), 2); got != "b" {
		t.Errorf("#2 is %q", got)
	}
	if _, again := shelf.Take(first, 2); again {
		t.Error("#2 was taken twice")
	}
	changed := saved(1e9 + 1)
	changed.fresh = true
	shelf.Put(changed, map[int]string{3: "d"})
	for _, stamp := range []Stamp{changed, StampOf(path + "-missing")} {
		if got, ok := shelf.Take(stamp, 3); ok {
			t.Errorf("#3 of another file is %q", got)
		}
	}
}
