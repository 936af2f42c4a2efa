package emm

import (
	"slices"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/internal/signalling/access"
	"github.com/pwslab/pwslab/internal/testkit/nodetest"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/nas"
	"github.com/pwslab/pwslab/nas/security"
)

var (
	home     = must(lte.ParsePLMN("001-01"))
	abroad   = must(lte.ParsePLMN("999-99"))
	testKeys = security.Credentials{K: security.Key{1}, OPc: security.Key{2}}
	testGUTI = nas.GUTI{MME: lte.GUMMEI{PLMN: home, GroupID: 1, Code: 1}, MTMSI: 7}
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// A network plays RRC and the MME by hand, for one UE.
type network struct {
	t   nodetest.T
	env nodetest.Env
	ue  *UE
	tai lte.TAI

	connected bool
	requests  []access.Request
	uplink    [][]byte
	sqn       security.SQN
	ksi       nas.KSI
	context   *security.Context
	partial   *security.Context
}

func newNetwork(t nodetest.T, defects ...DefectName) *network {
	n := &network{t: t, tai: lte.TAI{PLMN: home, TAC: 1}}
	n.ue = New(Config{IMSI: "001010000000001", Keys: testKeys, Defects: defects}, &n.env, n)
	return n
}

func (n *network) Establish(r access.Request) {
	n.connected = true
	n.requests = append(n.requests, r)
	n.uplink = append(n.uplink, r.NAS)
	n.env.At(n.env.Now(), func() {
		if n.connected {
			n.ue.Established()
		}
	})
}

func (n *network) Send(pdu []byte) { n.uplink = append(n.uplink, pdu) }
func (n *network) Abort()          { n.connected = false }

func (n *network) powerOn() {
	n.ue.PowerOn()
	n.move(n.tai)
}

func (n *network) move(to lte.TAI) {
	n.tai = to
	n.end(access.Failed)
	n.ue.CellChanged(&access.Cell{TAI: to, ID: 1})
	n.env.Run(0)
}

func (n *network) end(how access.Release) {
	if n.connected {
		n.connected = false
		n.ue.Released(how)
	}
}

func (n *network) release() {
	n.env.Run(0)
	n.end(access.Normal)
	n.env.Run(0)
}

func (n *network) plain(m nas.Message) { n.ue.Receive(must(nas.Encode(m))) }

func (n *network) protect(c *security.Context, header nas.SecurityHeader, m nas.Message) []byte {
	return must(c.Protect(header, must(nas.Encode(m))))
}

func (n *network) protected(m nas.Message) { n.ue.Receive(n.protect(n.context, nas.Ciphered, m)) }

// take returns what the UE has sent since the last call. Nothing is really ciphered, since the tests use EEA0.
func (n *network) take() (messages []nas.Message) {
	for _, b := range n.uplink {
		messages = append(messages, must(nas.Decode(must(nas.ReadPDU(b)).Body, nas.Uplink)))
	}
	n.uplink = nil
	return messages
}

// sends checks the names of all that the UE has sent since the last look.
func (n *network) sends(names ...string) {
	n.t.Helper()
	var got []string
	for _, m := range n.take() {
		got = append(got, nas.Name(m))
	}
	if !slices.Equal(got, names) {
		n.t.Fatalf("at %v the UE has sent %q, want %q", n.env.Now(), got, names)
	}
}

func sent[M nas.Message](n *network) (m M) {
	n.t.Helper()
	messages := n.take()
	if len(messages) == 1 {
		if m, ok := messages[0].(M); ok {
			return m
		}
	}
	n.t.Fatalf("at %v the UE has sent %T %v, want one %T", n.env.Now(), messages, messages, m)
	return m
}

// sendsAfter checks that the UE is silent for exactly that long.
func (n *network) sendsAfter(d lte.Duration, name string) {
	n.t.Helper()
	n.env.Run(d - 1)
	n.sends()
	n.env.Run(1)
	n.sends(name)
}

// sendsBetween waits for the UE's next message.
func (n *network) sendsBetween(low, high lte.Duration, name string) {
	n.t.Helper()
	n.env.Run(low - 1)
	n.sends()
	for waited := low; waited <= high && len(n.uplink) == 0; waited += lte.Second {
		n.env.Run(lte.Second)
	}
	n.sends(name)
}

func (n *network) isIn(want string) {
	n.t.Helper()
	status := n.ue.Status()
	if got := strings.TrimSuffix(status.State+"."+status.Substate, "."); got != want {
		n.t.Fatalf("the UE is in %s, want %s", got, want)
	}
}

func (n *network) challenge(amf security.AMF) *nas.AuthenticationRequest {
	n.sqn += 32
	n.ksi = n.ksi%6 + 1
	rand := nas.RAND{byte(n.sqn >> 8), byte(n.sqn)}
	v := testKeys.Vector(rand, n.sqn, amf, n.tai.PLMN)
	n.partial = security.NewContext(nas.Downlink, n.ksi, v.KASME)
	return &nas.AuthenticationRequest{KSI: n.ksi, RAND: rand, AUTN: v.AUTN}
}

func (n *network) command(c *security.Context, integrity nas.EIA, change func(*nas.SecurityModeCommand)) {
	m := &nas.SecurityModeCommand{Integrity: integrity, KSI: c.KSI, ReplayedCapability: allAlgorithms}
	if change != nil {
		change(m)
	}
	if err := c.Select(integrity, nas.EEA0); err != nil {
		panic(err)
	}
	n.ue.Receive(n.protect(c, nas.IntegrityNewContext, m))
}

func (n *network) authenticate() {
	n.t.Helper()
	m := n.challenge(security.SeparationBit)
	if n.ue.connection.secured {
		n.protected(m)
	} else {
		n.plain(m)
	}
	n.sends("AuthenticationResponse")
}

func (n *network) secure() {
	n.t.Helper()
	n.authenticate()
	n.context = n.partial
	n.command(n.context, nas.EIA2, nil)
	n.sends("SecurityModeComplete")
}

func timer(d lte.Duration) *nas.GPRSTimer { return new(must(nas.NewGPRSTimer(d))) }

func (n *network) attachAccept() *nas.AttachAccept {
	bearer := &nas.ActivateDefaultEPSBearerContextRequest{
		ESMHeader: nas.ESMHeader{Bearer: 5, PTI: attachPTI}, QoS: nas.QoS{QCI: 9}, APN: "test",
		Address: nas.PDNAddress{Type: nas.IPv6, InterfaceID: make([]byte, 8)},
	}
	return &nas.AttachAccept{
		Result: nas.AttachedEPSOnly, T3412: *timer(54 * lte.Minute), TAIList: nas.NewTAIList(n.tai), GUTI: &testGUTI, ESM: must(nas.Encode(bearer)),
	}
}

func (n *network) accept() {
	n.t.Helper()
	n.ue.BearersUp()
	n.protected(n.attachAccept())
	n.sends("AttachComplete")
}

// The preambles. Each leaves the UE waiting for the network's next message.

func (n *network) attaching() {
	n.t.Helper()
	n.powerOn()
	n.sends("AttachRequest")
}

func (n *network) attached() {
	n.t.Helper()
	n.attaching()
	n.secure()
	n.accept()
}

func (n *network) idle() {
	n.t.Helper()
	n.attached()
	n.release()
}

func (n *network) updating() {
	n.t.Helper()
	n.idle()
	n.move(lte.TAI{PLMN: n.tai.PLMN, TAC: 2})
	n.sends("TrackingAreaUpdateRequest")
}

func (n *network) requestingService() {
	n.t.Helper()
	n.idle()
	n.ue.Paged(false)
	n.env.Run(0)
	n.sends("ServiceRequest")
}

func (n *network) inEmergency() {
	n.t.Helper()
	n.idle()
	_ = n.ue.Detach()
	n.sends("DetachRequest")
	n.protected(&nas.DetachAccept{})
	_ = n.ue.Connect(true)
	n.sends("AttachRequest")
	n.context = security.NewContext(nas.Downlink, 0, security.KASME{})
	n.command(n.context, nas.EIA0, nil)
	n.sends("SecurityModeComplete")
	n.accept()
}

func run(t *testing.T, name string, test func(*network)) {
	t.Run(name, func(t *testing.T) { test(newNetwork(t)) })
}
