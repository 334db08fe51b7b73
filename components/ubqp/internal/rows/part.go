package rows

import (
	"math"
	"slices"
)

// improvePart runs a method on the variables that a domain leaves free, for at most
// the given work. It reports whether the method exhausted them.
func (s *Search) improvePart(d *domain, method Method, work int64) bool {
	model, variables := d.remainder()
	x := slices.Clone(d.values)
	complete := func(part []uint8) {
		for i, v := range variables {
			x[v] = part[i]
		}
	}
	part := *s
	part.model = model
	part.best = &record{value: math.Inf(1), excess: math.Inf(1)}
	part.deadline = *s.spent + min(work, s.deadline-*s.spent)
	part.report = func(found []uint8, value float64) {
		if !s.best.feasible || s.best.value-value > s.model.step/2 {
			complete(found)
			s.store(x, value, 0, true)
		}
	}
	start := make([]uint8, len(variables))
	for i, v := range variables {
		start[i] = s.best.x[v]
	}
	d.charge(s)
	part.Offer(start)
	if len(variables) == 0 {
		return true
	}
	exhausted := part.Call(method)
	if !s.best.feasible {
		complete(part.best.x)
		s.Offer(x)
	}
	return exhausted
}

// remainder returns the model of the free variables, and their numbers in this one.
// Its objective has the same values.
func (d *domain) remainder() (*Model, []int32) {
	var variables []int32
	place := make([]int32, d.size())
	for v, value := range d.values {
		if value == free {
			place[v] = int32(len(variables))
			variables = append(variables, int32(v))
		}
	}
	// The rows that may still be violated get their entries by way of the free columns.
	var rows []Row
	rowPlace := make([]int32, len(d.rows))
	for k, l := range d.limits {
		rowPlace[k] = -1
		if d.low[k] < l.min || d.high[k] > l.max {
			rowPlace[k] = int32(len(rows))
			rows = append(rows, Row{Min: max(l.min, d.low[k]) - d.low[k], Max: min(l.max, d.high[k]) - d.low[k]})
		}
	}
	for i, v := range variables {
		for _, e := range d.columns[v] {
			if at := rowPlace[e.At]; at >= 0 {
				r := &rows[at]
				r.Entries = append(r.Entries, Entry{int32(i), e.Coefficient})
				// The sides were measured from the lowest sum, which has this entry if it is negative.
				r.Min += min(e.Coefficient, 0)
				r.Max += min(e.Coefficient, 0)
			}
		}
	}
	for k := range rows {
		rows[k].tighten()
	}
	model := index(d.remainingObjective(variables, place), rows)
	model.step = d.step // the part competes with solutions of the whole
	d.work += 6*(d.size()+len(d.rows)) + 2*d.pairs + 12*model.extent()
	return model, variables
}

func (d *domain) remainingObjective(variables, place []int32) Objective {
	o := Objective{Constant: d.Constant, Linear: make([]float64, len(variables))}
	if d.Couplings != nil {
		o.Couplings = make([][]Entry, len(variables))
	}
	for v, value := range d.values {
		if value == 0 {
			continue
		}
		var withOnes float64
		for _, e := range d.couplingsOf(v) {
			switch other := d.values[e.At]; {
			case other == 1:
				withOnes += e.Coefficient
			case other == free && value == free:
				o.Couplings[place[v]] = append(o.Couplings[place[v]], Entry{place[e.At], e.Coefficient})
			}
		}
		if value == free {
			o.Linear[place[v]] = d.Linear[v] + withOnes
		} else {
			o.Constant += d.Linear[v] + float64(withOnes/2) // the other end adds the other half
		}
	}
	return o
}

// tighten shrinks the coefficients of an inequality that are larger than its greatest
// violation. The same binary solutions meet it, but fewer fractional ones.
func (r *Row) tighten() {
	low, high := r.span()
	var violation float64
	switch {
	case r.Min <= low:
		violation = high - r.Max
	case r.Max >= high:
		violation = r.Min - low
	default:
		return
	}
	for i, e := range r.Entries {
		r.Entries[i].Coefficient = max(-violation, min(e.Coefficient, violation))
	}
	newLow, newHigh := r.span()
	if r.Min <= low {
		r.Min, r.Max = newLow, newHigh-violation
	} else {
		r.Min, r.Max = newLow+violation, newHigh
	}
}
