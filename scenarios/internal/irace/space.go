package irace

import (
	"cmp"
	"errors"

	"github.com/gramrace/gramrace/internal/campaign/iracefile"
	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/internal/campaign/spacefile"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/scenarios/internal/disk"
	"github.com/gramrace/gramrace/scenarios/internal/fingerprint"
	"github.com/gramrace/gramrace/scenarios/internal/flags"
	"github.com/gramrace/gramrace/scenarios/internal/spec"
)

// readSpace reads the parameter file, in any of its formats.
func (r *reader) readSpace() error {
	path := r.pathOr("parameterFile", flags.IraceParameters)
	o := iracefile.ParameterOptions{Digits: r.Int("digits"), ForbiddenFile: r.Path("forbiddenFile"), ACLib: r.On("aclib")}
	if err := cmp.Or(r.atMost("digits", maxDigits), r.need("parameterFile", path), r.need("forbiddenFile", o.ForbiddenFile)); err != nil {
		return err
	}
	text, err := textio.ReadText(path)
	if err != nil {
		return err
	}
	switch {
	case spacefile.Recognise(path, text):
		err = r.parseSpaceFile(path, text, o)
	case r.Text("parameterSwitch") != "":
		err = r.Errorf("parameterSwitch", "%v", spacefile.ErrOwnSwitches)
	default:
		r.space, err = iracefile.ParseParametersWith(path, text, o)
	}
	if err != nil {
		return err
	}
	if r.spaceFile == nil {
		text = r.space.String() // with what the options have added
	}
	r.sources = []journal.Source{{Key: spec.IraceParametersKey, Name: disk.Absolute(path), Hash: fingerprint.Text(text), Text: text}}
	return spec.CheckLegal(path, r.space)
}

// parseSpaceFile reads PCS or ConfigSpace's JSON.
func (r *reader) parseSpaceFile(path, text string, o iracefile.ParameterOptions) (err error) {
	if o.ForbiddenFile != "" {
		return r.Errorf("forbiddenFile", "this goes with irace's parameter files; write the rules as forbidden clauses in %s", path)
	}
	if o.Digits != 0 {
		r.note("digits", "has no effect; each real of a PCS or ConfigSpace file gets the digits that its range needs")
	}
	style := r.Text("parameterSwitch")
	switch {
	case o.ACLib && style != "":
		return r.Errorf("parameterSwitch", "aclib decides the switches itself")
	case o.ACLib:
		style = spacefile.ACLibStyle
	case style != "":
		if err := spacefile.CheckStyle(style); err != nil {
			return r.Errorf("parameterSwitch", "%v", err)
		}
		r.settings["parameterSwitch"] = style
	}
	r.spaceFile, err = spacefile.Parse(path, text, style)
	if err != nil {
		return err
	}
	r.space = r.spaceFile.Space
	for _, note := range r.spaceFile.Notes {
		r.notes = append(r.notes, errors.New(note))
	}
	return nil
}
