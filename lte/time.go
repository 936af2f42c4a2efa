package lte

import (
	"math"
	"time"
)

// Time counts subframes, which are milliseconds, since the start of a run.
// Subframe 0 of SFN 0 is time 0.
type Time int64

// Never is later than any time.
const Never Time = math.MaxInt64 / 2

// Duration is a number of subframes.
type Duration int64

// Common durations.
const (
	Subframe Duration = 1
	Frame    Duration = 10
	Second   Duration = 1000
	Minute            = 60 * Second
	Hour              = 60 * Minute
)

// SFN is a system frame number, 0 to 1023.
type SFN uint16

// SubframeNumber is the place of a subframe in its frame, 0 to 9.
type SubframeNumber uint8

// SFN returns the number of the frame that holds t.
func (t Time) SFN() SFN { return SFN(t / Time(Frame) % 1024) }

// Subframe returns the place of t in its frame.
func (t Time) Subframe() SubframeNumber { return SubframeNumber(t % Time(Frame)) }

// Add returns t + d.
func (t Time) Add(d Duration) Time { return t + Time(d) }

// Sub returns t - u.
func (t Time) Sub(u Time) Duration { return Duration(t - u) }

// Next returns the first time strictly after t that lies offset into a period.
func (t Time) Next(period, offset Duration) Time {
	wait := (offset - Duration(t) - 1) % period
	if wait < 0 {
		wait += period
	}
	return t.Add(wait + 1)
}

// DurationOf converts d, dropping fractions of a millisecond.
func DurationOf(d time.Duration) Duration { return Duration(d.Milliseconds()) }

// Std converts d for package time.
func (d Duration) Std() time.Duration { return time.Duration(d) * time.Millisecond }

func (d Duration) String() string { return d.Std().String() }

// SIB is the type number of a system information block.
type SIB uint16

// The blocks that carry warnings (TS 36.331 6.3.1).
const (
	SIB10 SIB = 10 // ETWS primary notification
	SIB11 SIB = 11 // ETWS secondary notification
	SIB12 SIB = 12 // CMAS notification
)
