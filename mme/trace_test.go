package mme_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"reflect"
	"strconv"
	"testing"

	"github.com/pwslab/pwslab/internal/testkit/nodetest"
	"github.com/pwslab/pwslab/internal/testkit/testenv"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/mme"
	"github.com/pwslab/pwslab/nas"
	"github.com/pwslab/pwslab/nas/security"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
)

// frame is a line of a trace between Open5GS and its test UE.
type frame struct {
	Scenario, Direction, SQN string
	Frame                    int
	IMSI                     lte.IMSI
	Hex, NAS, K, OPc, KASME  nas.Octets
	RAND                     nas.RAND
}

// tracedHSS makes its challenges from the trace's RAND and SQN.
type tracedHSS struct {
	*mme.Subscribers
	sim        security.Credentials
	challenges []frame
}

func (h *tracedHSS) Vector(_ lte.IMSI, _ nas.RAND, serving lte.PLMN) (security.Vector, error) {
	f := h.challenges[0]
	h.challenges = h.challenges[1:]
	sqn, err := strconv.ParseUint(f.SQN, 16, 64)
	return h.sim.Vector(f.RAND, security.SQN(sqn), security.SeparationBit, serving), err
}

// takeChoices gives our message what an operator is free to choose. The rest, and all of the security, stays ours.
func takeChoices(ours, theirs nas.Message) {
	if reflect.TypeOf(ours) != reflect.TypeOf(theirs) {
		return
	}
	switch ours := ours.(type) {
	case *nas.AuthenticationRequest: // Open5GS reuses an eKSI, against TS 24.301 5.4.2.2
		ours.KSI = theirs.(*nas.AuthenticationRequest).KSI
	case *nas.SecurityModeCommand: // in frame 127 it replays GEA bits of an earlier attach, which frame 122 does not have
		if traced := theirs.(*nas.SecurityModeCommand); fmt.Sprintf("%x", traced.HashMME) == "2cda3679be523558" {
			ours.ReplayedCapability = append(ours.ReplayedCapability, 0x70)
		}
	case *nas.AttachReject: // its cause would disable a stranger's USIM
		ours.Cause = theirs.(*nas.AttachReject).Cause
	case *nas.TrackingAreaUpdateAccept: // it grants the CS domain
		theirs := theirs.(*nas.TrackingAreaUpdateAccept)
		ours.Result, ours.Cause, ours.T3423, ours.NetworkFeatureSupport = theirs.Result, theirs.Cause, theirs.T3423, theirs.NetworkFeatureSupport
	case *nas.AttachAccept:
		theirs := theirs.(*nas.AttachAccept)
		ours.Result, ours.Cause, ours.T3423, ours.NetworkFeatureSupport = theirs.Result, theirs.Cause, theirs.T3423, theirs.NetworkFeatureSupport
		ours.GUTI = theirs.GUTI
		bearer := must(nas.Decode(ours.ESM, nas.Downlink)).(*nas.ActivateDefaultEPSBearerContextRequest)
		traced := must(nas.Decode(theirs.ESM, nas.Downlink)).(*nas.ActivateDefaultEPSBearerContextRequest)
		bearer.Address, bearer.APNAMBR, bearer.PCO = traced.Address, traced.APNAMBR, traced.PCO
		ours.ESM = must(nas.Encode(bearer))
	}
}

func must[V any](v V, err error) V {
	if err != nil {
		panic(err)
	}
	return v
}

// essence is what two MMEs must agree on.
func essence(m s1ap.Message) string {
	switch m := m.(type) {
	case *s1ap.DownlinkNASTransport:
		return fmt.Sprintf("NAS %x", m.NASPDU)
	case *s1ap.InitialContextSetupRequest:
		bearer := m.ERABToBeSetupListCtxtSUReq[0].ERABToBeSetupItemCtxtSUReq
		return fmt.Sprintf("bearer %d, KeNB %x, algorithms %v, NAS %x", bearer.ERABID, m.SecurityKey.Bytes, m.UESecurityCapabilities, bearer.NASPDU)
	}
	return s1ap.Name(m)
}

// mmeID returns the field of a message that has the MME's number for the UE, or nil.
func mmeID(m s1ap.Message) *s1ap.MMEUES1APID {
	field := reflect.ValueOf(m).Elem().FieldByName("MMEUES1APID")
	if !field.IsValid() {
		return nil
	}
	id, _ := field.Addr().Interface().(*s1ap.MMEUES1APID)
	return id
}

