package model

import (
	"crypto/sha256"
	"slices"

	"github.com/pwslab/pwslab/nas"
	"github.com/pwslab/pwslab/nas/security"
	"github.com/pwslab/pwslab/node"
)

// SIM is what a UE's card and the HSS share.
type SIM struct {
	security.Credentials
	SQN security.SQN // the highest that has been used
}

// Card returns the UE's SIM. Keys that were not given follow from the IMSI, so
// that all daemons of a lab have the same. Anybody can work those out.
func (u *UE) Card() SIM {
	if u.SIM != nil {
		return *u.SIM
	}
	sum := sha256.Sum256([]byte("pwslab sim " + u.IMSI))
	return SIM{Credentials: security.Credentials{K: security.Key(sum[:16]), OPc: security.Key(sum[16:])}}
}

// Subscribed reports whether the HSS of the network's MMEs knows the UE.
func (u *UE) Subscribed() bool { return (u.Attach || u.SIM != nil) && !u.Stranger }

// Attaches reports whether any UE attaches.
func (n *Network) Attaches() bool {
	return slices.ContainsFunc(n.UEs, func(u UE) bool { return u.Attach })
}

// Security lists an MME's algorithms for NAS, in order of preference. An empty list means the default.
type Security struct {
	Integrity []nas.EIA
	Ciphering []nas.EEA
}

// UEStep is one of the steps connect, release, page and detach.
type UEStep struct {
	UE node.Name `json:"ue"`
	// From is the MME that acts. Without it the UE detaches, its eNB releases,
	// and each MME with which it is registered pages.
	From      node.Name `json:"from,omitempty"`
	Emergency bool      `json:"emergency,omitempty"` // of connect
	Reattach  bool      `json:"reattach,omitempty"`  // of detach
}

// ConnectSpec has a UE ask for a connection.
type ConnectSpec struct {
	UE        node.Name `json:"ue" jsonschema:"required"`
	Emergency bool      `json:"emergency,omitempty" doc:"A UE that is not registered makes an emergency attach."`
}

// ReleaseSpec ends a UE's connection.
type ReleaseSpec struct {
	UE   node.Name  `json:"ue" jsonschema:"required"`
	From *node.Name `json:"from,omitempty" doc:"An MME. Default: the eNB asks for the release."`
}

// PageSpec has an MME page a UE.
type PageSpec struct {
	UE   node.Name  `json:"ue" jsonschema:"required"`
	From *node.Name `json:"from,omitempty" doc:"An MME. Default: the one with which the UE is registered."`
}

// DetachSpec ends a UE's registration.
type DetachSpec struct {
	UE       node.Name  `json:"ue" jsonschema:"required"`
	From     *node.Name `json:"from,omitempty" doc:"An MME. Default: the UE detaches itself."`
	Reattach bool       `json:"reattach,omitempty" doc:"With from: the UE is to attach again."`
}

// ueStep resolves what the four steps have in common. With byNetwork the step
// needs nothing of the UE but its subscription, so that may be a real handset.
func (v *Validator) ueStep(at Key, ue node.Name, from *node.Name, byNetwork bool) (*UEStep, error) {
	name, err := v.steered(at.Child("ue"), ue, node.RoleUE)
	if err != nil {
		return nil, err
	}
	step := &UEStep{UE: name}
	if from != nil {
		step.From, err = v.steered(at.Child("from"), *from, node.RoleMME)
		if err != nil {
			return nil, err
		}
	}
	u := v.net.UE(name)
	if u == nil || !u.Attach && (!byNetwork || !u.Subscribed()) {
		return nil, mistakef(at.Child("ue"), "%s does not attach, so it has no connection and no registration; give it attach: true", quote(name))
	}
	return step, nil
}

func (v *Validator) connect(at Key, s *ConnectSpec) (*UEStep, error) {
	step, err := v.ueStep(at, s.UE, nil, false)
	if err == nil {
		step.Emergency = s.Emergency
	}
	return step, err
}

func (v *Validator) page(at Key, s *PageSpec) (*UEStep, error) {
	step, err := v.ueStep(at, s.UE, s.From, true)
	if err == nil && !slices.ContainsFunc(v.net.MMEs, func(m MME) bool { return !m.External }) {
		return nil, mistakef(at, "it is an MME that pages, and pwslab runs none in this network; use connect")
	}
	return step, err
}

func (v *Validator) detach(at Key, s *DetachSpec) (*UEStep, error) {
	if s.Reattach && s.From == nil {
		return nil, mistakef(at.Child("reattach"), "only the network can ask a UE to attach again; add from, with an MME")
	}
	step, err := v.ueStep(at, s.UE, s.From, s.From != nil)
	if err == nil {
		step.Reattach = s.Reattach
	}
	return step, err
}

func (s *UEStep) from() *node.Name {
	if s.From == "" {
		return nil
	}
	return new(s.From)
}

// radioLink returns the link between an eNB and a UE that attaches, if that is what two names stand for.
func (v *Validator) radioLink(ends []node.Name) *Target {
	for i := range ends {
		enb, notENB := v.steered("", ends[i], node.RoleENB)
		if notENB != nil {
			continue
		}
		if ue, err := v.net.Resolve("", ends[1-i], node.RoleUE); err == nil && v.net.UE(ue).Attach {
			return &Target{Node: enb, Peer: ue}
		}
	}
	return nil
}
