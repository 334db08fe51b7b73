package gp

// The starting values of the hyperparameters, and the ranges that they may learn in.
const (
	startNoise, minNoise, maxNoise    = 0.2, 1e-3, 10
	startNugget, minNugget, maxNugget = 0.02, 1e-4, 1

	totalRelevance   = 3   // shared at the start among the inputs that are active
	labelDivisor     = 5   // a label starts with a number's relevance divided by this
	relevanceDivisor = 200 // a relevance stays above its start divided by this,
	relevanceFactor  = 100 // and below its start times this

	// priorPull draws a relevance towards its start while the data say little.
	priorPull = 0.5
)

// The step sizes of Rprop. A step of s multiplies or divides a value by 1 + s.
const (
	relevanceStep, varianceStep = 0.7, 0.5 // at the start
	minStep, maxStep            = 0.15, 1.5
	stepGrowth                  = 1.3
)

// Kernel is a rational quadratic covariance, 1/(1 + distance)³, with automatic
// relevance determination. The distance sums the squared difference of each
// number, and 1 for each label that differs, each weighted by its relevance.
type Kernel struct {
	numbers          int       // inputs before the labels
	relevance, prior []float64 // by input
	noise            float64   // variance of one value, as a share of the signal's
	nugget           float64   // variance that no number of values averages out
	optimisers       []rprop   // of the relevances, the noise and the nugget
}

// NewKernel is for points with so many numbers and labels, of which about
// active differ between two points taken at random.
func NewKernel(numbers, labels int, active float64) *Kernel {
	k := &Kernel{numbers: numbers, noise: startNoise, nugget: startNugget}
	for i := range numbers + labels {
		prior := totalRelevance / max(active, 1)
		if i >= numbers {
			prior /= labelDivisor
		}
		k.relevance = append(k.relevance, prior)
		k.prior = append(k.prior, prior)
		k.optimisers = append(k.optimisers, rprop{step: relevanceStep, least: prior / relevanceDivisor, most: prior * relevanceFactor})
	}
	k.optimisers = append(k.optimisers,
		rprop{step: varianceStep, least: minNoise, most: maxNoise},
		rprop{step: varianceStep, least: minNugget, most: maxNugget})
	return k
}

// closeness is 1/(1 + distance), whose cube is the covariance.
func (k *Kernel) closeness(a, b Point) float64 {
	a = a[:len(k.relevance)]
	b = b[:len(k.relevance)]
	distance := 0.0
	for i, r := range k.relevance[:k.numbers] {
		gap := a[i] - b[i]
		distance += float64(r * gap * gap)
	}
	for i := k.numbers; i < len(a); i++ {
		distance += float64(k.relevance[i] * differ(a[i], b[i]))
	}
	return 1 / (1 + distance)
}

// differ is 0 or 1, and compiles without a branch.
func differ(a, b float64) float64 {
	n := 0
	if a != b {
		n = 1
	}
	return float64(n)
}

func (k *Kernel) covariance(a, b Point) float64 {
	c := k.closeness(a, b)
	return float64(c * c * c)
}

// variance is that of a sample which is the mean of count values.
func (k *Kernel) variance(count float64) float64 { return 1 + k.nugget + k.noise/count }

// Learn moves every hyperparameter one step up the marginal likelihood of one sample or more.
func (k *Kernel) Learn(samples []Sample) {
	gradient, noise, nugget := k.gradient(samples)
	for i, r := range k.relevance {
		towardsPrior := (k.prior[i] - r) / (k.prior[i] + r)
		slope := float64(gradient[i]*r) + float64(priorPull*towardsPrior)
		k.relevance[i] = k.optimisers[i].update(r, slope)
	}
	k.noise = k.optimisers[len(gradient)].update(k.noise, noise)
	k.nugget = k.optimisers[len(gradient)+1].update(k.nugget, nugget)
}

// gradient returns the derivatives of the log marginal likelihood by each
// hyperparameter, at the likeliest signal variance.
func (k *Kernel) gradient(samples []Sample) (relevance []float64, noise, nugget float64) {
	p := k.Fit(samples)
	relevance = make([]float64, len(k.relevance))
	for i, row := range p.factor.inverse() {
		a := p.points[i]
		w := p.weights[i] / p.signal
		for j, b := range p.points[:i] {
			c := k.closeness(a, b)
			pull := 3 * c * c * c * c * (row[j] - float64(w*p.weights[j]))
			for d := range k.numbers {
				gap := a[d] - b[d]
				relevance[d] += float64(pull * gap * gap)
			}
			for d := k.numbers; d < len(a); d++ {
				relevance[d] += float64(pull * differ(a[d], b[d]))
			}
		}
		excess := float64((float64(w*p.weights[i]) - row[i]) / 2)
		noise += excess / samples[i].Count
		nugget += excess
	}
	return relevance, noise, nugget
}

// rprop optimises a positive number by resilient propagation: it follows only
// the sign of the slope, in steps that grow while the sign holds and halve when
// it turns. They never vanish, since the data keep changing.
type rprop struct{ step, slope, least, most float64 }

// update returns the value after one step, given the slope there.
func (c *rprop) update(value, slope float64) float64 {
	switch {
	case slope*c.slope > 0:
		c.step = min(c.step*stepGrowth, maxStep)
	case slope*c.slope < 0:
		c.step = max(c.step/2, minStep)
	}
	c.slope = slope
	if slope > 0 {
		return min(value*(1+c.step), c.most)
	}
	return max(value/(1+c.step), c.least)
}
