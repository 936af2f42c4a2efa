package model

import "github.com/pwslab/pwslab/lte"

// Limits, far above real use.
const (
	MaxMMEs     = 1024
	MaxUEs      = 2_000_000 // those that are not in a crowd
	MaxDuration = 10 * 365 * 24 * lte.Hour

	maxAreaCells = 50_000_000 // that all the areas seen by one validator list together
	maxName      = 100        // characters
	maxMessage   = 4 << 20    // octets; what the SCTP transports carry
)
