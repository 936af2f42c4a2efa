package erroneous_test

import (
	"encoding/hex"
	"fmt"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/internal/asn1/ap"
	"github.com/pwslab/pwslab/internal/asn1/codec"
	"github.com/pwslab/pwslab/internal/signalling/erroneous"
	"github.com/pwslab/pwslab/s1ap"
	"github.com/pwslab/pwslab/sbcap"
)

// testCase is a received PDU and what must follow from it.
type testCase struct {
	name     string
	protocol codec.Protocol
	pdu      string // X.697 JSON, or hex
	unserved bool
	outside  []ap.ID // IEs that the node finds outside their logical range
	logical  *erroneous.LogicalError

	proceed bool
	// reply is what tshark reads in the message that is sent, which is the normal
	// response where the result has Diagnostics: see readReplies.
	reply string
}

func message(kind string, code int, criticality string, ies ...string) string {
	return fmt.Sprintf(`{%q:{"procedureCode":%d,"criticality":%q,"value":{"protocolIEs":[%s]}}}`, kind, code, criticality, strings.Join(ies, ","))
}

func request(code int, ies ...string) string {
	return message("initiatingMessage", code, "reject", ies...)
}

func indication(code int, ies ...string) string {
	return message("initiatingMessage", code, "ignore", ies...)
}

func response(code int, ies ...string) string {
	return message("successfulOutcome", code, "reject", ies...)
}

func ie(id int, criticality, value string) string {
	return fmt.Sprintf(`{"id":%d,"criticality":%q,"value":%s}`, id, criticality, value)
}

func unknownIE(criticality string) string { return ie(999, criticality, `"ab"`) }

const (
	enbID = `{"pLMNidentity":"00f110","eNB-ID":{"macroENB-ID":"000010"}}`
	cells = `[{"pLMNidentity":"00f110","cell-ID":"00001010"}]`
)

var (
	enb, tas, drx = ie(59, "reject", enbID), ie(64, "reject", `[{"tAC":"0001","broadcastPLMNs":["00f110"]}]`), ie(137, "ignore", `"v128"`)
	mi, sn        = ie(111, "reject", `"1112"`), ie(112, "reject", `"4010"`)
	failedCells   = ie(222, "reject", cells)
	sbcMI, sbcSN  = ie(5, "reject", `"1112"`), ie(11, "reject", `"4010"`)
)

// One message of each class, with further IEs at its end.
func setup(more ...string) string { return request(17, append([]string{enb, tas, drx}, more...)...) }
func kill(more ...string) string  { return request(43, append([]string{mi, sn}, more...)...) }
func killed(more ...string) string {
	return response(43, append([]string{mi, sn}, more...)...)
}
func failure(more ...string) string {
	return indication(51, append([]string{failedCells, enb}, more...)...)
}
func stop(more ...string) string { return request(1, append([]string{sbcMI, sbcSN}, more...)...) }

func (c testCase) bytes(tb testing.TB) []byte {
	tb.Helper()
	pdu, err := hex.DecodeString(c.pdu)
	if err != nil {
		pdu, err = codec.FromJSON(c.protocol, []byte(c.pdu))
	}
	if err != nil {
		tb.Fatal(err)
	}
	return pdu
}

// receive acts as a node does, and returns what it sends.
func (c testCase) receive(tb testing.TB, pdu []byte) (proceed bool, problem string, sent []byte) {
	tb.Helper()
	var err error
	if c.protocol == codec.S1AP {
		r := finish(c, erroneous.S1AP(pdu, func(s1ap.Message) bool { return !c.unserved }))
		if r.Diagnostics != nil && r.Reply == nil {
			r.Reply = &s1ap.KillResponse{CriticalityDiagnostics: r.Diagnostics}
			if _, ok := r.Message.(*s1ap.S1SetupRequest); ok {
				r.Reply = &s1ap.S1SetupFailure{Cause: s1ap.Cause{Misc: new(s1ap.CauseMiscUnknownPLMN)}, CriticalityDiagnostics: r.Diagnostics}
			}
		}
		proceed, problem = r.Proceed, r.Problem
		if r.Reply != nil {
			sent, err = s1ap.Encode(r.Reply)
		}
	} else {
		r := finish(c, erroneous.SBcAP(pdu, func(sbcap.Message) bool { return !c.unserved }))
		if r.Diagnostics != nil && r.Reply == nil {
			r.Reply = &sbcap.StopWarningResponse{CriticalityDiagnostics: r.Diagnostics}
		}
		proceed, problem = r.Proceed, r.Problem
		if r.Reply != nil {
			sent, err = sbcap.Encode(r.Reply)
		}
	}
	if err != nil {
		tb.Fatal(err)
	}
	return proceed, problem, sent
}

func finish[M, D any](c testCase, r erroneous.Result[M, D]) erroneous.Result[M, D] {
	r = r.NotUnderstood(c.outside...)
	if c.logical != nil {
		r = r.Refuse(*c.logical, "the node says so")
	}
	return r
}

