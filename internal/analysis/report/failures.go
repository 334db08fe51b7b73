package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/internal/campaign/reliability"
)

const mostFailures = 20

func cause(r *run) string { return clip(r.Cause(), 200) }

// winnerFailures is one warning, or none if every run of the winner has a cost.
func (s *study) winnerFailures() []string {
	lines := reliability.Describe(s.Campaign, s.title())
	if len(lines) == 0 {
		return nil
	}
	return []string{clip(strings.Join(lines, " "), 4000)}
}

func (s *study) failures() []block {
	train, test := keep(s.train.runs, (*run).failed), keep(s.test.runs, (*run).failed)
	failed := slices.Concat(train, test)
	if len(failed) == 0 {
		return nil
	}
	causes := make([]string, len(failed))
	for i, r := range failed {
		causes[i] = cause(r)
	}
	groups := tally(causes)
	t := newTable("Cause", ">Runs", ">Candidates", ">Instances")
	var examples []block
	for _, g := range head(groups, mostFailures) {
		runs := keep(failed, func(r *run) bool { return cause(r) == g.text })
		candidates, instances := map[int]bool{}, map[string]bool{}
		for _, r := range runs {
			candidates[r.Candidate], instances[s.Instance(r.Key).Name] = true, true
		}
		t.add(g.text, integer(g.count), integer(len(candidates)), integer(len(instances)))
		for _, r := range spread(runs, 3) {
			examples = append(examples, s.describeFailure(r))
		}
	}
	counts := integer(len(train)) + " of " + count(len(s.train.runs), "training run") +
		when(len(s.test.runs) > 0, " and "+integer(len(test))+" of "+count(len(s.test.runs), "test run"))
	what := "gave no cost"
	if s.Failures.Rejected == 0 {
		what = strings.Replace(s.Failures.Verb(), "was", "were", 1)
	}
	return []block{
		{Text: counts + " " + what + ". In a race they rank behind every other run; no mean includes them."},
		{Table: t}, omitted(len(groups), mostFailures, "causes"), folded("Examples of each cause", examples...),
	}
}

func (s *study) describeFailure(r *run) block {
	text := fmt.Sprintf("#%d on %s with seed %d\n%s\n%s", r.Candidate, clip(s.Instance(r.Key).Name, 300), r.Seed,
		clip(r.Failure, 1000), clip(cmp.Or(r.Command, s.Candidates[r.Candidate].Expression), 4000))
	if r.Output != "" {
		text += "\n\n" + clip(r.Output, 2000)
	}
	return block{Code: text}
}
