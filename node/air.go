package node

import "github.com/pwslab/pwslab/lte"

// Air is what one UE can hear of a cell: RRC bytes at computed times, so that
// nobody has to tick. Times asked about never go back. Nil bytes at a time
// other than [lte.Never] are a message that was sent but not received.
type Air interface {
	// SIB1 returns the BCCH-DL-SCH message in a subframe that carries SIB1.
	SIB1(at lte.Time) []byte
	// SIB2 returns the SI message that holds the paging settings.
	SIB2() []byte
	// Paging returns the first PCCH message in the occasion at first or whole cycles later.
	Paging(first lte.Time) (lte.Time, []byte)
	// SI returns the first SI message strictly after a time in a recurring window.
	SI(w Window, after lte.Time) (lte.Time, []byte)
}

// Window is an SI window (TS 36.331 5.2.3). It opens Offset into each Period.
type Window struct {
	Period, Offset, Length lte.Duration
}

// Holds reports whether t lies in one of the window's recurrences.
func (w Window) Holds(t lte.Time) bool {
	into := lte.Duration(t)%w.Period - w.Offset
	return into >= 0 && into < w.Length
}
