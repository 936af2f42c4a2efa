package mme

import (
	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/internal/signalling/peer"
	"github.com/pwslab/pwslab/s1ap"
)

// Reset resets the whole S1 interface with each eNB (TS 36.413 8.7.1.2.1). Warnings carry on.
func (m *MME) Reset() {
	for _, e := range m.enbs.all {
		e.forgetConnections()
		peer.SendS1(m.env, e.link, ies.Reset())
	}
}

// SetCapacity changes the relative capacity, and tells each eNB by MME
// Configuration Update (TS 36.413 8.7.5).
func (m *MME) SetCapacity(capacity uint8) {
	m.cfg.Capacity = capacity
	update := &s1ap.MMEConfigurationUpdate{RelativeMMECapacity: new(s1ap.RelativeMMECapacity(capacity))}
	for _, e := range m.enbs.all {
		e.updates.Start(m.env, e.link, update)
	}
}
