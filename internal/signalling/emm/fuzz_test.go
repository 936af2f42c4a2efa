package emm

import (
	"testing"

	"github.com/pwslab/pwslab/internal/signalling/access"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/nas"
)

// FuzzUE plays a script against a UE. A step is an octet that chooses what
// happens, a length, and that many octets. Whatever the script did, the UE must
// attach once it has been switched off and on in its home network.
func FuzzUE(f *testing.F) {
	seed := newNetwork(f)
	for i, m := range []nas.Message{
		seed.attachAccept(), seed.challenge(0), askIMEI, &nas.AttachReject{Cause: nas.Congestion, T3346: timer(lte.Minute)},
		&nas.TrackingAreaUpdateAccept{GUTI: &testGUTI}, &nas.NetworkDetachRequest{Type: nas.ReattachRequired},
		&nas.SecurityModeCommand{ReplayedCapability: allAlgorithms}, &nas.DeactivateEPSBearerContextRequest{},
	} {
		b := must(nas.Encode(m))
		f.Add(uint8(i), append(append([]byte{1, byte(len(b))}, b...), 3, 0, 4, 0, 5, 0, 6, 0))
	}
	f.Fuzz(func(t *testing.T, start uint8, script []byte) {
		n := newNetwork(t)
		n.idle()
		preambles := []func(){
			func() { n.ue.Paged(false) }, func() { n.ue.Paged(true) }, func() { n.move(lte.TAI{PLMN: home, TAC: 2}) },
		}
		preambles[int(start)%len(preambles)]()
		for len(script) >= 2 {
			kind, body := script[0], script[2:min(2+int(script[1]), len(script))]
			script = script[2+len(body):]
			n.play(kind, body)
		}
		n.ue.PowerOff()
		n.Abort()
		n.env.Run(4 * lte.Hour) // the longest T3346
		n.uplink = nil
		n.tai = lte.TAI{PLMN: home, TAC: 1}
		n.sqn += 1 << 10
		n.attached()
		n.isIn("registered.normal_service")
	})
}

func (n *network) play(kind byte, body []byte) {
	variant := kind / 12
	switch kind % 12 {
	case 0:
		n.ue.Receive(body)
	case 1:
		n.ue.Receive(must(n.context.Protect(nas.Ciphered, body)))
	case 2:
		n.ue.Receive(must(n.context.Protect(nas.IntegrityNewContext, body)))
	case 3:
		n.end(access.Release(variant % 4))
	case 4:
		n.env.Run(lte.Duration(variant) * lte.Duration(variant) * 10 * lte.Second)
	case 5:
		_ = n.ue.Connect(variant%2 == 1)
	case 6:
		n.move(lte.TAI{PLMN: []lte.PLMN{home, abroad}[variant%2], TAC: lte.TAC(variant)})
	case 7:
		_ = n.ue.Detach()
	case 8:
		n.ue.Paged(variant%2 == 1)
	case 9:
		n.end(access.Failed)
		n.ue.CellChanged(nil)
	case 10:
		if n.connected {
			n.ue.BearersUp()
		}
	case 11:
		n.ue.PowerOff()
		n.Abort()
		n.powerOn()
	}
	n.env.Run(0)
}