var s1apCases = []testCase{
	{name: "well formed", pdu: kill(), proceed: true},
	{name: "well formed, with other criticalities", pdu: indication(43, mi, ie(112, "notify", `"4010"`)), proceed: true},

	{name: "10.2 empty", pdu: "", reply: "0/15 cause=0"},
	{name: "10.2 cut short", pdu: "002b000f000002006f", reply: "0/15 cause=0"},
	{name: "10.2 value out of range", pdu: request(36, mi, sn, ie(114, "reject", `{"_raw":"1000"}`)), reply: "0/15 cause=0"},
	{name: "10.2 response", pdu: "202b000f00", reply: "0/15 cause=0"},
	{name: "10.3.4.1A type of message", pdu: "800100", reply: "0/15 cause=0"},

	{name: "10.3.4.1 reject", pdu: "00c8000100", reply: "0/15 cause=1 procedure=200 trigger=0 criticality=0"},
	{name: "10.3.4.1 notify", pdu: "20c8800100", reply: "0/15 cause=2 procedure=200 trigger=1 criticality=2"},
	{name: "10.3.4.1 ignore", pdu: "00c8400100"},
	{name: "10.3.4.1 unsupported", pdu: kill(), unserved: true, reply: "0/15 cause=1 procedure=43 trigger=0 criticality=0"},
	{name: "10.3.4.1 unsupported, by the criticality received", pdu: indication(43, mi, sn), unserved: true},

	{name: "10.3.4.2 reject, request with failure", pdu: setup(unknownIE("reject")), reply: "2/17 cause=1 ie=999 marked=0 error=0"},
	{name: "10.3.4.2 reject, request", pdu: kill(unknownIE("reject")), reply: "0/15 cause=1 procedure=43 trigger=0 criticality=0 ie=999 marked=0 error=0"},
	{name: "10.3.4.2 reject, class 2", pdu: failure(unknownIE("reject")), reply: "0/15 cause=1 procedure=51 trigger=0 criticality=1 ie=999 marked=0 error=0"},
	{name: "10.3.4.2 reject, response", pdu: killed(unknownIE("reject"))},
	{name: "10.3.4.2 notify, request with failure", pdu: setup(unknownIE("notify")), proceed: true, reply: "2/17 ie=999 marked=2 error=0"},
	{name: "10.3.4.2 notify, request", pdu: kill(unknownIE("notify")), proceed: true, reply: "1/43 ie=999 marked=2 error=0"},
	{name: "10.3.4.2 notify, class 2", pdu: failure(unknownIE("notify")), proceed: true, reply: "0/15 cause=2 procedure=51 trigger=0 criticality=1 ie=999 marked=2 error=0"},
	{name: "10.3.4.2 notify, response", pdu: killed(unknownIE("notify")), proceed: true, reply: "0/15 cause=2 procedure=43 trigger=1 criticality=0 ie=999 marked=2 error=0"},
	{name: "10.3.4.2 ignore, request with failure", pdu: setup(unknownIE("ignore")), proceed: true},
	{name: "10.3.4.2 ignore, request", pdu: kill(unknownIE("ignore")), proceed: true},
	{name: "10.3.4.2 ignore, class 2", pdu: failure(unknownIE("ignore")), proceed: true},
	{name: "10.3.4.2 ignore, response", pdu: killed(unknownIE("ignore")), proceed: true},
	{name: "10.3.4.2 later alternative, by the criticality received", pdu: kill(ie(113, "reject", `{"_ext_0":"00"}`)),
		reply: "0/15 cause=1 procedure=43 trigger=0 criticality=0 ie=113 marked=0 error=0"},
	{name: "10.3.4.2 later enumeration value", pdu: request(17, enb, tas, ie(137, "notify", `"_ext_0"`)), proceed: true, reply: "2/17 ie=137 marked=2 error=0"},
	{name: "10.3.4.2 nested extension", pdu: request(17, enb, ie(64, "reject", `[{"tAC":"0001","broadcastPLMNs":["00f110"],
		"iE-Extensions":[{"id":998,"criticality":"reject","extensionValue":"00"}]}]`), drx), reply: "2/17 cause=1 ie=998 marked=0 error=0"},
	{name: "10.3.4.2 outside the logical range", pdu: kill(), outside: []ap.ID{s1ap.IDSerialNumber, s1ap.IDWarningAreaList},
		reply: "0/15 cause=1 procedure=43 trigger=0 criticality=0 ie=112 marked=0 error=0"},
	{name: "10.3.4.2 outside the logical range, ignore", pdu: setup(), outside: []ap.ID{s1ap.IDDefaultPagingDRX}, proceed: true},

	{name: "10.3.5 reject, request with failure", pdu: request(17, enb, drx), reply: "2/17 cause=1 ie=64 marked=0 error=1"},
	{name: "10.3.5 reject, request", pdu: request(43), reply: "0/15 cause=1 procedure=43 trigger=0 criticality=0 ie=111,112 marked=0,0 error=1,1"},
	{name: "10.3.5 reject, class 2", pdu: indication(51, enb), reply: "0/15 cause=1 procedure=51 trigger=0 criticality=1 ie=222 marked=0 error=1"},
	{name: "10.3.5 reject, response", pdu: response(43, mi)},
	{name: "10.3.5 ignore", pdu: request(17, enb, tas), proceed: true},
	{name: "10.3.5 the failure repeats the UE's ids", pdu: request(9, ie(0, "reject", "7"), ie(8, "reject", "9")),
		reply: "2/9 cause=1 ie=66,24,107,73 marked=0,0,0,0 error=1,1,1,1 ue=7"},
	{name: "10.3.5 the failure cannot be filled in", pdu: request(21, ie(0, "reject", "7")),
		reply: "0/15 cause=1 procedure=21 trigger=0 criticality=0 ie=8 marked=0 error=1 ue=7"},

	{name: "10.3.6 order, request with failure", pdu: request(17, tas, enb, drx), reply: "2/17 cause=5"},
	{name: "10.3.6 repeated, request", pdu: kill(sn), reply: "0/15 cause=5"},
	{name: "10.3.6 order, class 2", pdu: indication(51, enb, failedCells), reply: "0/15 cause=5"},
	{name: "10.3.6 repeated, response", pdu: killed(sn)},
	{name: "10.3.6 order skips unknown IEs", pdu: request(43, unknownIE("ignore"), mi, unknownIE("ignore"), sn), proceed: true},
	{name: "10.3.6 against its condition", pdu: setup(), logical: new(erroneous.AgainstCondition), reply: "2/17 cause=5"},

	{name: "10.4 request with failure", pdu: setup(), logical: new(erroneous.SemanticError), reply: "2/17 cause=4"},
	{name: "10.4 request", pdu: kill(), logical: new(erroneous.WrongState), reply: "0/15 cause=3 procedure=43 trigger=0"},
	{name: "10.4 class 2", pdu: failure(), logical: new(erroneous.SemanticError), reply: "0/15 cause=4 procedure=51 trigger=0"},
	{name: "10.4 response", pdu: killed(), logical: new(erroneous.WrongState)},

	{name: "10.5 Error Indication cut short", pdu: "000f4008000001"},
	{name: "10.5 Error Indication, reject", pdu: indication(15, unknownIE("reject"))},
	{name: "10.5 Error Indication, notify", pdu: indication(15, unknownIE("notify")), proceed: true},
	{name: "10.5 Error Indication, unsupported", pdu: request(15), unserved: true},
	{name: "10.5 Error Indication, logical error", pdu: indication(15), logical: new(erroneous.WrongState)},
	{name: "10.5 reject outranks notify", pdu: request(17, unknownIE("notify"), enb, ie(998, "ignore", `"00"`), drx),
		reply: "2/17 cause=1 ie=999,64 marked=2,0 error=0,1"},
	{name: "10.5 a logical error outranks notify", pdu: setup(unknownIE("notify")), logical: new(erroneous.SemanticError),
		reply: "2/17 cause=4 ie=999 marked=2 error=0"},
}

