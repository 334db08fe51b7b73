package filelist

import (
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestAHashIgnoresCRLFAtAnyOffset(t *testing.T) {
	hash := func(content string) string {
		path := filepath.Join(t.TempDir(), "file")
		if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
		sum, err := Hash(path)
		if err != nil {
			t.Fatal(err)
		}
		return sum
	}
	for shift := range 3 {
		text := strings.Repeat("y", shift) + strings.Repeat("x\n", 1<<16) + "\r"
		if got := hash(strings.ReplaceAll(text, "\n", "\r\n")); got != plainHash(text) {
			t.Errorf("shifted by %d: %s", shift, got)
		}
	}
	if hash("\x00\r\n") != plainHash("\x00\r\n") {
		t.Error("a binary file was taken for text")
	}
}

func plainHash(text string) string { return fmt.Sprintf("%x", sha256.Sum256([]byte(text))) }
