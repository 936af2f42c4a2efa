package accept

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/pwslab/pwslab/internal/asn1/ap"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
	"github.com/pwslab/pwslab/sbcap"
)

// An encoding holds the clauses that every message of a protocol must keep to, whatever the case.
type encoding struct {
	transport, transfer, order, presence string
	decode                               func([]byte) ([]ap.Finding, error)
}

var encodings = map[node.Protocol]encoding{
	node.S1AP: {
		transport: "TS 36.412 7",
		transfer:  "TS 36.413 9.4 (ITU-T X.691)", order: "TS 36.413 9.3.1 and 10.3.6", presence: "TS 36.413 10.3.3",
		decode: findingsOf(s1ap.Decode, s1ap.Findings),
	},
	node.SBcAP: {
		transport: "TS 29.168 4.1.3",
		transfer:  "TS 29.168 4.4.9 (ITU-T X.691)", order: "TS 29.168 4.4.1 and 4.5.3.6", presence: "TS 29.168 4.5.3.3",
		decode: findingsOf(sbcap.Decode, sbcap.Findings),
	},
}

func findingsOf[M any](decode func([]byte) (M, error), findings func(M) []ap.Finding) func([]byte) ([]ap.Finding, error) {
	return func(pdu []byte) ([]ap.Finding, error) {
		m, err := decode(pdu)
		if err != nil {
			return nil, err
		}
		return findings(m), nil
	}
}

// judgeEncodings looks at all that the device sent, with no tolerance. What it
// finds goes first, since a faulty message also makes steps miss what they expect.
func (t *trial) judgeEncodings(r *Result) {
	var failures []Finding
	for i := range t.events {
		e := &t.events[i]
		if !t.fromDevice(e) {
			continue
		}
		broken, remarks := encodings[e.Protocol].judge(e)
		if len(broken) > 0 && broken[0].Field == "" { // it does not decode, so no step could look into it
			aboutIt := func(f Finding) bool { return f.Message == e.Message && bytes.Equal(f.Bytes, e.Bytes) }
			r.Failures = slices.DeleteFunc(r.Failures, aboutIt)
			r.Remarks = slices.DeleteFunc(r.Remarks, aboutIt)
		}
		failures = appendNew(failures, append(broken, encodings[e.Protocol].judgePPID(e)...))
		r.Remarks = appendNew(r.Remarks, remarks)
	}
	r.Failures = append(failures, r.Failures...)
}

// appendNew leaves out what has been said of an earlier message.
func appendNew(known, more []Finding) []Finding {
	const most = 50
	for _, f := range more {
		said := slices.ContainsFunc(known, func(k Finding) bool { return k.AsFailure() == f.AsFailure() })
		if !said && len(known) < most {
			known = append(known, f)
		}
	}
	return known
}

// judgePPID names the protocol and not the message, so that it is said once.
func (c encoding) judgePPID(e *node.Event) []Finding {
	if e.PPID == nil {
		return nil
	}
	p := model.ProtocolOf(e.Protocol)
	return []Finding{{
		Clause: c.transport, Message: p.Title, Field: "SCTP payload protocol identifier",
		Want: fmt.Sprint(p.PPID), Got: fmt.Sprint(*e.PPID), At: e.At, Bytes: e.Bytes,
	}}
}

func (c encoding) judge(e *node.Event) (failures, remarks []Finding) {
	about := func(clause, field, want, got string) Finding {
		return Finding{Clause: clause, Message: e.Message, Field: field, Want: want, Got: got, At: e.At, Bytes: e.Bytes}
	}
	faults, err := c.decode(e.Bytes)
	if err != nil {
		return []Finding{about(c.transfer, "", "aligned PER of its ASN.1", "a message that does not decode ("+err.Error()+")")}, nil
	}
	for _, f := range faults {
		switch f.Fault {
		case ap.MisorderedIE:
			failures = append(failures, about(c.order, f.Name, "the IEs in the order of the message's definition", "this one out of order"))
		case ap.RepeatedIE:
			failures = append(failures, about(c.order, f.Name, "each IE once", "this one repeated"))
		case ap.MissingIE:
			failures = append(failures, about(c.presence, f.Name, "this mandatory IE", "none"))
		case ap.OtherCriticality:
			remarks = append(remarks, about("", f.Name, "the criticality of the IE's definition", f.Criticality.String()))
		case ap.UnknownIE, ap.UnknownValue: // may be of a later release
		}
	}
	return failures, remarks
}
