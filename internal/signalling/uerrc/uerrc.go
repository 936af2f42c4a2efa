// Package uerrc is the UE's side of an RRC connection (TS 36.331 5.3): setup,
// security, capabilities, bearers, NAS transfer and release. Above it is the
// NAS, as package access describes. What a cell broadcasts comes from package ue.
//
// There are no measurements, no handover and no re-establishment. A UE that
// leaves its cell or loses its link becomes idle, and the NAS recovers.
package uerrc

import (
	"math/rand/v2"

	"github.com/pwslab/pwslab/internal/asn1/codec"
	"github.com/pwslab/pwslab/internal/signalling/access"
	"github.com/pwslab/pwslab/internal/signalling/srb"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/nas"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/rrc"
)

// Config describes a UE's RRC layer.
type Config struct {
	IMSI lte.IMSI
	// Dial returns a new link to the eNB of the UE's cell, whose peer is the cell.
	Dial func() node.Link
	// Quiet saves the work of emitting rrc_send and rrc_recv events.
	Quiet bool
}

// RRC implements [access.RRC]. Its driver calls Receive and LinkDown for the links that it has dialled.
type RRC struct {
	cfg    Config
	env    node.Env
	random *rand.Rand
	nas    access.NAS

	cell     access.Cell
	cellName node.Name // empty outside coverage
	t300     lte.Duration
	barred   lte.Time // when T302 ends

	conn *connection // nil in idle
	off  bool
	// While the UE reads a new cell, the NAS still has the old one. It hears of
	// the move, and of the connection that this has cost, at one time.
	moving bool
	lost   *access.Release
}

type connection struct {
	link    node.Link
	bearers srb.Bearers
	request *access.Request // until the connection is set up
	waiting [][]byte        // NAS messages to be sent then
	hasSRB2 bool
	t300    node.Timer
}

// New returns the RRC layer of a UE that is switched off.
func New(cfg Config, env node.Env) *RRC {
	return &RRC{cfg: cfg, env: env, random: node.RandOf(env), off: true}
}

// Serve names the layer above. It must be called first.
func (r *RRC) Serve(upper access.NAS) { r.nas = upper }

// Connected reports whether the UE is in RRC_CONNECTED.
func (r *RRC) Connected() bool { return r.conn != nil && r.conn.request == nil }

// Link returns the link of the connection that exists or is being set up, or nil.
func (r *RRC) Link() node.Link {
	if r.conn == nil {
		return nil
	}
	return r.conn.link
}

// PowerOn switches the UE on. It has yet to find a cell.
func (r *RRC) PowerOn() {
	r.leave(whyOff)
	r.off = false
	r.cellName = ""
	r.moving = false
	r.lost = nil
	r.nas.PowerOn()
}

// PowerOff switches the UE off. If the NAS wants to detach, the connection lasts until it has.
func (r *RRC) PowerOff() {
	r.off = true
	r.nas.PowerOff()
	if r.Connected() {
		r.leave(whyOff)
	}
}

// Why a UE becomes idle.
const (
	whyOff     = "switched off"
	whyAborted = "released locally"
	whyMoved   = "it has left the cell"
	whyLost    = "radio link failure"
)

// Camp says that the UE has read the system information of a cell. SI is the message with SIB2.
func (r *RRC) Camp(name node.Name, cell access.Cell, t300 lte.Duration, si []byte) {
	r.cell = cell
	r.cellName = name
	r.t300 = t300
	r.barred = 0 // TS 36.331 5.3.3.5
	r.log(node.RRCRecv, codec.BCCHDLSCH, si, "")
	r.endMove()
	if c := r.conn; c != nil && c.link == nil {
		c.t300.Start(r.env, 0, func() { r.request(c) })
	}
	r.nas.CellChanged(&cell)
}

func (r *RRC) endMove() {
	r.moving = false
	if lost := r.lost; lost != nil {
		r.lost = nil
		r.nas.Released(*lost)
	}
}

// Uncamp says that the UE has left its cell. With lost it is out of coverage; without, it is about to read another cell.
func (r *RRC) Uncamp(lost bool) {
	if r.off || r.cellName == "" && !r.moving {
		return
	}
	if r.conn != nil {
		r.lost = new(r.failure())
		r.leave(whyMoved)
	}
	r.cellName = ""
	r.moving = true
	if lost {
		r.endMove()
		r.nas.CellChanged(nil)
	}
}

