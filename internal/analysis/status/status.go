// Package status says how a campaign stands, from its folder alone. It takes no lock and writes nothing.
package status

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/gramrace/gramrace/internal/campaign/journal"
)

// The states of a campaign.
const (
	running     = "running"
	interrupted = "interrupted"
	killed      = "killed"
	finished    = "finished"
)

// starting is the phase before the journal has a header.
const starting = "starting"

// A Status is a campaign at one moment. Its JSON is described in docs/campaigns.md.
type Status struct {
	State   string  `json:"state"`
	Phase   string  `json:"phase"`
	Host    *string `json:"host"`
	Process *int    `json:"pid"`

	Runs        int      `json:"runs"`
	TestRuns    int      `json:"test_runs"`
	Budget      Budget   `json:"budget"`
	Progress    float64  `json:"progress"`
	Seconds     float64  `json:"seconds"`
	SecondsLeft *float64 `json:"seconds_left"`

	Sense    string    `json:"sense"`
	Leader   *Leader   `json:"leader"`
	Failures []Failure `json:"failures"`
	InFlight []Flight  `json:"in_flight"`

	folder   string
	presence journal.Presence
	reported float64 // seconds, by the training runs
}

// A Budget has one field set.
type Budget struct {
	Runs     int     `json:"runs,omitempty"`
	Seconds  float64 `json:"seconds,omitempty"`
	Reported float64 `json:"reported_seconds,omitempty"`
}

// A Flight is a run under way.
type Flight struct {
	Candidate int     `json:"candidate"`
	Instance  string  `json:"instance"`
	Seed      uint64  `json:"seed"`
	Seconds   float64 `json:"seconds"`
	Worker    string  `json:"worker"` // empty while it waits for one
	Test      bool    `json:"test"`
	Ahead     bool    `json:"ahead"`
}

// Read returns the status of the campaign in a folder.
func Read(folder string) (*Status, error) {
	// The journal is read second, so that it has all that the snapshot refers
	// to, and a campaign that ends meanwhile is seen as finished.
	presence, observeErr := journal.Observe(folder)
	s := &Status{folder: folder, presence: presence, Failures: []Failure{}, InFlight: []Flight{}}
	if presence.Running {
		s.Host, s.Process = &presence.Host, &presence.Process
	}
	if presence.Running && !hasBegun(folder) {
		s.State, s.Phase = running, starting
		return s, nil
	}
	c, err := journal.Skim(folder)
	if err := cmp.Or(err, observeErr); err != nil {
		return nil, err
	}
	s.countRuns(c)
	s.findState(c)
	s.measureProgress(c)
	s.Sense = sense(c.Header.Train)
	s.Leader = findLeader(c, s.Sense)
	s.Failures = groupFailures(c)
	if s.State == running && presence.Snapshot != nil {
		s.listFlights(c)
	}
	return s, nil
}

func hasBegun(folder string) bool {
	_, err := journal.ReadHeader(folder)
	return !errors.Is(err, fs.ErrNotExist) && !errors.Is(err, journal.ErrEmpty)
}

func (s *Status) countRuns(c *journal.Campaign) {
	for _, run := range c.Runs {
		if run.Test {
			s.TestRuns++
		} else {
			s.Runs++
			s.reported += run.Reported
		}
	}
}

func (s *Status) findState(c *journal.Campaign) {
	switch {
	case c.Outcome != nil:
		s.State, s.Phase, s.Host, s.Process = finished, finished, nil, nil
		return
	case s.presence.Running:
		s.State = running
	case s.presence.Abandoned || !wasConcluded(s.folder):
		s.State = killed
	default:
		s.State = interrupted
	}
	switch {
	case s.presence.Snapshot != nil:
		s.Phase = s.presence.Snapshot.Phase
	case len(c.Runs) > 0 && c.Runs[len(c.Runs)-1].Test:
		s.Phase = journal.PhaseTest
	default:
		s.Phase = journal.PhaseTraining
	}
}

// wasConcluded looks for the table that tune writes whenever it ends tidily. It
// is the only sign of that in a campaign of the first release, which took no lease.
func wasConcluded(folder string) bool {
	_, err := os.Stat(filepath.Join(folder, "runs.csv"))
	return err == nil
}

func (s *Status) measureProgress(c *journal.Campaign) {
	budget, snapshot := c.Budget().Budget, s.presence.Snapshot
	training := s.Phase != finished && s.Phase != journal.PhaseTest
	clock := c.Clock
	if training && snapshot != nil {
		clock = max(clock, snapshot.Clock+s.presence.Age)
	}
	s.Seconds = seconds(clock)
	var spent float64
	switch {
	case budget.Time > 0:
		s.Budget.Seconds = budget.Time.Seconds()
		spent = clock.Seconds() / s.Budget.Seconds
	case budget.Reported > 0:
		s.Budget.Reported = budget.Reported
		spent = s.reported / budget.Reported
	default:
		s.Budget.Runs = budget.Runs
		spent = float64(s.Runs) / float64(max(budget.Runs, 1))
	}
	s.Progress = 1
	if training {
		s.Progress = min(max(spent, 0), 1)
	}
	switch {
	case s.State == finished:
		s.SecondsLeft = new(0.0)
	case snapshot != nil && snapshot.Left > 0:
		s.SecondsLeft = new(seconds(snapshot.Left))
	case training && s.Progress > 0:
		s.SecondsLeft = new(seconds(time.Duration(min(float64(clock)*(1/s.Progress-1), float64(longestEstimate)))))
	}
}

// longestEstimate keeps the time left within what a Duration holds.
const longestEstimate = 100 * 365 * 24 * time.Hour

func seconds(d time.Duration) float64 { return float64(d.Milliseconds()) / 1000 }

// listFlights gives the runs as the snapshot has them. The journal is a little later, but
// leaving out those that have ended since would show a campaign of short runs as idle.
func (s *Status) listFlights(c *journal.Campaign) {
	for _, f := range s.presence.Snapshot.InFlight {
		instances := c.Header.Train
		if f.Test {
			instances = c.Header.Test
		}
		if f.Instance < 0 || f.Instance >= len(instances) {
			continue
		}
		flight := Flight{
			Candidate: f.Candidate, Instance: instances[f.Instance].Name, Seed: f.Seed,
			Seconds: seconds(f.Age), Test: f.Test, Ahead: f.Ahead,
		}
		if !f.Waiting {
			flight.Worker = cmp.Or(f.Worker, s.presence.Host)
		}
		s.InFlight = append(s.InFlight, flight)
	}
	slices.SortFunc(s.InFlight, func(a, b Flight) int {
		return cmp.Or(cmp.Compare(b.Seconds, a.Seconds), cmp.Compare(a.Candidate, b.Candidate), cmp.Compare(a.Seed, b.Seed))
	})
}
