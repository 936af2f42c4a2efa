// Package summary is the former place of the public package summary.
package summary

import "github.com/pwslab/pwslab/summary"

// The types of the public package.
type (
	Summary   = summary.Summary
	Verdict   = summary.Verdict
	Step      = summary.Step
	Check     = summary.Check
	Violation = summary.Violation
	Warning   = summary.Warning
	Latency   = summary.Latency
	Network   = summary.Network
	MME       = summary.MME
	Fleet     = summary.Fleet
	MapCell   = summary.MapCell
)

// Its constants.
const (
	Format  = summary.Format
	Pass    = summary.Pass
	Fail    = summary.Fail
	Skipped = summary.Skipped
)