var sbcapCases = []testCase{
	{name: "well formed", pdu: stop(), proceed: true},
	{name: "undecodable", pdu: "0001000f00", reply: "0/2 cause=13"},
	{name: "unknown procedure", pdu: "00c8000100", reply: "0/2 cause=16 procedure=200 trigger=0 criticality=0"},
	{name: "unknown IE, reject", pdu: stop(unknownIE("reject")), reply: "1/1 cause=16 ie=999 marked=0 error=0 warning=4370"},
	{name: "unknown IE, notify", pdu: stop(unknownIE("notify")), proceed: true, reply: "1/1 cause=0 ie=999 marked=2 error=0 warning=0"},
	{name: "unknown IE, ignore", pdu: stop(unknownIE("ignore")), proceed: true},
	{name: "unknown extension", pdu: strings.Replace(stop(), "]}", `],"protocolExtensions":[{"id":998,"criticality":"reject","extensionValue":"00"}]}`, 1),
		reply: "1/1 cause=16 ie=998 marked=0 error=0 warning=4370"},
	{name: "missing IEs", pdu: request(0, sbcMI, sbcSN), reply: "1/0 cause=16 ie=10,7 marked=0,0 error=1,1 warning=4370"},
	{name: "missing serial number", pdu: request(1, sbcMI), reply: "0/2 cause=16 procedure=1 trigger=0 criticality=0 ie=11 marked=0 error=1"},
	{name: "repeated IE", pdu: stop(sbcSN), reply: "1/1 cause=18 criticality=0 warning=4370"},
	{name: "outside the logical range", pdu: stop(), outside: []ap.ID{sbcap.IDMessageIdentifier}, reply: "1/1 cause=1 ie=5 marked=0 error=0 warning=4370"},
	{name: "indication outside the logical range", pdu: indication(3, sbcMI, sbcSN), outside: []ap.ID{sbcap.IDSerialNumber},
		reply: "0/2 cause=1 procedure=3 trigger=0 criticality=1 ie=11 marked=0 error=0"},
	{name: "logical error", pdu: stop(), logical: new(erroneous.SemanticError), reply: "1/1 cause=14 criticality=0 warning=4370"},
	{name: "faulty response", pdu: response(1, sbcMI, sbcSN)},
	{name: "faulty Error Indication", pdu: indication(2, unknownIE("reject"))},
}
