package strip

// Limits on an instance. The largest published ones have 1,000 boxes of 100 types.
const (
	maxSide  = 1_000_000
	maxTypes = 10_000
	// maxBoxes keeps a solution's JSON, which is one line, short enough to read back.
	maxBoxes  = 100_000
	maxTypeID = 1_000_000
	// These bound a file of several instances.
	maxInstances = 100_000
	maxFileTypes = 1_000_000
)
