package main

import (
	"fmt"
	"maps"
	"path/filepath"
	"strings"
	"testing"

	"github.com/BurntSushi/toml"
)

// TestManualTOML has gramrace read each export, and try each scenario.
func TestManualTOML(t *testing.T) {
	t.Parallel()
	for _, p := range readManual(t) {
		for _, b := range p.blocks {
			if b.language != "toml" && !strings.HasPrefix(strings.TrimSpace(b.text), "[target]") {
				continue
			}
			t.Run(fmt.Sprint(p.name, ":", b.line), func(t *testing.T) {
				t.Parallel()
				s := newSandbox(t, p.name)
				text, command := b.text, "gramrace export shown.toml"
				if !strings.Contains(text, "gramrace-export") {
					text, command = completeScenario(t, text), "gramrace tune shown.toml --check"
				}
				saveText(t, filepath.Join(s.dir, "shown.toml"), text)
				s.start(t, command, text)(t)
			})
		}
	}
}

// completeScenario adds what an excerpt lacks. Keys before any table are of [target].
func completeScenario(t *testing.T, excerpt string) string {
	if !strings.HasPrefix(strings.TrimSpace(excerpt), "[") {
		excerpt = "[target]\n" + excerpt
	}
	var shown map[string]map[string]any
	if _, err := toml.Decode(excerpt, &shown); err != nil {
		t.Fatal(err)
	}
	whole := map[string]map[string]any{
		"target":    {"problem": "test-assignment", "work": 1e6},
		"instances": {"train": "rooms/train"},
	}
	if target := shown["target"]; target["command"] != nil || target["runner"] != nil {
		whole["target"] = map[string]any{"parameters": "parameters.txt"}
		maps.Copy(whole["target"], target)
		shown["target"] = whole["target"]
	}
	maps.Copy(whole, shown)
	text, err := toml.Marshal(whole)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}