// Paged follows TS 36.331 5.3.2.3: only an idle UE looks at the records.
func (r *RRC) Paged(records []rrc.PagingRecord) {
	if r.conn != nil || r.off || r.cellName == "" {
		return
	}
	own, known := r.nas.Identity()
	for _, record := range records {
		id := record.UeIdentity
		bySTMSI := known && id.STMSI != nil && own == lte.STMSI{Code: uint8(id.STMSI.Mmec), MTMSI: lte.MTMSI(id.STMSI.MTMSI)}
		byIMSI := id.Imsi != nil && imsiOf(id.Imsi) == r.cfg.IMSI
		if record.CnDomain == rrc.PagingRecordCnDomainPs && (bySTMSI || byIMSI) {
			r.nas.Paged(byIMSI)
			return
		}
	}
}

func imsiOf(digits rrc.IMSI) lte.IMSI {
	text := make([]byte, len(digits))
	for i, d := range digits {
		text[i] = '0' + byte(d)
	}
	return lte.IMSI(text)
}

// Establish follows TS 36.331 5.3.3.2. While T302 runs, the request waits, unless it answers paging or is for an emergency.
func (r *RRC) Establish(request access.Request) {
	r.Abort()
	c := &connection{bearers: srb.New(nas.Uplink), request: &request}
	r.conn = c
	wait := max(0, r.barred.Sub(r.env.Now()))
	if request.Cause == access.Emergency {
		wait = 0
	}
	c.t300.Start(r.env, wait, func() { r.request(c) })
}

func (r *RRC) request(c *connection) {
	c.t300.Start(r.env, r.t300, func() { r.fail(whyLost) }) // TS 36.331 5.3.3.6
	if r.cellName == "" {                                   // it may find a cell in that time
		return
	}
	c.link = r.cfg.Dial()
	r.send(srb.SRB0, encodeRequest(c.request, r.random), establishmentCause(c.request.Cause).String())
}

// Send follows TS 36.331 5.6.2.
func (r *RRC) Send(pdu []byte) {
	switch c := r.conn; {
	case c == nil:
	case c.request != nil:
		c.waiting = append(c.waiting, pdu)
	case c.hasSRB2:
		r.send(srb.SRB2, encodeTransfer(pdu), "")
	default:
		r.send(srb.SRB1, encodeTransfer(pdu), "")
	}
}

// Abort follows TS 36.331 5.3.9.
func (r *RRC) Abort() {
	r.lost = nil
	r.leave(whyAborted)
}

// LinkDown says that a link has ended.
func (r *RRC) LinkDown(link node.Link) {
	if r.Link() == link {
		r.fail(whyLost)
	}
}

// fail ends the connection, if there is one, and tells the NAS.
func (r *RRC) fail(why string) {
	if r.conn != nil {
		r.release(r.failure(), why)
	}
}

func (r *RRC) failure() access.Release {
	if r.Connected() {
		return access.Failed
	}
	return access.NotEstablished
}

func (r *RRC) release(how access.Release, why string) {
	r.leave(why)
	if !r.off {
		r.nas.Released(how)
	}
}

// leave goes to idle (TS 36.331 5.3.12).
func (r *RRC) leave(why string) {
	c := r.conn
	if c == nil {
		return
	}
	if r.Connected() {
		r.emitState(node.StateIdle, why)
	}
	r.conn = nil
	c.t300.Stop()
	if c.link != nil {
		c.link.Close()
	}
}

func (r *RRC) emitState(state, why string) {
	r.env.Emit(node.Event{Type: node.RRCState, Cell: r.conn.link.Peer(), Reason: why, Signalling: &node.Signalling{State: state}})
}

func (r *RRC) send(bearer srb.ID, message []byte, cause string) {
	channel := codec.ULDCCH
	if bearer == srb.SRB0 {
		channel = codec.ULCCCH
	}
	r.log(node.RRCSend, channel, message, cause)
	r.conn.link.Send(r.conn.bearers.Wrap(bearer, message))
}

func (r *RRC) log(t node.Type, channel codec.Protocol, message []byte, cause string) {
	if !r.cfg.Quiet {
		r.env.Emit(node.Event{
			Type: t, Protocol: node.Protocol(channel), Message: codec.RRCName(channel, message), Cause: cause, Cell: r.cellName, Bytes: message,
		})
	}
}
