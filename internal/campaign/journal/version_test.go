package journal

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// A release that reads only version 1 must refuse a new journal by its version, before it meets an unknown key.
func TestANewJournalHasVersion2(t *testing.T) {
	folder := t.TempDir()
	w, err := Open(folder)
	if err != nil {
		t.Fatal(err)
	}
	defer w.Close()
	if err := w.Begin(Header{UncutCosts: true}); err != nil {
		t.Fatal(err)
	}
	header, err := ReadHeader(folder)
	if err != nil || header.Version != 2 || !header.UncutCosts {
		t.Errorf("read %+v, %v", header, err)
	}
}

func TestAJournalOfVersion1KeepsItsVersion(t *testing.T) {
	const stored = `{"format":"gramrace-journal","version":1,"train":[{"name":"a"}]}` + "\n"
	folder := t.TempDir()
	path := filepath.Join(folder, FileName)
	if err := os.WriteFile(path, []byte(stored), 0o666); err != nil {
		t.Fatal(err)
	}
	w, err := Open(folder)
	if err != nil {
		t.Fatal(err)
	}
	defer w.Close()
	if err := w.Append(Entry{Candidate: &Candidate{ID: 1}}); err != nil {
		t.Fatal(err)
	}
	c, err := Read(folder)
	if err != nil || c.Header.Version != 1 || len(c.Candidates) != 1 {
		t.Fatalf("read %+v, %v", c, err)
	}
	text, err := os.ReadFile(path)
	if err != nil || !strings.HasPrefix(string(text), stored) {
		t.Errorf("the journal is %s, %v", text, err)
	}
}

func TestATakeoverRaisesTheVersionAndChangesNothingElse(t *testing.T) {
	const (
		header   = `{"format":"gramrace-journal","settings":{"version":"1"}, "version" : 1,"train":[{"name":"a"}]}`
		entry    = `{"candidate":{"id":1,"iteration":0,"values":null}}`
		takeover = `{"takeover":{"revision":7}}` + "\n"
	)
	raised := strings.Replace(header, ": 1", ": 2", 1)
	for stored, want := range map[string]string{
		header + "\n" + entry + "\n":                    raised + "\n" + entry + "\n",
		header + "\n" + entry:                           raised + "\n" + entry + "\n",
		header + "\n" + entry + "\n" + `{"run":{"cand`:  raised + "\n" + entry + "\n",
		"\uFEFF\r\n" + header + "\r\n" + entry + "\r\n": "\r\n" + raised + "\r\n" + entry + "\r\n",
	} {
		folder := t.TempDir()
		path := filepath.Join(folder, FileName)
		if err := os.WriteFile(path, []byte(stored), 0o666); err != nil {
			t.Fatal(err)
		}
		w, err := Open(folder)
		if err != nil {
			t.Fatal(err)
		}
		if err := errors.Join(w.Append(Entry{Takeover: &Takeover{Revision: 7}}), w.Close()); err != nil {
			t.Fatal(err)
		}
		text, err := os.ReadFile(path)
		if err != nil || string(text) != want+takeover {
			t.Errorf("%q became %q, %v", stored, text, err)
		}
		c, err := Read(folder)
		if err != nil || c.Revision() != 7 || c.TakenOver.Candidates != 1 {
			t.Errorf("read %+v, %v", c, err)
		}
	}
}
