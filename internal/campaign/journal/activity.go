package journal

// Activity is what one component of a heuristic did in a run.
type Activity struct {
	// Work is its own, without its children's. A component that is too quick to be
	// measured apart, such as a kind of move, has none: its work is its parent's.
	Work int64 `json:"w,omitempty"`
	// Improvements counts the new best solutions that were found during that work.
	Improvements int64 `json:"i,omitempty"`
	// Last marks the component that made the run's last improvement.
	Last bool `json:"last,omitempty"`
	// Idle marks a component that was never called, or never did its own job.
	Idle bool `json:"idle,omitempty"`
}

// A Share is what one component of a heuristic did over several runs.
type Share struct {
	// Work and Improvements are its own shares of the runs' totals, from 0 to 1.
	Work, Improvements float64
	// Last is the share of the runs in which it made the last improvement.
	Last float64
	// Acted is the number of runs in which it acted, of the Runs that have a record.
	Acted, Runs int
}

// Shares sums the activity of a candidate over its runs that count, in training and test. The
// result is in preorder of the candidate's derivation, and nil if no run has a record.
func (c *Campaign) Shares(candidate int) []Share {
	var own []Run
	for _, run := range c.Runs {
		if run.Candidate == candidate {
			own = append(own, run)
		}
	}
	return SumActivity(own)
}

// SumActivity is [Campaign.Shares] for any runs of one heuristic. It passes over runs
// without a record, and over those whose record is of another size than the first.
func SumActivity(runs []Run) []Share {
	var shares []Share
	var work, improvements float64
	for _, run := range runs {
		if shares == nil && len(run.Activity) > 0 {
			shares = make([]Share, len(run.Activity))
		}
		if len(run.Activity) != len(shares) {
			continue
		}
		for i, a := range run.Activity {
			shares[i].add(a)
			work += float64(max(a.Work, 0))
			improvements += float64(max(a.Improvements, 0))
		}
	}
	for i := range shares {
		shares[i].Work /= max(work, 1)
		shares[i].Improvements /= max(improvements, 1)
		shares[i].Last /= float64(shares[i].Runs)
	}
	return shares
}

func (s *Share) add(a Activity) {
	s.Runs++
	s.Work += float64(max(a.Work, 0))
	s.Improvements += float64(max(a.Improvements, 0))
	if a.Last {
		s.Last++
	}
	if !a.Idle {
		s.Acted++
	}
}
