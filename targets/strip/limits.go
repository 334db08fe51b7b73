package strip

// Limits on an instance. The largest published ones have 1,000 boxes of 100 types.
const (
	maxSide  = 1_000_000
	maxTypes = 10_000
	// maxBoxes keeps a solution's JSON, which is one line, short enough to read back.
	maxBoxes  = 100_000
	maxTypeID = 1_000_000
	// maxInstances bounds a file, which is read through for each of its instances.
	maxInstances = 2000
)
