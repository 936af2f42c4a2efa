package emm

import (
	"bytes"
	"encoding/hex"
	"encoding/json"
	"os"
	"testing"

	"github.com/pwslab/pwslab/internal/signalling/access"
	"github.com/pwslab/pwslab/internal/testkit/testenv"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/nas"
	"github.com/pwslab/pwslab/nas/security"
)

type traceLine struct {
	Kind, Scenario, Direction, Message string
	Frame                              int
	IMSI                               lte.IMSI
	K, OPc, NAS, KeNB                  string
}

// startsAtOne is the departure of the trace's frame 49.
type startsAtOne struct{ contextStore }

func (s startsAtOne) activate(c *security.Context) {
	c.Sent = 1
	s.contextStore.activate(c)
}

// The trace's UE is a script, which does what it likes. These make ours want the same, just before the frame.
var traceCues = map[int]func(n *network){
	188: (*network).powerOn,
	227: func(n *network) { _ = n.ue.Connect(false) },
	235: func(n *network) { n.end(access.Failed); _ = n.ue.Connect(false) },
	242: func(n *network) { n.end(access.Failed) },

	122: (*network).powerOn,
	154: func(n *network) { n.reattach(func(r *registration) { r.guti, r.lastVisited = nil, nil }) },
	164: func(n *network) { n.ue.usim.(*milenageUSIM).highest = 0x11223344; n.ue.Paged(true) },

	43: func(n *network) { n.ue.contexts = startsAtOne{n.ue.contexts}; n.powerOn() },
	48: func(n *network) { n.ue.request[2] &= 0x0F }, // HASH-MME covers the key set identifier of frame 43
	87: func(n *network) { n.reattach(func(*registration) {}) },
	99: func(n *network) { n.release(); n.ue.PowerOff(); n.Abort() },
	112: func(n *network) {
		n.ue.registration.guti.MTMSI = 0x1234
		n.ue.cfg.IMSI = "901707364000065"
		n.powerOn()
	},
}

// In these frames the script breaks TS 24.301, so only the part that is named can be the same.
var traceDepartures = map[int]func(ours, theirs nas.PDU) bool{
	// It names key set 0 without having one.
	43: sameButForKSI, 164: sameButForKSI,
	// It refuses a good challenge, which ours answers.
	182: func(ours, _ nas.PDU) bool {
		return nas.Name(must(nas.Decode(ours.Body, nas.Uplink))) == "AuthenticationResponse"
	},
	// It answers in plain, though it has a security context (4.4.4.1).
	114: func(ours, theirs nas.PDU) bool { return bytes.Equal(ours.Body, theirs.Body) },
}

func sameButForKSI(ours, theirs nas.PDU) bool {
	return ours.Body[2]&0x0F == theirs.Body[2]&0x0F && bytes.Equal(ours.Body[3:], theirs.Body[3:])
}

func (n *network) reattach(change func(*registration)) {
	n.release()
	change(&n.ue.registration)
	n.ue.enterDeregistered("")
	n.ue.proceed()
}

// learn copies what a message says about the handset, and nothing that the UE has to work out.
func (e *Equipment) learn(message nas.Message) {
	switch m := message.(type) {
	case *nas.AttachRequest:
		e.PDN = *must(nas.Decode(m.ESM, nas.Uplink)).(*nas.PDNConnectivityRequest)
		m.KSI, m.Identity, m.LastVisitedTAI, m.ESM = 0, nas.Identity{}, nil, nil
		e.Attach = *m
	case *nas.TrackingAreaUpdateRequest:
		m.KSI, m.OldGUTI, m.LastVisitedTAI, m.BearerStatus, m.Active = 0, nas.GUTI{}, nil, nil, false
		e.Update = *m
	case *nas.ESMInformationResponse:
		e.Information = *m
	case *nas.SecurityModeComplete:
		e.IMEISV = m.IMEISV.IMEISV
	}
}

// The security header type is not compared. No MAC covers it, and the script sends 2 for 1 and for 4.
func TestTheUEsSideOfTheOpen5GSTrace(t *testing.T) {
	var lines []traceLine
	for text := range bytes.Lines(must(os.ReadFile(testenv.Shared(t, "nas", "attach-trace.jsonl")))) {
		lines = append(lines, traceLine{})
		if err := json.Unmarshal(text, &lines[len(lines)-1]); err != nil {
			t.Fatal(err)
		}
	}
	keys, lines := lines[0], lines[1:]
	var n *network
	var equipment Equipment
	same, macs, kenbs := 0, 0, 0
	for i, line := range lines {
		if line.Message == "S1SetupRequest" {
			n = &network{t: t, tai: lte.TAI{PLMN: must(lte.ParsePLMN("901-70")), TAC: 1}}
			credentials := security.Credentials{K: must(security.ParseKey(keys.K)), OPc: must(security.ParseKey(keys.OPc))}
			n.ue = New(Config{IMSI: keys.IMSI, Keys: credentials, Equipment: &equipment}, &n.env, n)
		}
		for _, next := range lines[i:] {
			if next.NAS != "" && next.Direction == "enb-to-mme" {
				equipment.learn(must(nas.Decode(must(nas.ReadPDU(must(hex.DecodeString(next.NAS)))).Body, nas.Uplink)))
				break
			}
		}
		if cue := traceCues[line.Frame]; cue != nil {
			cue(n)
			n.env.Run(0)
		}
		if line.Message == "InitialContextSetupRequest" {
			kenb, _ := n.ue.KeNB()
			// Frame 236 reuses an old KeNB, against TS 33.401 7.2.7.
			if (hex.EncodeToString(kenb[:]) == line.KeNB) != (line.Frame != 236) {
				t.Errorf("frame %d: KeNB is %x, and the trace has %s", line.Frame, kenb, line.KeNB)
			}
			kenbs++
			n.ue.BearersUp()
		}
		octets := must(hex.DecodeString(line.NAS))
		switch {
		case line.Message == "UEContextReleaseCommand":
			n.release()
		case line.NAS == "":
		case line.Direction == "mme-to-enb":
			n.ue.Receive(octets)
		case len(n.uplink) != 1:
			t.Fatalf("frame %d: the UE has sent %x, want %x", line.Frame, n.uplink, octets)
		default:
			ours, theirs := must(nas.ReadPDU(n.uplink[0])), must(nas.ReadPDU(octets))
			switch alike := traceDepartures[line.Frame]; {
			case alike != nil && alike(ours, theirs):
			case bytes.Equal(n.uplink[0][1:], octets[1:]):
				same++
				if theirs.Header != nas.Plain {
					macs++
				}
			default:
				t.Errorf("frame %d: the UE has sent\n%x, want\n%x", line.Frame, n.uplink[0], octets)
			}
			n.uplink = nil
		}
	}
	if same != 26 || macs != 20 || kenbs != 7 {
		t.Errorf("%d messages were the same, %d of them with a MAC, and %d KeNBs were compared", same, macs, kenbs)
	}
	n.isIn("deregistered.no_imsi")
}
