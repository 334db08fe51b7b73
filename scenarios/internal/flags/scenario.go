package flags

import (
	"path/filepath"
	"regexp"
	"strings"

	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/scenarios/internal/disk"
	"github.com/gramrace/gramrace/scenarios/internal/spec"
)

// The files that are looked for in the working directory.
const (
	DefaultScenario = "scenario.toml"
	IraceScenario   = "scenario.txt"
	IraceParameters = "parameters.txt"
)

// ChooseScenario returns the scenario of a new campaign, or "" if there is none.
func (f *Flags) ChooseScenario() string {
	hasProgram := f.Irace["targetRunner"] != "" || f.Irace["parameterFile"] != ""
	switch {
	case f.Scenario != "":
		return f.Scenario
	case disk.Exists(DefaultScenario) && !hasProgram && (f.IraceOnly() == "" || !disk.Exists(IraceScenario)):
		return DefaultScenario
	case disk.Exists(IraceScenario):
		return IraceScenario
	case f.IraceOnly() != "" || disk.Exists(IraceParameters):
		return spec.FlagsOnly
	}
	return ""
}

// longestHead is how many bytes tell the kind of a scenario.
const longestHead = 1 << 20

var tomlTable = regexp.MustCompile(`(?m)^\s*(\[\s*(target|instances|race)\s*\]|(target|race)\s*[.=]|version\s*=)`)

// IsIrace tells the two kinds of scenario apart, by name or else by content.
func IsIrace(file string) bool {
	if file == spec.FlagsOnly {
		return true
	}
	if strings.EqualFold(filepath.Ext(file), ".toml") || filepath.Base(file) == journal.FileName || !disk.IsRegular(file) {
		return false
	}
	text, err := textio.ReadText(file)
	return err == nil && !tomlTable.MatchString(text[:min(len(text), longestHead)])
}
