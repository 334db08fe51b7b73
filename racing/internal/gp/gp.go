// Package gp is Gaussian process regression with a relevance for each input
// (Rasmussen and Williams, "Gaussian Processes for Machine Learning", 2006).
//
// It uses only arithmetic that every machine rounds alike: no exponentials, no
// vector routines, and a product is rounded, by float64(), before it is added.
package gp

import (
	"math"
	"slices"
)

// boundInterval is how many samples LowerBound takes in between two looks at its limit.
const boundInterval = 4

// Point has numbers from 0 to 1, and then labels, which are equal or not.
type Point []float64

// Sample is a point with the mean of so many noisy values.
type Sample struct {
	Point        Point
	Value, Count float64
}

// Posterior is a process that has seen samples. It is not safe for concurrent use.
type Posterior struct {
	kernel  *Kernel
	points  []Point // of the samples, then the pending ones
	factor  triangle
	weights []float64 // of the samples

	mean, signal float64 // the value, and its variance, far from any sample
	scratch      []float64
}

// Fit conditions the process on one sample or more. It factorises their
// covariance matrix by Cholesky's method, and then estimates the constant mean
// and the signal variance by maximum likelihood. The kernel must not learn while
// the result is in use.
func (k *Kernel) Fit(samples []Sample) *Posterior {
	n := len(samples)
	p := &Posterior{kernel: k, factor: newTriangle(n)}
	for i, s := range samples {
		for j, other := range p.points {
			p.factor[i][j] = k.covariance(s.Point, other)
		}
		p.factor[i][i] = k.variance(s.Count)
		p.points = append(p.points, s.Point)
	}
	p.factor.factorise()

	// The mean is a generalised least squares estimate. A plain average would
	// be too good, since most samples lie close together near the optimum.
	total := 0.0
	residuals := make([]float64, n)
	for i, w := range p.factor.solve(slices.Repeat([]float64{1}, n)) {
		p.mean += float64(w * samples[i].Value)
		total += w
	}
	p.mean /= total
	for i, s := range samples {
		residuals[i] = s.Value - p.mean
	}
	p.weights = p.factor.solve(residuals)
	p.signal = max(dot(residuals, p.weights)/float64(n), 1e-9)
	return p
}

// covariances returns those of a point with each of p.points. They are valid until the next call.
func (p *Posterior) covariances(at Point) []float64 {
	p.scratch = p.scratch[:0]
	for _, point := range p.points {
		p.scratch = append(p.scratch, p.kernel.covariance(at, point))
	}
	return p.scratch
}

// Mean is the posterior mean at a point.
func (p *Posterior) Mean(at Point) float64 { return p.mean + dot(p.weights, p.covariances(at)) }

// LowerBound is the lower confidence bound at a point: the mean minus so many
// standard deviations. Each sample that it takes into account can only raise the
// bound, so it stops once the bound has reached limit, and returns it as it is then.
func (p *Posterior) LowerBound(at Point, deviations, limit float64) float64 {
	x := p.covariances(at)
	mean := p.mean + dot(p.weights, x)
	unexplained := 1.0
	bound := mean
	for i, row := range p.factor {
		x[i] = (x[i] - dot(x[:i], row)) / row[i]
		unexplained -= float64(x[i] * x[i])
		if i%boundInterval > 0 && i < len(x)-1 {
			continue
		}
		deviation := math.Sqrt(p.signal * max(unexplained, 0))
		bound = mean - float64(deviations*deviation)
		if bound >= limit {
			break
		}
	}
	return bound
}

// AddPending lowers the variance around a point as if count values had been
// observed there, and changes no mean. The next point chosen by LowerBound then
// lies elsewhere, so a batch of points is spread out.
func (p *Posterior) AddPending(at Point, count float64) {
	x := slices.Clone(p.covariances(at))
	for i, row := range p.factor {
		x[i] = (x[i] - dot(x[:i], row)) / row[i]
	}
	p.factor = append(p.factor, append(x, math.Sqrt(p.kernel.variance(count)-dot(x, x))))
	p.points = append(p.points, at)
}
