package scenario

import (
	"strconv"
	"strings"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/scenario/yamltree"
	"github.com/pwslab/pwslab/internal/signalling/emm"
	"github.com/pwslab/pwslab/nas"
	"github.com/pwslab/pwslab/nas/security"
)

type rawSIM struct {
	K   field[secret] `key:"k" doc:"The subscriber's key: 32 hex digits. Allocated when left out."`
	OPc field[secret] `key:"opc" doc:"The operator's key for this subscriber: 32 hex digits."`
	OP  field[secret] `key:"op" doc:"The operator's key, from which OPc is derived."`
	SQN field[sqn]    `key:"sqn" doc:"The highest sequence number used so far: a number, or 12 hex digits. Default 0."`
}

// ReadYAML does not quote what it finds in place of the keys, since that may be a key.
func (r *rawSIM) ReadYAML(n *value) {
	if n.Kind != yamltree.Mapping {
		n.Failf("sim takes keys with values: {k: HEX, opc: HEX}")
	}
	for _, p := range n.Pairs {
		if len(p.Key.Text) >= len(security.Key{}) {
			p.Key.Failf("this is no key of sim; write {k: HEX, opc: HEX}, with a space after each colon")
		}
	}
	yamltree.DecodeKeys(n, r)
}

// secret is a key. No message repeats it.
type secret security.Key

func (s *secret) ReadYAML(n *value) {
	key, err := security.ParseKey(n.Text)
	if n.Kind != yamltree.Scalar || err != nil {
		n.Failf("%s must be 32 hex digits", n.Subject())
	}
	*s = secret(key)
}

// sqn is a sequence number of authentication. Test data and tools write it as its six octets.
type sqn security.SQN

func (s *sqn) ReadYAML(n *value) {
	const digits = 12
	if octets, err := strconv.ParseUint(n.Text, 16, 64); err == nil && len(n.Text) == digits {
		*s = sqn(octets)
	} else {
		*s = sqn(n.Uint(0, uint64(security.MaxSQN)))
	}
}

// simOf reads the SIM of a UE that has its IMSI.
func simOf(f field[rawSIM], u *model.UE) *model.SIM {
	if !f.Given() {
		return nil
	}
	r := &f.Value
	sim := u.Card()
	sim.SQN = security.SQN(r.SQN.Value)
	switch operator := r.OP.Given() || r.OPc.Given(); {
	case r.OP.Given() && r.OPc.Given():
		r.OP.Failf("sim has both op and opc; give one of them")
	case r.K.Given() && !operator:
		f.Failf("sim has k, and so needs opc or op too")
	case operator && !r.K.Given():
		f.Failf("sim has the operator's key, and so needs k too")
	case r.OP.Given():
		sim.K = security.Key(r.K.Value)
		sim.OPc = security.DeriveOPc(sim.K, security.Key(r.OP.Value))
	case r.OPc.Given():
		sim.K = security.Key(r.K.Value)
		sim.OPc = security.Key(r.OPc.Value)
	}
	return &sim
}

type defect string

func (defect) Choices() []string {
	names := make([]string, len(emm.Defects))
	for i, d := range emm.Defects {
		names[i] = string(d.Name)
	}
	return names
}

func defectsOf(given several[defect], u *model.UE) []emm.DefectName {
	return distinct(given, func(f field[defect]) emm.DefectName {
		if !u.Attach {
			f.Failf("%s does not attach, so a defect could never show; give it attach: true", quote(u.Name))
		}
		return emm.DefectName(f.Value)
	})
}

type rawSecurity struct {
	Integrity several[eia] `key:"integrity" doc:"The integrity algorithms, in order of preference. Default eia2, eia1, eia3."`
	Ciphering several[eea] `key:"ciphering" doc:"The ciphering algorithms, in order of preference. Default eea0."`
}

type (
	eia string
	eea string
)

func (eia) Choices() []string { return []string{"eia0", "eia1", "eia2", "eia3"} }
func (eea) Choices() []string { return []string{"eea0", "eea1", "eea2", "eea3"} }

func securityOf(r rawSecurity) model.Security {
	number := func(name string) uint8 { return strings.TrimLeft(name, "eia")[0] - '0' }
	return model.Security{
		Integrity: distinct(r.Integrity, func(f field[eia]) nas.EIA { return nas.EIA(number(string(f.Value))) }),
		Ciphering: distinct(r.Ciphering, func(f field[eea]) nas.EEA { return nas.EEA(number(string(f.Value))) }),
	}
}
