package report

import (
	"slices"
	"strings"

	"github.com/gramrace/gramrace/internal/campaign/journal"
)

// Worth says in a sentence or two whether the finished campaign in a folder found anything better than
// the problem's default or, for a program, than its starting configurations. It is empty
// if the test phase had nothing to compare with.
func Worth(folder string) (string, error) {
	c, err := journal.Read(folder)
	if err != nil {
		return "", err
	}
	s := newStudy(folder, c)
	if s.baseline != 0 || !s.tested() || len(s.starts) == 0 {
		return s.worth(), nil
	}
	return s.verdict(s.duels(s.test, s.starts)), nil
}

// findBaseline notes the candidates that the test phase has besides the winner and the starts.
func (s *study) findBaseline() {
	if baseline, ok := s.Baseline(); ok {
		s.baseline = baseline.ID
		if s.names[baseline.ID] == "" {
			s.names[baseline.ID] = s.Header.BaselineName()
		}
	}
	if raced, ok := s.Raced(); ok {
		s.raced = raced.ID
		if raced.ID != s.winner && s.names[raced.ID] == "" {
			s.names[raced.ID] = "unsimplified"
		}
	}
}

// rivals are those that the winner is held against: the starts and the problem's default.
func (s *study) rivals() []int {
	if s.baseline == 0 || slices.Contains(s.starts, s.baseline) {
		return s.starts
	}
	return append(slices.Clip(s.starts), s.baseline)
}

// worth compares the winner with the problem's default on the test instances. It is empty if there is no such comparison.
func (s *study) worth() string {
	const rival = "the problem's default"
	if s.baseline == 0 || !s.tested() {
		return ""
	}
	if s.baseline == s.winner {
		return "Tuning found nothing better than " + rival + ", which won."
	}
	d := s.test.duel(s.winner, s.baseline)
	gain := estimateMean(d.gains(d.scalable()))
	answer := "Tuning brought no clear gain. "
	switch {
	case d.ownFailed > d.otherFailed || d.ownFailed == d.otherFailed && gain.high < 0:
		answer = "Tuning did not pay off. "
	case gain.low > 0 || d.ownFailed < d.otherFailed && !(gain.mean < 0):
		answer = "Tuning paid off. "
	}
	return answer + d.verdict(rival, d.scalable())
}

// lead opens the report. It holds the winner against the default, and against the strongest start if that is another.
func (s *study) lead(p *phase) string {
	worth := s.worth()
	duels := s.duels(p, s.starts)
	startWon := slices.Contains(s.starts, s.winner)
	saysAll := s.winner == s.baseline || !startWon && (len(duels) == 0 || nearestOf(duels).rival == s.baseline)
	if worth != "" && saysAll {
		return worth
	}
	return strings.TrimSpace(s.verdict(duels) + " " + worth)
}

// simplification says what was removed from the winner of the races, and what that cost on the test instances.
func (s *study) simplification() []block {
	text := s.Simplified()
	if text == "" {
		return nil
	}
	if d := s.test.duel(s.winner, s.raced); d.instances() > 0 {
		text += " " + d.verdict("its unsimplified form", d.scalable())
	}
	return []block{{Text: text}, folded("Before it was simplified", block{Code: s.Candidates[s.raced].Expression})}
}
