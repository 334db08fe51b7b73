// Package ablation finds which differences between two configurations matter.
// It walks from a source to a target one change at a time, always taking the
// best (Fawcett and Hoos, 2016), and keeps what it found in a campaign's folder.
//
// The types in this file are the format of that file.
package ablation

import (
	"encoding/json"
	"path/filepath"
	"strings"

	"github.com/gramrace/gramrace/internal/text/atomicfile"
	"github.com/gramrace/gramrace/internal/text/textio"
)

// FileName is an ablation's name in a campaign's folder.
const FileName = "ablation.json"

const (
	format  = "gramrace-ablation"
	version = 1

	// mostObjects bounds the JSON objects in a file, and so the memory: an object of two bytes becomes
	// a Step of two hundred.
	mostObjects = 200_000
)

// A Result is a path of configurations, all measured on the same instances and seeds.
type Result struct {
	Format  string `json:"format"`
	Version int    `json:"version"`

	From string `json:"from"` // names of the two ends
	To   string `json:"to"`
	// Winner is the campaign's best candidate at the time. If it now has another, this is out of date.
	Winner int `json:"winner"`

	Method      string `json:"method"` // full or racing
	Set         string `json:"set"`    // train or test
	Instances   int    `json:"instances"`
	Repetitions int    `json:"repetitions"` // seeds on each instance
	Seed        uint64 `json:"seed"`
	Runs        int    `json:"runs"` // in all
	// Maximise is set if every instance is maximised. Means are then objectives, and otherwise costs.
	Maximise bool `json:"maximise,omitempty"`
	// Relative is set if gains are in per cent, and not in the objective's units.
	Relative bool `json:"relative,omitempty"`
	// Over is what intervals and tests count as independent: instances, or in an older file runs.
	Over string `json:"over"`

	// Path starts with the source, which has no changes, and ends with the target.
	Path []Step `json:"path"`
	// Total is the target against the source.
	Total Effect `json:"total"`
}

// A Step is a configuration on the path.
type Step struct {
	// Changes lead here from the step before. There are several only where
	// none of them is legal alone.
	Changes []Change `json:"changes,omitempty"`
	// Follows are the parameters that these changes activate, deactivate or push out of range.
	Follows []Change `json:"follows,omitempty"`

	Values     map[string]string `json:"values"`
	Expression string            `json:"expression"` // a derivation, or a program's switches

	Mean     float64 `json:"mean"` // of the runs that did not fail; 0 if all did
	Failures int     `json:"failures,omitempty"`

	Effect     Effect `json:"effect"`     // against the step before
	Cumulative Effect `json:"cumulative"` // against the source
}

// A Change is a parameter's old and new value. An inactive one has "".
type Change struct {
	Parameter string `json:"parameter"`
	From      string `json:"from"`
	To        string `json:"to"`
}

// An Effect compares two configurations run for run.
type Effect struct {
	// Gain is positive for an improvement, in either sense. It is the mean over
	// the pairs of runs in which neither failed.
	Gain float64 `json:"gain"`
	// Interval is Gain's at 95%, or nil if there are too few pairs for one.
	Interval *Interval `json:"interval,omitempty"`
	// P is two-sided. A step's is corrected for the number of steps.
	P float64 `json:"p"`
	// Mended is how many fewer runs failed.
	Mended  int     `json:"mended,omitempty"`
	Verdict Verdict `json:"verdict"`
}

// An Interval is a confidence interval.
type Interval struct {
	Low  float64 `json:"low"`
	High float64 `json:"high"`
}

// A Verdict is what the runs say of an effect, in words fit to show.
type Verdict string

// The verdicts.
const (
	Better   Verdict = "better"
	Worse    Verdict = "worse"
	Slight   Verdict = "slight" // clear, but under 2% of all the clear gains and losses
	Unclear  Verdict = "unclear"
	NoEffect Verdict = "no effect" // every run gave the same cost
)

// Read reads the ablation in a campaign's folder. If there is none, the error
// matches [io/fs.ErrNotExist].
func Read(folder string) (*Result, error) {
	path := filepath.Join(folder, FileName)
	text, err := textio.ReadText(path)
	if err != nil {
		return nil, err
	}
	return parse(path, text)
}

func parse(path, text string) (*Result, error) {
	if strings.Count(text, "{") > mostObjects {
		return nil, textio.Errorf(path, 0, "it has more objects than the limit of %d", mostObjects)
	}
	data := []byte(text)
	// The version is read on its own first, since a newer file may not fit these types.
	var stamp struct {
		Format  string
		Version int
	}
	if err := json.Unmarshal(data, &stamp); err != nil || stamp.Format != format || stamp.Version < 1 {
		return nil, textio.Errorf(path, 0, "expected an ablation as gramrace ablate writes it")
	}
	if stamp.Version > version {
		return nil, textio.Errorf(path, 0, "it has format version %d, from a newer gramrace; this one reads up to version %d", stamp.Version, version)
	}
	var r Result
	if err := json.Unmarshal(data, &r); err != nil {
		return nil, textio.Errorf(path, 0, "damaged: %v; run gramrace ablate again", err)
	}
	if len(r.Path) < 2 {
		return nil, textio.Errorf(path, 0, "damaged: expected a path of two configurations or more; run gramrace ablate again")
	}
	return &r, nil
}

// Write replaces the ablation in a campaign's folder.
func (r *Result) Write(folder string) error {
	r.Format, r.Version = format, version
	data, err := json.MarshalIndent(r, "", "  ")
	if err != nil {
		return err
	}
	return atomicfile.Write(filepath.Join(folder, FileName), append(data, '\n'))
}
