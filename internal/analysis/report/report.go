// Package report turns a campaign's journal into one HTML page that needs no
// network. It reads nothing but the campaign's folder, and takes no lock.
//
// A [study] indexes the runs. Each section is a method of it, in a file of its
// own, that returns plain blocks: text, tables and plots. page.go sets them.
package report

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/internal/text/atomicfile"
	"github.com/gramrace/gramrace/internal/text/textio"
)

// FileName is the report's name in a campaign's folder.
const FileName = "report.html"

// Write replaces the report in a campaign's folder, and returns its path.
func Write(folder string) (string, error) {
	page, err := Render(folder)
	if err != nil {
		return "", err
	}
	path := filepath.Join(folder, FileName)
	return path, atomicfile.Write(path, page)
}

// Render returns the report of the campaign in a folder, finished or not.
func Render(folder string) (_ []byte, err error) {
	// A panic becomes an error, so that a fault in the report does not cost the caller its own result.
	defer func() {
		if fault := recover(); fault != nil {
			err = fmt.Errorf("%s: cannot make a report of this journal: %v", folder, fault)
		}
	}()
	if info, err := os.Stat(folder); err != nil {
		return nil, textio.Errorf(folder, 0, "there is no such folder; expected a campaign's")
	} else if !info.IsDir() {
		return nil, textio.Errorf(folder, 0, "this is a file; expected a campaign's folder")
	}
	campaign, err := journal.ReadInput(folder)
	if err != nil {
		return nil, err
	}
	return newStudy(folder, campaign).page(folder).html()
}

func (s *study) page(folder string) page {
	p := page{Title: s.scenarioName(), Facts: s.facts()}
	if len(s.train.runs) == 0 {
		p.Sections = []section{{"answer", "Result", []block{{Warning: "No run has finished yet, so there is no result. To go on:"}, {Code: s.resume()}}}}
	} else {
		model := s.explain()
		p.Sections = []section{
			{"answer", "Result", s.answer()},
			{"progress", "Cost against budget", s.progress()},
			{"races", "Races", s.races()},
			{"choices", "Choices", s.choices()},
			{"parameters", "Parameters", s.parameters(model)},
			{"ablation", "Ablation", s.ablation(folder)},
			{"test", s.generalisationTitle(), s.generalisation()},
			{"failures", "Failed runs", s.failures()},
		}
	}
	p.Sections = append(p.Sections, section{"repeat", "Repeating it", s.repeat()})
	p.Sections = slices.DeleteFunc(p.Sections, func(s section) bool { return len(s.Blocks) == 0 })
	return p
}

func (s *study) facts() []string {
	h := s.Header
	state := "unfinished"
	if s.Outcome != nil {
		state = "finished"
	}
	instances := count(len(h.Train), "training instance")
	if len(h.Test) > 0 {
		instances = fmt.Sprintf("%d training and %s", len(h.Train), count(len(h.Test), "test instance"))
	}
	facts := []string{
		cmp.Or(h.Settings["target.problem"], "external program"), state,
		count(len(s.train.runs), "training run") + when(len(s.Runs) > 0 && s.Failures.Total() == 0, ", none failed"),
		count(len(s.train.of), "candidate"), when(len(s.Races) > 0, count(len(s.Races), "race")),
		instances, fmt.Sprintf("seed %d", h.Seed), "folder " + s.folder,
	}
	return slices.DeleteFunc(facts, func(fact string) bool { return fact == "" })
}

// scenarioName is that of the scenario's file, or of its folder if the file has the usual name.
// A campaign that irace's flags alone described is named after its working directory.
func (s *study) scenarioName() string {
	paths := s.Header.Scenario
	if len(paths) == 0 && s.Header.Irace != nil {
		paths = s.Header.Irace.Workdir
	}
	if len(paths) == 0 {
		return s.folder
	}
	// The journal may be from a system with the other separator.
	parts := strings.FieldsFunc(paths[len(paths)-1], func(r rune) bool { return r == '/' || r == '\\' })
	if n := len(parts); n > 0 && len(s.Header.Scenario) > 0 {
		parts[n-1] = strings.TrimSuffix(parts[n-1], filepath.Ext(parts[n-1]))
		if parts[n-1] == "" || strings.EqualFold(parts[n-1], "scenario") {
			parts = parts[:n-1]
		}
	}
	if len(parts) == 0 {
		return s.folder
	}
	return clip(parts[len(parts)-1], 120)
}
