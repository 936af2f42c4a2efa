package check

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/rrc"
)

// occasion returns the place of a UE's paging occasion in the cycle (TS 36.304 7.1, 7.2).
func occasion(s *node.CellSettings, imsi lte.IMSI) (ms, bool) {
	frames := int(s.PagingCycle / lte.Frame)
	nB := 0
	if divisor, ok := strings.CutPrefix(s.NB, "T/"); ok {
		if n, err := strconv.Atoi(divisor); err == nil && n > 0 {
			nB = frames / n
		}
	} else {
		nB = map[string]int{"T": 1, "2T": 2, "4T": 4}[s.NB] * frames
	}
	if nB == 0 || imsi == "" {
		return 0, false
	}
	n, ns, id := min(frames, nB), max(1, nB/frames), int(imsi.UEID())
	subframes := [...][]int{1: {9}, 2: {4, 9}, 4: {0, 4, 5, 9}}
	if strings.EqualFold(s.Duplex, "tdd") {
		subframes = [...][]int{1: {0}, 2: {0, 5}, 4: {0, 1, 5, 6}}
	}
	return ms(frames/n*(id%n)*10 + subframes[ns][id/n%ns]), true
}

// place is the SI window of one SIB (TS 36.331 5.2.3). The zero value is none.
type place struct{ offset, length, period ms }

func (p place) String() string {
	return fmt.Sprintf("%d to %d ms into every %d ms", p.offset, p.offset+p.length-1, p.period)
}

// layout is what a SIB1 says about the windows.
type layout struct {
	places [warningSIBs]place
	uplink uint16 // a bit for each TDD uplink subframe
}

// uplinkSubframes is TS 36.211 table 4.2-2, by subframeAssignment.
var uplinkSubframes = [...][]int{{2, 3, 4, 7, 8, 9}, {2, 3, 7, 8}, {2, 7}, {2, 3, 4}, {2, 3}, {2}, {2, 3, 4, 7, 8}}

// layouts decodes each distinct SIB1 once. Number 0 is the unknown layout.
type layouts struct {
	numbers map[string]int32
	list    []layout
}

func (ls *layouts) get(n int32) layout {
	if n == 0 {
		return layout{}
	}
	return ls.list[n-1]
}

func (ls *layouts) of(octets []byte) int32 {
	n, known := ls.numbers[string(octets)]
	if known || len(octets) == 0 {
		return n
	}
	if m, err := rrc.DecodeBCCHDLSCHMessage(octets); err == nil && m.Message.C1 != nil && m.Message.C1.SystemInformationBlockType1 != nil {
		ls.list = append(ls.list, layoutOf(m.Message.C1.SystemInformationBlockType1))
		n = int32(len(ls.list))
	}
	if ls.numbers == nil {
		ls.numbers = map[string]int32{}
	}
	ls.numbers[string(octets)] = n
	return n
}

func layoutOf(sib *rrc.SystemInformationBlockType1) (l layout) {
	length := [...]ms{1, 2, 5, 10, 15, 20, 40}[sib.SiWindowLength]
	for i, entry := range sib.SchedulingInfoList {
		for _, t := range entry.SibMappingInfo {
			if t >= rrc.SIBTypeSibType10 && t <= rrc.SIBTypeSibType12V920 {
				l.places[t-rrc.SIBTypeSibType10] = place{ms(i) * length, length, 80 << entry.SiPeriodicity}
			}
		}
	}
	if sib.TddConfig != nil {
		for _, subframe := range uplinkSubframes[sib.TddConfig.SubframeAssignment] {
			l.uplink |= 1 << subframe
		}
	}
	return l
}

// windows numbers the SI windows of one SIB along the log's time.
type windows struct {
	place
	phase ms
}

// index returns the number of the last window that opened at or before t.
func (w windows) index(t ms) ms { return floorDiv(t+w.phase-w.offset, w.period) }

// after returns the number of the first window that opens after t.
func (w windows) after(t ms) ms { return w.index(t) + 1 }

func (w windows) opens(i ms) ms { return i*w.period + w.offset - w.phase }

// closes returns the last subframe of window i.
func (w windows) closes(i ms) ms { return w.opens(i) + w.length - 1 }

func (w windows) holds(t ms) bool { return t <= w.closes(w.index(t)) }

// nearest returns the time inside a window that is closest to t.
func (w windows) nearest(t ms) ms {
	i := w.index(t)
	if before, after := w.closes(i), w.opens(i+1); t > before {
		if t-before <= after-t {
			return before
		}
		return after
	}
	return t
}
