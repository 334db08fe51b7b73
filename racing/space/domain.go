package space

import (
	"math"
	"strconv"
)

// Domain holds the values that one parameter may have in a configuration,
// given the parameters it depends on. For a categorical or ordinal parameter
// they are the indices of its values.
type Domain struct {
	Min, Max float64

	whole, log bool
	places     int
}

// At returns the value at position u, from 0 to 1, on the parameter's scale.
func (d Domain) At(u float64) float64 {
	lo, hi := d.span()
	v := lo*(1-u) + hi*u
	if d.log {
		v = math.Exp(v)
	}
	if d.whole {
		v = math.Floor(v)
	}
	return d.nearest(v)
}

// Position is the inverse of At. A whole number lies in the middle of its cell.
func (d Domain) Position(v float64) float64 {
	lo, hi := d.span()
	if lo == hi {
		return 0.5
	}
	if d.whole {
		v += 0.5
	}
	if d.log {
		v = math.Log(v)
	}
	return min(max((v/2-lo/2)/(hi/2-lo/2), 0), 1) // halved so that nothing overflows
}

// span returns the ends of the scale. A whole number n has the cell from n to n + 1.
func (d Domain) span() (lo, hi float64) {
	lo = d.Min
	hi = d.Max
	if d.whole {
		hi++
	}
	if d.log {
		return math.Log(lo), math.Log(hi)
	}
	return lo, hi
}

// nearest returns the value of the domain that is closest to v.
func (d Domain) nearest(v float64) float64 {
	return min(max(round(v, d.places), d.Min), d.Max)
}

// newDomain narrows the bounds to values that p can hold.
func newDomain(p *Parameter, lo, hi float64) Domain {
	d := Domain{whole: p.Kind != Real, log: p.Log, places: p.places()}
	switch {
	case p.listed():
		d.Max = float64(len(p.Values) - 1)
	case p.Kind == Integer:
		d.Min = round(math.Trunc(lo), 0)
		d.Max = round(math.Trunc(hi), 0)
	default:
		d.Min = round(lo, d.places)
		d.Max = round(hi, d.places)
		if d.Min < lo && !near(d.Min, lo) {
			d.Min = round(d.Min+d.step(), d.places)
		}
		if d.Max > hi && !near(d.Max, hi) {
			d.Max = round(d.Max-d.step(), d.places)
		}
	}
	return d
}

func (d Domain) step() float64 { return math.Pow10(-d.places) }

// round keeps so many decimal places, and of a fraction at most 15 significant
// digits, so that the result prints and parses back exactly.
func round(v float64, places int) float64 {
	scale := math.Pow10(places)
	if places > 0 && !(math.Abs(v*scale) < 1e15) {
		return reread(v, 'e', exactDigits-1)
	}
	r := math.Round(v*scale) / scale
	if places > exactPowers {
		r = reread(v, 'f', places)
	}
	if r == 0 {
		return 0 // never -0, which would give one configuration two keys
	}
	return r
}

// exactPowers is the last power of ten that a float64 holds exactly.
const exactPowers = 22

// reread rounds v by printing it.
func reread(v float64, format byte, precision int) float64 {
	r, err := strconv.ParseFloat(strconv.FormatFloat(v, format, precision, 64), 64)
	if err != nil {
		return v
	}
	return r
}

// near forgives the error of binary arithmetic, as in 0.1 + 0.2.
func near(a, b float64) bool { return math.Abs(a-b) <= 1e-14*math.Abs(b) }

func formatNumber(v float64) string { return strconv.FormatFloat(v, 'f', -1, 64) }
