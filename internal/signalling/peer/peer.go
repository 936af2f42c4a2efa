// Package peer holds what every core does with a link: send a message,
// reply to a faulty one, and repeat a Configuration Update until it is answered.
package peer

import (
	"github.com/pwslab/pwslab/internal/signalling/erroneous"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
	"github.com/pwslab/pwslab/sbcap"
)

// SendS1 encodes and sends a message.
func SendS1(env node.Env, link node.Link, m s1ap.Message) {
	if pdu, err := s1ap.Encode(m); Encoded(env, err) {
		link.Send(pdu)
	}
}

// SendUE is [SendS1] for UE-associated signalling, which has streams of its own.
func SendUE(env node.Env, link node.Link, ue s1ap.ENBUES1APID, m s1ap.Message) {
	if pdu, err := s1ap.Encode(m); Encoded(env, err) {
		node.SendForUE(link, uint32(ue), pdu)
	}
}

// SendSBc encodes and sends a message.
func SendSBc(env node.Env, link node.Link, m sbcap.Message) {
	if pdu, err := sbcap.Encode(m); Encoded(env, err) {
		link.Send(pdu)
	}
}

// Unsent starts the notice of a message that could not be encoded.
const Unsent = "a message was not sent: "

// Encoded reports whether err is nil, and logs it if not.
func Encoded(env node.Env, err error) bool {
	if err != nil {
		env.Emit(node.Event{Type: node.Notice, Reason: Unsent + err.Error()})
	}
	return err == nil
}

// HandleErrorsS1 logs and answers what is wrong with a received message, if anything.
// It reports whether the message is still to be acted on.
func HandleErrorsS1(env node.Env, link node.Link, r erroneous.S1APResult) bool {
	logProblem(env, link, r.Tolerated)
	logProblem(env, link, r.Problem)
	if r.Reply != nil {
		SendS1(env, link, r.Reply)
	}
	return r.Proceed
}

// HandleErrorsSBc is [HandleErrorsS1] for SBc-AP.
func HandleErrorsSBc(env node.Env, link node.Link, r erroneous.SBcAPResult) bool {
	logProblem(env, link, r.Tolerated)
	logProblem(env, link, r.Problem)
	if r.Reply != nil {
		SendSBc(env, link, r.Reply)
	}
	return r.Proceed
}

func logProblem(env node.Env, link node.Link, problem string) {
	if problem != "" {
		env.Emit(node.Event{Type: node.ProtocolError, Protocol: link.Protocol(), Peer: link.Peer(), Reason: problem})
	}
}
