package host

import (
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// A message that is lost on the air is sent again, as RLC would, until the link fails.
const (
	radioLatency       = 1 * lte.Subframe
	retransmission     = 8 * lte.Subframe // the round trip of HARQ
	maxRetransmissions = 32
)

// A radio is the link between a UE and its eNB, for one connection. Both are
// always in the same host, so no driver carries it. The faults of the UE, of the
// eNB and of the link between them apply.
type radio struct {
	modem    *modem
	cell     *hostedCell
	instance *instance // of the eNB
	ue       ueEnd
	enb      enbEnd
}

// A radioEnd is what one end knows of the link.
type radioEnd struct {
	*radio
	closed bool
	last   lte.Time // when the last message that it sent arrives
}

type (
	ueEnd  struct{ radioEnd }
	enbEnd struct{ radioEnd }
)

// dial returns a link on which nothing is heard if the eNB cannot be reached.
func (m *modem) dial() node.Link {
	u := m.handset
	r := &radio{modem: m, cell: u.cell, instance: u.cell.node.instance}
	r.ue.radio = r
	r.enb.radio = r
	if u.cell.node.Reaches(u.cfg.Name) {
		r.toENB(func() { r.instance.core.LinkUp(&r.enb) })
	} else {
		r.instance = nil
		r.enb.closed = true
	}
	return &r.ue
}

// carry calls arrive when a message of this end has crossed the link.
func (e *radioEnd) carry(arrive func()) {
	u := e.modem.handset
	delay := radioLatency + e.cell.node.faults.link(u.cfg.Name).delay
	rate := u.lossRate()
	for lost := 0; rate > 0 && e.modem.random.Float64() < rate; lost++ {
		if lost == maxRetransmissions {
			arrive = e.fail
			break
		}
		delay += retransmission
	}
	e.last = max(e.last, u.host.Now().Add(delay))
	u.host.clock.At(e.last, arrive)
}

// close tells the other end, after what this one has sent.
func (e *radioEnd) close(tell func()) {
	if !e.closed {
		e.closed = true
		h := e.modem.handset.host
		h.clock.At(max(e.last, h.Now().Add(radioLatency)), tell)
	}
}

// fail is a radio link failure, of which both ends learn at once.
func (r *radio) fail() {
	r.ue.lost()
	r.enb.lost()
}

// toENB makes a call of the eNB's core, unless that has stopped.
func (r *radio) toENB(call func()) {
	if n := r.cell.node; r.instance != nil && n.instance == r.instance {
		r.instance.inbox.add(r.instance, n.faults.delay, call)
	}
}

func (e *ueEnd) Protocol() node.Protocol { return node.RRC }
func (e *ueEnd) Peer() node.Name         { return e.cell.cfg.Name }
func (e *ueEnd) Close()                  { e.close(e.enb.lost) }

func (e *ueEnd) Send(pdu []byte) {
	if e.closed {
		return
	}
	e.carry(func() {
		if !e.enb.closed && !e.cell.node.faults.silent {
			e.toENB(func() { e.instance.core.Receive(&e.enb, pdu) })
		}
	})
}

func (e *ueEnd) lost() {
	if !e.closed && !e.modem.gone {
		e.closed = true
		e.modem.rrc.LinkDown(e)
	}
}

func (e *enbEnd) Protocol() node.Protocol { return node.RRC }
func (e *enbEnd) Peer() node.Name         { return e.modem.handset.cfg.Name }
func (e *enbEnd) Cell() int               { return e.cell.index }
func (e *enbEnd) Active() bool            { return e.modem.active }
func (e *enbEnd) Close()                  { e.close(e.ue.lost) }

func (e *enbEnd) Send(pdu []byte) {
	if n := e.cell.node; e.closed || n.faults.silent || n.instance != e.instance {
		return
	}
	e.carry(func() {
		if !e.ue.closed {
			e.modem.rrc.Receive(&e.ue, pdu)
		}
	})
}

func (e *enbEnd) lost() {
	if !e.closed {
		e.closed = true
		e.toENB(func() { e.instance.core.LinkDown(e) })
	}
}

// radio returns the link of the UE's connection, or nil.
func (m *modem) radio() *radio {
	if end, ok := m.rrc.Link().(*ueEnd); ok {
		return end.radio
	}
	return nil
}
