package scenario

import "github.com/pwslab/pwslab/lte"

// Limits, far above real use. Those of the YAML itself are in package yamltree.
const (
	maxCBCs     = 256
	maxMMEs     = 1024
	maxPLMNs    = 32 // of an MME: maxnoofPLMNsPerMME
	maxENBs     = 1_000_000
	maxCells    = 6_000_000
	maxLinks    = 16_000_000 // between eNBs and MMEs
	maxUEs      = 2_000_000  // those that are not in a crowd
	maxCrowdUEs = 500_000_000
	maxPerCell  = 1_000_000

	maxAreaCells = 50_000_000 // that all the areas of a file list together
	maxName      = 100        // characters
	maxMessage   = 4 << 20    // octets; what the SCTP transports carry
	maxSideFile  = 256 << 20  // a cell plan, or all CAP messages together

	maxDuration = 10 * 365 * 24 * lte.Hour // of one duration
	maxRunTime  = 10 * maxDuration         // of all steps together
)