func TestReproducesTheTraceOfOpen5GS(t *testing.T) {
	var keys frame
	scenarios := map[string][]frame{}
	for line := range bytes.Lines(must(os.ReadFile(testenv.Shared(t, "nas", "attach-trace.jsonl")))) {
		var f frame
		if err := json.Unmarshal(line, &f); err != nil {
			t.Fatal(err)
		}
		if f.K != nil {
			keys = f
		} else {
			scenarios[f.Scenario] = append(scenarios[f.Scenario], f)
		}
	}
	for name, frames := range scenarios {
		t.Run(name, func(t *testing.T) { replay(t, keys, frames) })
	}
}

func replay(t *testing.T, keys frame, frames []frame) {
	hss := &tracedHSS{sim: security.Credentials{K: security.Key(keys.K), OPc: security.Key(keys.OPc)}}
	hss.Subscribers = mme.NewSubscribers([]mme.Subscriber{{IMSI: keys.IMSI, Credentials: hss.sim}})
	var theirs []nas.Message
	for _, f := range frames {
		if f.SQN != "" {
			hss.challenges = append(hss.challenges, f)
		}
		if f.Direction == "mme-to-enb" && f.NAS != nil {
			theirs = append(theirs, must(nas.Decode(must(nas.ReadPDU(f.NAS)).Body, nas.Downlink)))
		}
	}
	m := mme.New(mme.Config{
		Name: "mme", PLMNs: []lte.PLMN{must(lte.ParsePLMN("901-70"))}, GroupID: 2, Code: 1,
		HSS: hss, Integrity: []nas.EIA{nas.EIA1}, Ciphering: []nas.EEA{nas.EEA0},
	}, new(nodetest.Env))
	m.Revise(func(ours nas.Message) { takeChoices(ours, theirs[0]) })
	l := nodetest.Connect(m, node.S1AP, "enb")
	ids := map[s1ap.MMEUES1APID]s1ap.MMEUES1APID{}
	var ours []s1ap.Message
	for _, f := range frames {
		traced := must(s1ap.Decode(f.Hex))
		if f.Direction == "enb-to-mme" {
			if id := mmeID(traced); id != nil {
				*id = ids[*id]
			}
			l.Give(t, traced)
			ours = append(ours, nodetest.Take[s1ap.Message](t, l)...)
			if _, initial := traced.(*s1ap.InitialUEMessage); initial {
				ours = withoutReleaseOfOld(t, l, ours)
			}
			continue
		}
		if f.NAS != nil {
			if information, ok := theirs[0].(*nas.EMMInformation); ok { // optional, so ours sends it only when told to
				if err := m.Send(keys.IMSI, mme.Probe{Message: "EMMInformation", Fields: must(json.Marshal(information))}); err != nil {
					t.Fatal(err)
				}
				ours = append(ours, nodetest.Take[s1ap.Message](t, l)...)
			}
			theirs = theirs[1:]
		}
		if f.Frame == 236 { // Open5GS reuses a KeNB, against TS 33.401 7.2.7
			key := security.KASME(f.KASME).KeNB(4)
			traced.(*s1ap.InitialContextSetupRequest).SecurityKey.Bytes = key[:]
		}
		if len(ours) == 0 {
			t.Fatalf("frame %d: sent nothing, want %s", f.Frame, essence(traced))
		}
		if got, want := essence(ours[0]), essence(traced); got != want {
			t.Fatalf("frame %d:\n got %s\nwant %s", f.Frame, got, want)
		}
		if id := mmeID(traced); id != nil {
			ids[*id] = *mmeID(ours[0])
		}
		ours = ours[1:]
	}
	nodetest.Equal(t, "messages that the trace does not have", len(ours), 0)
}

// withoutReleaseOfOld completes the release of a UE's earlier connection, which Open5GS forgets in silence.
func withoutReleaseOfOld(t *testing.T, l link, ours []s1ap.Message) []s1ap.Message {
	release, ok := ours[0].(*s1ap.UEContextReleaseCommand)
	if !ok {
		return ours
	}
	pair := release.UES1APIDs.UES1APIDPair
	l.Give(t, &s1ap.UEContextReleaseComplete{MMEUES1APID: pair.MMEUES1APID, ENBUES1APID: pair.ENBUES1APID})
	return ours[1:]
}
