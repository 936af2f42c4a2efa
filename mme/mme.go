// Package mme is the MME's side of public warning. It manages S1 (TS 36.413
// 8.7), routes a CBC's requests to eNBs by tracking area, and relays their
// answers (TS 29.168, TS 23.041 9.1.3.4). Given an HSS, it also lets UEs
// attach (TS 24.301). There is no user plane and no handover.
package mme

import (
	"cmp"
	"slices"

	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/nas"
	"github.com/pwslab/pwslab/node"
)

// Config describes an MME.
type Config struct {
	Name     node.Name
	PLMNs    []lte.PLMN // served; at least one
	GroupID  uint16
	Code     uint8
	Capacity uint8
	// TraceTimeout is how long a delivery trace waits for an eNB. The default is 5 s.
	TraceTimeout lte.Duration
	// TimeToWait goes with a refusal, rounded up to a value that S1AP has. The default is 10 s.
	TimeToWait lte.Duration
	// NASOrder, if set, tells which CBCs order a three-digit MNC as NAS does.
	NASOrder func(cbc node.Name) bool
	// Tolerate holds the faults of CBCs and eNBs that it logs and then bears with.
	Tolerate node.Tolerance

	// HSS holds the subscribers. Without one, the MME serves no UE signalling.
	HSS HSS
	// Integrity and Ciphering are the algorithms for NAS, in order of preference.
	// The defaults are EIA2, EIA1, EIA3 and EEA0, EEA2, EEA1, EEA3. EIA0 is never
	// preferred: listing it admits an emergency attach that cannot be authenticated.
	Integrity []nas.EIA
	Ciphering []nas.EEA
}

// MME is a [node.Core].
type MME struct {
	cfg       Config
	env       node.Env
	cbcs      []cbc
	enbs      registry
	unflushed []*delivery // with answers that no indication has carried yet
	queueSeq  int         // counts additions to unflushed
	mobility
}

type cbc struct {
	link node.Link
	ies.SBc
}

// New returns an MME with no links.
func New(cfg Config, env node.Env) *MME {
	cfg.TraceTimeout = cmp.Or(cfg.TraceTimeout, 5*lte.Second)
	cfg.TimeToWait = cmp.Or(cfg.TimeToWait, 10*lte.Second)
	if len(cfg.Integrity) == 0 {
		cfg.Integrity = []nas.EIA{nas.EIA2, nas.EIA1, nas.EIA3}
	}
	if len(cfg.Ciphering) == 0 {
		cfg.Ciphering = []nas.EEA{nas.EEA0, nas.EEA2, nas.EEA1, nas.EEA3}
	}
	m := &MME{cfg: cfg, env: env, enbs: newRegistry()}
	if cfg.HSS != nil {
		m.mobility = newMobility(env)
	}
	return m
}

// LinkUp notes a CBC. An eNB counts only after S1 Setup.
func (m *MME) LinkUp(link node.Link) {
	if link.Protocol() == node.SBcAP {
		m.cbcs = append(m.cbcs, cbc{link, ies.SBc{NASOrder: m.cfg.NASOrder != nil && m.cfg.NASOrder(link.Peer())}})
	}
}

// LinkDown forgets the peer.
func (m *MME) LinkDown(link node.Link) {
	m.cbcs = slices.DeleteFunc(m.cbcs, func(c cbc) bool { return c.link == link })
	m.drop(m.enbs.byLink[link])
}

// Receive handles one message of either protocol.
func (m *MME) Receive(link node.Link, pdu []byte) {
	if link.Protocol() == node.S1AP {
		m.receiveS1(link, pdu)
	} else if i := slices.IndexFunc(m.cbcs, func(c cbc) bool { return c.link == link }); i >= 0 {
		m.receiveSBc(m.cbcs[i], pdu)
	}
}

// ENB is an eNB that has completed S1 Setup.
type ENB struct {
	Name node.Name
	ID   lte.GlobalENBID
	TAIs []lte.TAI
}

// ENBs returns the eNBs that have completed S1 Setup.
func (m *MME) ENBs() []ENB {
	return ies.Map(m.enbs.all, func(e *enb) ENB { return ENB{e.link.Peer(), e.id, slices.Clone(e.tais)} })
}
