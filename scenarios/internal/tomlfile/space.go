package tomlfile

import (
	"errors"

	"github.com/gramrace/gramrace/grammar"
	"github.com/gramrace/gramrace/internal/campaign/iracefile"
	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/internal/campaign/spacefile"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/racing/space"
	"github.com/gramrace/gramrace/scenarios/internal/disk"
	"github.com/gramrace/gramrace/scenarios/internal/fingerprint"
	"github.com/gramrace/gramrace/scenarios/internal/spec"
)

// loadSpace reads a program's grammar or parameter file. It returns the program's defaults, if the file has them.
func (s *scenario) loadSpace(out *spec.Spec) (defaults space.Config, err error) {
	key := "parameters"
	if s.target.Has("grammar") {
		key = "grammar"
	}
	path := disk.Resolve(s.dir, s.target.Text(key))
	text, err := textio.ReadText(path)
	if err != nil {
		return nil, s.target.At(key, err)
	}
	isSpaceFile := key == "parameters" && spacefile.Recognise(path, text)
	if !isSpaceFile {
		text = textio.Plain(text)
	}
	out.Sources = []journal.Source{{Key: "target." + key, Name: disk.Absolute(path), Hash: fingerprint.Text(text), Text: text}}
	switch {
	case isSpaceFile:
		defaults, err = s.parseSpaceFile(out, path, text)
	case s.target.Has("switch"):
		return nil, s.target.At("switch", spacefile.ErrOwnSwitches)
	case key == "grammar":
		out.Grammar, err = grammar.Parse(path, text)
		if err != nil {
			return nil, placed(err)
		}
		out.Space = out.Grammar.Space()
		return nil, nil
	default:
		out.Space, err = iracefile.ParseParameters(path, text)
	}
	if err != nil {
		return nil, s.target.At(key, err)
	}
	return defaults, spec.CheckLegal(path, out.Space)
}

// parseSpaceFile reads PCS or ConfigSpace's JSON, and returns the defaults.
func (s *scenario) parseSpaceFile(out *spec.Spec, path, text string) (space.Config, error) {
	style := s.target.Text("switch")
	if s.target.Has("switch") {
		s.target.Fail("switch", spacefile.CheckStyle(style))
	}
	if out.External.Program.ACLib {
		if style != "" {
			s.target.Fail("switch", errors.New("aclib decides the switches itself"))
		}
		style = spacefile.ACLibStyle
	}
	if err := s.target.Err(); err != nil {
		return nil, err
	}
	file, err := spacefile.Parse(path, text, style)
	if err != nil {
		return nil, err
	}
	out.Space, out.External.WholeValues = file.Space, true
	for _, note := range file.Notes {
		out.Note(note)
	}
	return file.Default, nil
}
