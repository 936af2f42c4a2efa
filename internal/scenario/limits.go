package scenario

import (
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/scenario/cellplan"
)

// Limits, far above real use. Those of the YAML itself are in package yamltree,
// and those that hold for every kind of input in package model.
const (
	maxCBCs     = 256
	maxPLMNs    = 32 // of an MME: maxnoofPLMNsPerMME
	maxENBs     = 1_000_000
	maxCells    = 6_000_000
	maxLinks    = 16_000_000 // between eNBs and MMEs
	maxCrowdUEs = 500_000_000
	maxPerCell  = cellplan.MaxPopulation

	maxSideFile = 256 << 20 // a cell plan, or all CAP messages together

	maxGeocodePoints = 20_000_000 // of all geocode files

	maxProfileFile = 64 << 10
	maxProfileList = 200 // rules, or values of one key

	maxRunTime = 10 * model.MaxDuration // of all steps together
)
