package export

import (
	"errors"
	"maps"
	"os"
	"path/filepath"
	"strings"

	"github.com/gramrace/gramrace/grammar"
	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/internal/text/keyfile"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets"
)

// Read reads an exported TOML or JSON file, or the best heuristic of a
// campaign's folder, finished or not.
func Read(path string) (*Export, error) {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return readFolderExport(path)
	} else if err == nil && filepath.Base(path) == journal.FileName {
		return readFolderExport(filepath.Dir(path))
	}
	text, err := textio.ReadText(path)
	if err != nil {
		return nil, err
	}
	return Parse(path, text)
}

// Parse reads an export in TOML or JSON. The file's name is for errors.
func Parse(file, text string) (*Export, error) {
	parse := keyfile.ParseTOML
	if strings.HasPrefix(strings.TrimSpace(text), "{") {
		parse = keyfile.ParseJSON
	}
	root, err := parse(file, text)
	if err != nil {
		return nil, err
	}
	if root.Value("format") != FormatName {
		return nil, root.Errorf("format", "expected a heuristic written by gramrace export, whose format is %q", FormatName)
	}
	root.Require("version", "a whole number")
	root.Version("export", Version)
	root.Allow("format", "version", "problem", "expression", "time", "work", "unfinished", "switches", "options", "defaults", "external", "values")
	if !root.Boolean("external") {
		root.Require("problem", "a problem's name")
		root.Require("expression", "a heuristic's expression")
	} else if root.Has("problem") {
		root.Fail("problem", errors.New("an export is of a built-in problem or of an external program, not both"))
	}
	e := &Export{
		Problem:    root.Text("problem"),
		Options:    targets.Options{},
		Expression: strings.TrimSpace(root.Text("expression")),
		Values:     root.Scalars("values"),
		Limit:      targets.Limit{Time: root.Duration("time"), Work: root.Integer("work", 1)},
		Switches:   root.Texts("switches"),
		Unfinished: root.Boolean("unfinished"),
		Defaults:   root.Scalars("defaults"),
	}
	maps.Copy(e.Options, root.Scalars("options"))
	if _, err := grammar.ParseExpression(e.Expression); root.Has("expression") {
		root.Fail("expression", err)
	}
	if root.Has("time") && root.Has("work") {
		root.Fail("work", errors.New("there is a time too; keep one of the two"))
	}
	if problem, err := targets.Lookup(e.Problem); err == nil {
		root.Fail("options", problem.CheckOptions(e.Options))
	}
	root.Fail("defaults", e.checkDefaults())
	if err := root.Err(); err != nil {
		return nil, err
	}
	e.keepMeaning()
	return e, nil
}
