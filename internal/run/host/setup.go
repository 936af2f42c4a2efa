package host

import (
	"fmt"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
)

// noteSetupAnswer keeps an outcome of S1 Setup, faulty or not, to tell later why a link is not ready.
func (p *Port) noteSetupAnswer(pdu []byte) {
	const setup = uint8(s1ap.ProcedureS1Setup)
	if p.protocol == node.S1AP && len(pdu) > 1 && pdu[1] == setup && !model.Initiates(pdu, setup) {
		p.setupAnswer = pdu
	}
}

// setupOutcome describes the peer's last answer, such as "S1SetupFailure, cause unknown-PLMN". It is empty if there was none.
func (p *Port) setupOutcome() string {
	if p.setupAnswer == nil {
		return ""
	}
	b := model.ProtocolOf(p.protocol).Describe(p.setupAnswer)
	if b.Cause == "" {
		return b.Name
	}
	return b.Name + ", cause " + b.Cause
}

// Refused tells a person of the first link whose setup the peer has refused, or is empty.
// [Host.Awaited] does not wait for such a link, since a scenario may be about it.
func (h *Host) Refused() string {
	for _, n := range h.nodes {
		core := n.ENB()
		if core == nil {
			continue
		}
		for _, p := range n.ports {
			if answered, accepted := core.Setup(p); answered && !accepted {
				return fmt.Sprintf("%s has refused the S1 Setup of %s (%s)", p.peer, n.name, p.setupOutcome())
			}
		}
	}
	return ""
}
