package enb

import (
	"slices"

	"github.com/pwslab/pwslab/internal/asn1/dedicated"
	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/internal/signalling/peer"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
)

// Reset resets the whole S1 interface with each MME (TS 36.413 8.7.1.2.2). Warnings carry on.
func (e *ENB) Reset() {
	for _, a := range e.associations {
		if a.ready {
			a.releaseAll(dedicated.ReleaseCauseOther)
			peer.SendS1(e.env, a.link, ies.Reset())
		}
	}
}

// SetTAC moves the named cells, or every cell if none is named, to another
// tracking area, and tells each MME by eNB Configuration Update (TS 36.413
// 8.7.4). Their SIB1 changes, so they need a new [Transmitter].
func (e *ENB) SetTAC(tac lte.TAC, names ...node.Name) {
	cells := e.cellsWhere(func(c *cell) bool { return c.TAC != tac && named(c, names) })
	if len(cells) == 0 {
		return
	}
	for _, c := range cells {
		c.TAC = tac
		c.publishConfig()
	}
	for _, a := range e.associations {
		a.stale = true
		e.updateConfiguration(a)
	}
}

func (e *ENB) updateConfiguration(a *association) {
	if a.ready && a.stale {
		a.stale = false
		a.updates.Start(e.env, a.link, &s1ap.ENBConfigurationUpdate{SupportedTAs: e.supportedTAs()})
	}
}

func (e *ENB) supportedTAs() (tas s1ap.SupportedTAs) {
	for i := range e.cells {
		tai := ies.S1TAI(e.cells[i].tai())
		n := slices.IndexFunc(tas, func(ta s1ap.SupportedTAsItem) bool { return ta.TAC == tai.TAC })
		if n < 0 {
			n = len(tas)
			tas = append(tas, s1ap.SupportedTAsItem{TAC: tai.TAC})
		}
		if !slices.Contains(tas[n].BroadcastPLMNs, tai.PLMNidentity) {
			tas[n].BroadcastPLMNs = append(tas[n].BroadcastPLMNs, tai.PLMNidentity)
		}
	}
	return tas
}
