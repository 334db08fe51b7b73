// Package starter writes a small scenario that works as it stands, with its instances.
package starter

import (
	"bytes"
	"cmp"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"github.com/gramrace/gramrace/internal/text/program"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets"
)

const trainCount, testCount = 8, 4

const textExtension = ".txt"

// Form is the name, without its extension, of the example that a user fills in.
const Form = "example"

// A scenario has one of these lines about the problem's default.
const (
	startWithDefault  = "start = [\"default\"]   # the problem's default enters the first race, and the winner is compared with it\n"
	testedWithDefault = "# The winner is compared with the problem's default, which lies outside the grammar and so enters no race.\n"
)

var (
	//go:embed builtin.toml
	builtinScenario string
	//go:embed external
	externalFiles embed.FS
)

// A File is named with slashes, from the scenario's folder.
type File struct {
	Name string
	Text []byte
}

// ForProblem returns a scenario with the problem's example instances, if it has any.
func ForProblem(p *targets.Problem) ([]File, error) {
	var options []byte
	for _, option := range p.Options {
		if value, given := p.ExampleOptions[option.Name]; given {
			if option.Kind == targets.Text || option.Kind == targets.Path {
				value = strconv.Quote(value)
			}
			options = fmt.Appendf(options, "%s = %s\n", option.Name, value)
		}
	}
	grammar, start := grammarWithDefault(p)
	extension := cmp.Or(p.ExampleExtension, textExtension)
	files := []File{{"scenario.toml", fmt.Appendf(nil, program.Reword(builtinScenario), p.Summary, p.Name, grammar, options, start, extension)}}
	if p.Example == nil {
		return files, nil
	}
	var names []string
	for i := 1; i <= trainCount+testCount; i++ {
		names = append(names, instanceName(i, extension))
	}
	if p.ExampleExtension != "" {
		names = slices.Insert(names, 0, Form+extension)
	}
	for i, name := range names {
		var text bytes.Buffer
		if err := p.Example(&text, uint64(i+1)); err != nil {
			return nil, err
		}
		files = append(files, File{name, text.Bytes()})
	}
	return files, nil
}

// grammarWithDefault chooses a grammar that derives the problem's default, the problem's own
// if it can, and returns it with the scenario's line about the default.
func grammarWithDefault(p *targets.Problem) (name, start string) {
	preset, err := p.Heuristic("default")
	if err != nil {
		return p.Grammar, ""
	}
	for _, name := range append([]string{p.Grammar}, preset.Family().Grammars()...) {
		g, _, err := p.LoadGrammar(name)
		if err != nil {
			continue
		}
		_, err = g.Encode(preset.Derivation())
		if err == nil {
			return name, startWithDefault
		}
	}
	return p.Grammar, testedWithDefault
}

// External returns a scenario with a small program to tune, in a language that the system has.
func External() ([]File, error) {
	// In many locales awk would read and print decimal commas.
	script, command := "anneal.awk", "env LC_ALL=C awk -f anneal.awk --"
	if runtime.GOOS == "windows" {
		script, command = "anneal.ps1", "powershell -NoProfile -ExecutionPolicy Bypass -File anneal.ps1"
	}
	var files []File
	for _, name := range []string{"scenario.toml", "parameters.txt", script} {
		text, err := externalFiles.ReadFile("external/" + name)
		if err != nil {
			return nil, err
		}
		filled := strings.ReplaceAll(program.Reword(string(text)), "PROGRAM", command)
		files = append(files, File{name, []byte(filled)})
	}
	for i := 1; i <= trainCount+testCount; i++ {
		var cities []byte
		for state, n := i, 0; n < 40+2*i; n++ {
			state = (state*1103 + 12345) % 1_000_003
			cities = fmt.Appendln(cities, state%1000, state/1000)
		}
		files = append(files, File{instanceName(i, textExtension), cities})
	}
	return files, nil
}

func instanceName(i int, extension string) string {
	if i <= trainCount {
		return fmt.Sprintf("train/%02d%s", i, extension)
	}
	return fmt.Sprintf("test/%02d%s", i, extension)
}

// Write writes the files into dir, or none if any of them, or a folder of theirs, is there already.
func Write(dir string, files []File) error {
	if info, err := os.Stat(dir); err == nil && !info.IsDir() {
		return textio.Errorf(dir, 0, "this is a file; expected a folder for the scenario")
	}
	for _, f := range files {
		top, _, _ := strings.Cut(f.Name, "/")
		if _, err := os.Lstat(filepath.Join(dir, top)); err == nil {
			return textio.Errorf(filepath.Join(dir, top), 0, "it is there already, and nothing was written; name a new folder: gramrace init DIR")
		}
	}
	for _, f := range files {
		if err := create(filepath.Join(dir, filepath.FromSlash(f.Name)), f.Text); err != nil {
			return err
		}
	}
	return nil
}

func create(path string, text []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), fs.ModePerm); err != nil {
		return err
	}
	mode := fs.FileMode(0o666)
	if bytes.HasPrefix(text, []byte("#!")) {
		mode = fs.ModePerm
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	_, err = file.Write(text)
	return errors.Join(err, file.Close())
}
