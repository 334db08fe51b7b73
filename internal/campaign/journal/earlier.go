package journal

// An Earlier is what a campaign learnt from one that came before it.
type Earlier struct {
	Name string `json:"name"` // of its folder, as a start gave it
	// ID tells the same campaign under another name, or learnt by way of a third.
	ID             string `json:"id"`
	Configurations []Past `json:"configurations"`
	// Defaults are those of the components in the configurations' expressions.
	Defaults map[string]string `json:"defaults,omitempty"`
}

// A Past is a configuration of an earlier campaign, with its training costs.
type Past struct {
	// Values are by the names of the present parameters, but may not fit their ranges.
	Values map[string]string `json:"values"`
	// Expression, if the earlier campaign had a grammar, lets the next grammar find its own values.
	Expression string `json:"expression,omitempty"`
	// Costs are by group: the earlier campaign's runs on one instance with one seed.
	Costs map[int]Cost `json:"costs"`
}

// Runs counts the costs.
func (e Earlier) Runs() (runs int) {
	for _, past := range e.Configurations {
		runs += len(past.Costs)
	}
	return runs
}
