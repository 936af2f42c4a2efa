// Package erroneous decides what a node does with a received PDU that is
// undecodable, unknown or faulty, by TS 36.413 clause 10 for S1AP and TS 29.168
// clause 4.5 for SBc-AP. One mechanism serves both, led by the IE tables.
//
// A node passes every PDU through [S1AP] or [SBcAP], sends the Reply if there is
// one, and handles the Message if Proceed is set.
package erroneous

import (
	"slices"

	"github.com/pwslab/pwslab/internal/asn1/ap"
)

// Result is the verdict on a PDU. M is the protocol's Message, and D its
// CriticalityDiagnostics.
type Result[M, D any] struct {
	// Message is nil if the PDU is undecodable. If Proceed is set, optional IEs
	// that are not understood have been taken out of it (10.3.4.2).
	Message M
	// Proceed says that the node is to act on Message. If it is false for a
	// response, the procedure has failed.
	Proceed bool
	// Reply is to be sent to the peer, unless it is nil. It can accompany Proceed.
	Reply M
	// Diagnostics, unless nil, belongs in the node's own response to Message,
	// successful or not.
	Diagnostics *D
	// Problem says in one line what is wrong. It is empty if nothing is, and also
	// covers IEs that are ignored without a word to the peer.
	Problem string
	// Tolerated, unless empty, says in one line which faults were repaired before the message was judged.
	Tolerated string

	dialect  *dialect[M, D]
	pdu      []byte
	findings []ap.Finding

	undecodable bool
	advice      string // the end of Problem, for a message that is refused
}

// LogicalError is a fault in a well-formed message that only the node can see.
type LogicalError uint8

// The logical errors.
const (
	// SemanticError is content that is not valid (10.4).
	SemanticError LogicalError = iota
	// WrongState is a message not compatible with the receiver's state (10.4).
	WrongState
	// AgainstCondition is a conditional IE that is present although its condition
	// does not hold (10.3.6).
	AgainstCondition
)

// NotUnderstood judges the message again, with IEs whose values lie outside
// their logical range or that the node does not support (10.3.1). They are
// judged by the criticality that they came with. Ids that the message does not
// carry are passed over.
//
// The new result replaces r, Reply included, so call this before sending
// anything, and while the PDU's bytes are still unchanged. A result without
// Proceed stays as it is, unless it is an IE's fault: then these IEs join the
// report.
func (r Result[M, D]) NotUnderstood(ids ...ap.ID) Result[M, D] {
	if r.dialect == nil || len(ids) == 0 {
		return r
	}
	frame := r.frame()
	r.findings = slices.Clone(r.findings)
	for _, id := range ids {
		if ie, row, _ := frame.Find(id); row != nil && !r.Ignored(id) {
			r.findings = append(r.findings, ap.Finding{Fault: ap.UnknownValue, ID: id, Criticality: ie.Criticality, Name: row.Name})
		}
	}
	return r.judge()
}

// Refuse ends the procedure for a logical error, with the reply that the
// message's class calls for. why becomes the Problem. The new result replaces r,
// Reply included. A result without Proceed stays as it is.
func (r Result[M, D]) Refuse(e LogicalError, why string) Result[M, D] {
	if !r.Proceed {
		return r
	}
	c := [...]cause{SemanticError: semantic, WrongState: wrongState, AgainstCondition: falselyConstructed}[e]
	r.Problem = r.dialect.name(r.Message) + ": " + why
	r = r.refuse(c)
	r.dialect = nil // the verdict is final
	return r
}

// Ignored reports whether an IE of the message is missing though mandatory, or
// not understood. If Proceed is set even so, the IE's field holds nothing of use.
func (r Result[M, D]) Ignored(id ap.ID) bool {
	return slices.ContainsFunc(r.findings, func(f ap.Finding) bool { return f.ID == id && !f.Nested && byCriticality(f) })
}
