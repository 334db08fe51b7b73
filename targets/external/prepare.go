package external

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
)

// A SetupError is a fault in one field of a [Program].
type SetupError struct {
	Field string // Runner, Launcher, Cmdline, Command, Evaluator or Dir
	Err   error
}

func (e *SetupError) Error() string { return e.Err.Error() }
func (e *SetupError) Unwrap() error { return e.Err }

// Prepare makes the program's paths absolute, and finds what would stop every
// run. names are the keys that calls will have in Values. The error is a [*SetupError].
func (p *Program) Prepare(names ...string) error {
	var err error
	p.Dir, err = filepath.Abs(p.Dir)
	if err != nil {
		return &SetupError{"Dir", err}
	}
	if info, err := os.Stat(p.Dir); err != nil || !info.IsDir() {
		return &SetupError{"Dir", fmt.Errorf("there is no folder %s to run in", p.Dir)}
	}
	if p.Command != "" {
		if err := p.checkCommand(names); err != nil {
			return &SetupError{"Command", err}
		}
	} else if err := p.checkTemplate(names); err != nil {
		return &SetupError{"Cmdline", err}
	} else if p.Runner == "" {
		return &SetupError{"Runner", errors.New("expected a runner or a command")}
	}
	for _, f := range []struct {
		name    string
		path    *string
		started bool
	}{{"Launcher", &p.Launcher, true}, {"Runner", &p.Runner, p.Launcher == ""}, {"Evaluator", &p.Evaluator, true}} {
		if *f.path == "" {
			continue
		}
		*f.path, err = find(*f.path, f.started)
		if err != nil {
			return &SetupError{f.name, err}
		}
	}
	return nil
}

func (p *Program) checkCommand(names []string) error {
	if err := p.checkTemplate(names); err != nil {
		return err
	}
	words := Split(p.Command, p.Dir)
	switch {
	case len(words) == 0:
		return errors.New("expected a program and its arguments")
	case placeholder.MatchString(words[0]):
		return fmt.Errorf("it begins with %s, but a value is never executed; expected a program", words[0])
	}
	_, err := exec.LookPath(p.locate(words[0]))
	if _, missing := os.Stat(within(p.Dir, words[0])); notFound(err) && missing == nil {
		return fmt.Errorf("%s is not on the PATH; for the file of that name, write ./%[1]s", words[0])
	}
	return explainStart(p.locate(words[0]), err)
}

// locate returns a command's first word as seen from the working directory.
func (p *Program) locate(word string) string {
	if filepath.Base(word) == word {
		return word
	}
	return filepath.Clean(within(p.Dir, word))
}

// find returns the absolute path of a file, or of a program on the PATH.
func find(name string, started bool) (string, error) {
	if found, err := exec.LookPath(name); err == nil {
		return filepath.Abs(found)
	}
	path, err := filepath.Abs(name)
	if err != nil {
		return "", err
	}
	_, err = os.Stat(path)
	if err == nil && started {
		_, err = exec.LookPath(path)
	}
	return path, explainStart(path, err)
}

// Files lists the program's own files: its runner and evaluator, or a command's program and script.
func (p *Program) Files() (files []string) {
	names := []string{p.Runner, p.Evaluator}
	words := Split(p.Command, p.Dir)
	if len(words) > 0 && filepath.Base(words[0]) == "env" {
		words = words[1:]
		for len(words) > 0 && strings.Contains(words[0], "=") {
			words = words[1:]
		}
	}
	for _, word := range words[:min(len(words), 2)] {
		names = append(names, within(p.Dir, word))
	}
	if p.Persistent { // its arguments are the same for all runs, such as the file that holds an R function
		for _, word := range Split(p.Cmdline, p.Dir) {
			names = append(names, within(p.Dir, word))
		}
	}
	for _, name := range names {
		if info, err := os.Stat(name); err == nil && info.Mode().IsRegular() {
			files = append(files, filepath.Clean(name))
		}
	}
	return files
}

func notFound(err error) bool { return errors.Is(err, exec.ErrNotFound) || errors.Is(err, exec.ErrDot) }

// explainStart says why a file cannot be started, since the system's words mislead.
func explainStart(path string, err error) error {
	interpreter, isScript := interpreterOf(path)
	info, missing := os.Stat(path)
	switch {
	case err == nil:
		return nil
	case notFound(err) && filepath.Base(path) == path:
		return fmt.Errorf("there is no program %s on the PATH", path)
	case errors.Is(missing, fs.ErrNotExist):
		return fmt.Errorf("there is no file %s", path)
	case missing == nil && info.IsDir():
		return fmt.Errorf("%s is a folder; expected a program", path)
	case errors.Is(err, fs.ErrPermission):
		return fmt.Errorf("%s is not executable; use chmod +x, or name an interpreter to launch it", path)
	case isScript && strings.HasSuffix(interpreter, "\r"):
		return fmt.Errorf("%s has Windows line ends, which spoil its #! line; save it with Unix ones", path)
	case isScript && errors.Is(err, fs.ErrNotExist):
		return fmt.Errorf("%s asks for the interpreter %s, which is not there", path, interpreter)
	case strings.HasPrefix(interpreter, byteOrderMark+"#!"):
		return fmt.Errorf("%s has a byte-order mark, which spoils its #! line; save it without one", path)
	case errors.Is(err, syscall.ENOEXEC) || notFound(err):
		return fmt.Errorf("%s is no program for this system; a script needs a first line such as #!/bin/sh, or an interpreter to launch it", path)
	}
	return fmt.Errorf("cannot start %s: %v", path, err) //nolint:errorlint // it is no missing input
}

func interpreterOf(path string) (string, bool) {
	first, _ := firstLine(path)
	return strings.CutPrefix(first, "#!")
}

// bareScript returns the path of a command's program, if that is text with no #! line.
func (p *Program) bareScript(word string) (string, bool) {
	path, err := exec.LookPath(p.locate(word))
	if err != nil {
		return "", false
	}
	first, ok := firstLine(path)
	return path, ok && !strings.Contains(first, "\x00") && !strings.HasPrefix(strings.TrimPrefix(first, byteOrderMark), "#!")
}

// firstLine reads as much of a file as the system does to start it.
func firstLine(path string) (string, bool) {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return "", false
	}
	const headBytes = 256
	file, err := os.Open(path)
	if err != nil {
		return "", false
	}
	defer file.Close()
	head, _ := io.ReadAll(io.LimitReader(file, headBytes))
	first, _, _ := bytes.Cut(head, []byte("\n"))
	return string(first), true
}
