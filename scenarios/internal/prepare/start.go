package prepare

import (
	"fmt"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/internal/campaign/history"
	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/racing"
	"github.com/gramrace/gramrace/scenarios/internal/flags"
	"github.com/gramrace/gramrace/scenarios/internal/spec"
	"github.com/gramrace/gramrace/scenarios/internal/starting"
)

// addFlaggedStarts adds the starts that flags name to the scenario's own.
// A resumed campaign remembers them.
func addFlaggedStarts(s *spec.Spec, f flags.Flags, earlier *journal.Header) error {
	reader := starting.Reader{Dir: ".", Space: s.Space, Grammar: s.Grammar, Defaults: s.Defaults, Note: s.Note}
	if s.Builtin != nil {
		reader.Problem = s.Builtin.Problem
	}
	names := f.Start
	if earlier != nil {
		reader.Earlier = slices.DeleteFunc(slices.Clone(earlier.Start), func(start journal.Start) bool { return !start.Flagged })
		names = earlier.FlaggedStarts()
		if len(f.Start) > 0 && !slices.Equal(f.Start, names) {
			return textio.Errorf(f.Folder, 0, "a campaign keeps the starts that it began with, and --start named [%s]; leave it out, or start a new campaign",
				strings.Join(names, ", "))
		}
	}
	if len(s.Start)+len(names) > spec.MaxCandidates {
		return textio.Errorf(s.File, 0, "%v", spec.ErrManyStarts)
	}
	for place, name := range names {
		start, err := reader.Winner(place, name)
		if err != nil {
			return textio.Errorf("--start "+name, 0, "%v", err)
		}
		start.AddTo(s)
		s.Start[len(s.Start)-1].Flagged = true
	}
	return nil
}

// settleHistory cuts the earlier runs to those that will be used, and says how many they are.
func settleHistory(s *spec.Spec) {
	if len(s.History) == 0 {
		return
	}
	if s.Rules.Sampling == racing.IraceSampling {
		s.History = nil
		s.Note(`sampling = "irace" has no model to learn from earlier runs, so it takes only their winners`)
		return
	}
	var leftOut int
	s.History, leftOut = history.Limit(s.History)
	note := "learning from " + history.Describe(s.History)
	if leftOut > 0 {
		note += fmt.Sprintf("; another %d, of the least tried configurations, are beyond the limit", leftOut)
	}
	s.Note(note)
}
