// Package scheduler computes what a cell sends in which subframe: SIB1, the SI
// windows of SIB10, SIB11 and SIB12, and paging (TS 36.331 5.2, TS 36.304 7).
// It is pure arithmetic and never ticks per subframe.
package scheduler

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/pwslab/pwslab/lte"
)

// NB is the number of paging occasions in a cycle, as a multiple of its T frames.
type NB string

// NBs lists the values of nB in the order of their ASN.1 enumeration.
func NBs() []NB { return []NB{"4T", "2T", "T", "T/2", "T/4", "T/8", "T/16", "T/32"} }

// Duplex tells FDD from TDD. A TDD cell uses uplink-downlink configuration 2.
type Duplex string

// The duplex modes.
const (
	FDD Duplex = "fdd"
	TDD Duplex = "tdd"
)

// RepeatMode says how a repetition period is filled.
type RepeatMode string

const (
	// Continuous sends a segment in every SI window; each period counts as one broadcast.
	Continuous RepeatMode = "continuous"
	// Burst sends one pass per period, once all UEs have been paged.
	Burst RepeatMode = "burst"
)

// Radio holds the settings of a cell that bear on warnings.
type Radio struct {
	PagingCycle         lte.Duration
	NB                  NB
	Duplex              Duplex
	SIWindow            lte.Duration
	SIB10Period         lte.Duration
	SIB11Period         lte.Duration
	SIB12Period         lte.Duration
	SegmentSize         int // octets; raised where 64 segments would not do
	PrimaryPagingCycles int
	RepeatMode          RepeatMode
	// SecondaryPagingCycles is how many cycles each round of paging for SIB11 or
	// SIB12 lasts, but for the round that tells of the end. 0 stands for 1.
	SecondaryPagingCycles int
}

// AlwaysPaged is the most SecondaryPagingCycles. So many outlast the longest repetition period.
const AlwaysPaged = 1_000_000

// DefaultRadio returns settings that are common in the field.
func DefaultRadio() Radio {
	return Radio{
		PagingCycle: 1280, NB: "T", Duplex: FDD,
		SIWindow: 20, SIB10Period: 160, SIB11Period: 320, SIB12Period: 320,
		SegmentSize: 200, PrimaryPagingCycles: 4, RepeatMode: Continuous,
	}
}

// PagingCycles lists the values of defaultPagingCycle in the order of their ASN.1 enumeration.
func PagingCycles() []lte.Duration { return []lte.Duration{320, 640, 1280, 2560} }

// SIWindows lists the values of si-WindowLength likewise.
func SIWindows() []lte.Duration { return []lte.Duration{1, 2, 5, 10, 15, 20, 40} }

// SIPeriods lists the values of si-Periodicity likewise.
func SIPeriods() []lte.Duration { return []lte.Duration{80, 160, 320, 640, 1280, 2560, 5120} }

const (
	// MaxSegmentSize is the largest first segment of a SIB11 in an SI message of
	// 2216 bits (TS 36.331 5.2.1.1). A SIB12 holds a few octets less.
	MaxSegmentSize = 267
	// MaxSegments is the number of values of warningMessageSegmentNumber.
	MaxSegments = 64

	maxPrimaryPagingCycles = 65535
)

// SettingError is a radio setting that is wrong, alone or together with others.
type SettingError struct {
	Setting string // its key in a scenario, such as "si_window"
	Problem string
}

func (e *SettingError) Error() string { return e.Setting + " " + e.Problem }

func oneOf[T comparable](setting string, value T, allowed []T) error {
	if slices.Contains(allowed, value) {
		return nil
	}
	names := make([]string, len(allowed))
	for i, a := range allowed {
		names[i] = fmt.Sprint(a)
	}
	return &SettingError{setting, fmt.Sprintf("cannot be %v; use one of %s", value, strings.Join(names, ", "))}
}

func within(setting string, value, most int) error {
	if value >= 1 && value <= most {
		return nil
	}
	return &SettingError{setting, fmt.Sprintf("cannot be %d; use 1 to %d", value, most)}
}

// Validate refuses values that RRC cannot signal, and settings under which SI
// windows would overlap or a UE could miss SIB10. The error is a [*SettingError].
func (r Radio) Validate() error {
	for _, err := range []error{
		oneOf("paging_cycle", r.PagingCycle, PagingCycles()),
		oneOf("nb", r.NB, NBs()),
		oneOf("duplex", r.Duplex, []Duplex{FDD, TDD}),
		oneOf("si_window", r.SIWindow, SIWindows()),
		oneOf("sib10_period", r.SIB10Period, SIPeriods()),
		oneOf("sib11_period", r.SIB11Period, SIPeriods()),
		oneOf("sib12_period", r.SIB12Period, SIPeriods()),
		within("segment_size", r.SegmentSize, MaxSegmentSize),
		within("primary_paging_cycles", r.PrimaryPagingCycles, maxPrimaryPagingCycles),
		within("secondary_paging_cycles", cmp.Or(r.SecondaryPagingCycles, 1), AlwaysPaged),
		oneOf("repeat_mode", r.RepeatMode, []RepeatMode{Continuous, Burst}),
	} {
		if err != nil {
			return err
		}
	}
	entries := r.slots()[warningSIBs-1].entry + 1
	shortest := min(r.SIB10Period, r.SIB11Period, r.SIB12Period)
	if need := lte.Duration(entries) * r.SIWindow; need > shortest {
		return &SettingError{"si_window", fmt.Sprintf(
			"of %v makes SI windows overlap: %d of them take %v, but the shortest SIB period is %v; shorten the window or lengthen the period",
			r.SIWindow, entries, need, shortest)}
	}
	// One cycle pages everybody and the last one tells that SIB10 is gone.
	// The cycles between them must hold a SIB10.
	if need := 2 + int((r.SIB10Period+r.PagingCycle-1)/r.PagingCycle); r.PrimaryPagingCycles < need {
		return &SettingError{"primary_paging_cycles", fmt.Sprintf(
			"of %d lets a UE miss SIB10: a paging_cycle of %v and a sib10_period of %v need at least %d",
			r.PrimaryPagingCycles, r.PagingCycle, r.SIB10Period, need)}
	}
	return nil
}

// Period returns the si-Periodicity of a warning SIB.
func (r Radio) Period(sib lte.SIB) lte.Duration {
	switch sib {
	case lte.SIB10:
		return r.SIB10Period
	case lte.SIB11:
		return r.SIB11Period
	default:
		return r.SIB12Period
	}
}

// PassTime returns how long it takes to page every UE and then send that many
// segments. A shorter repetition period is stretched at the end of the broadcast.
func (r Radio) PassTime(sib lte.SIB, segments int) lte.Duration {
	return r.PagingCycle + lte.Duration(segments)*r.Period(sib)
}
