package iracefile

import (
	"strings"
	"testing"
)

func TestRunnerFunctionIsLeftToR(t *testing.T) {
	for _, code := range []string{
		"targetRunner = function(e, s) list(cost = 1)",
		"targetRunner <- function(e, s = f(1))\n{\n  x <- 'a\n} \\d'\n  if (x) 1\n  else 2 # )\n}",
		"library(x); .f <- function(e, s)\n  if (e) 1 else\n 2\ntargetRunner = .f",
		"source('f.R')\ntargetRunnerData = list(a = 1,\n b = 2)\ntargetRunner = f",
		"run = function(e, s) e$x +\n 1\ntargetRunner = 'run'",
	} {
		text := "seed = 5\n" + code + "\nmu = 3\n"
		s, err := parseScenario("s.txt", text, "persistent")
		if err != nil || !s.HasCode() || s.Int("seed") != 5 || s.Int("mu") != 3 {
			t.Errorf("%q: %+v, %v", code, s, err)
			continue
		}
		if notes := s.Notes(); (len(notes) == 1) != strings.HasPrefix(code, "source") {
			t.Errorf("%q has the notes %v", code, notes)
		}
		if _, err := parseScenario("s.txt", text); err == nil || !strings.Contains(err.Error(), "tune --persistent") {
			t.Errorf("%q without the flag: %v", code, err)
		}
	}
	for text, want := range map[string]string{
		"targetRunner = function(e, s) {\nseed = 5":      "s.txt:1: targetRunner",
		"targetRunner = function(e, s) 'a\nb'\nmu = f()": "s.txt:3: mu",
		"maxExperimnts = 5":                              "did you mean",
		"repairConfiguration = function(c) c":            "not supported",
	} {
		if _, err := parseScenario("s.txt", text, "persistent"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v, want %s", text, err, want)
		}
	}
}
