package emm

import (
	"github.com/pwslab/pwslab/internal/signalling/naslog"
	"github.com/pwslab/pwslab/nas"
	"github.com/pwslab/pwslab/node"
)

func (u *UE) logSent(m nas.Message, octets, plain []byte) {
	if u.cfg.Quiet {
		return
	}
	pdu, _ := nas.ReadPDU(octets) // the UE has just made it
	event := naslog.Event(node.NASSend, nas.Name(m), octets, pdu, plain)
	event.Cause = naslog.Cause(m)
	u.env.Emit(event)
}

// logReceived gives the reason if the message is discarded or faulty.
func (u *UE) logReceived(octets []byte, in inbound, discarded error) {
	if u.cfg.Quiet {
		return
	}
	event := naslog.Event(node.NASRecv, in.name(), octets, in.pdu, in.plain)
	event.Cause = naslog.Cause(in.message)
	switch {
	case discarded != nil:
		event.Reason = "discarded: " + discarded.Error()
	case in.fault != nil:
		event.Reason = in.fault.Error()
	}
	u.env.Emit(event)
}

func (in inbound) name() string {
	switch {
	case in.message != nil:
		return nas.Name(in.message)
	case in.fault == nil && in.pdu.Header.IsCiphered():
		return nas.Opaque
	case in.fault != nil && in.fault.Message != nil:
		return nas.Name(in.fault.Message)
	case in.fault != nil && in.fault.Fault == nas.UnknownType:
		return naslog.Unknown
	}
	return naslog.Malformed
}
