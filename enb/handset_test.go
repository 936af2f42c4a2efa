package enb_test

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/pwslab/pwslab/enb"
	"github.com/pwslab/pwslab/internal/signalling/access"
	"github.com/pwslab/pwslab/internal/signalling/uerrc"
	"github.com/pwslab/pwslab/internal/testkit/nodetest"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
)

func withAttach(cfg *enb.Config) {
	for i := range cfg.Cells {
		cfg.Cells[i].Attach = true
	}
}

var testKey = [32]byte(bytes.Repeat([]byte{0x5A}, 32))

// handset is a UE's real RRC layer in the site's first cell, under a NAS that only notes what it is told.
type handset struct {
	*uerrc.RRC
	site   *site
	key    [32]byte
	active bool
	told   []string
	link   *radioLink // the eNB's end of the latest
	// change, if set, alters each message on its way to the eNB.
	change func([]byte) []byte
}

func (s *site) handset() *handset {
	h := &handset{site: s, key: testKey}
	h.RRC = uerrc.New(uerrc.Config{IMSI: "001010000000001", Dial: h.dial}, &s.Env)
	h.Serve(upper{h: h})
	h.PowerOn()
	h.Camp("1", access.Cell{TAI: lte.TAI{PLMN: plmn, TAC: 1}}, 2*lte.Second, s.air(0).SIB2())
	s.Take()
	return h
}

type upper struct {
	access.NAS
	h *handset
}

func (u upper) note(format string, args ...any) {
	u.h.told = append(u.h.told, fmt.Sprintf(format, args...))
}

func (u upper) PowerOn()                 {}
func (u upper) CellChanged(*access.Cell) {}
func (u upper) Established()             { u.note("established") }
func (u upper) Receive(pdu []byte)       { u.note("%s", pdu) }
func (u upper) BearersUp()               { u.note("bearers") }
func (u upper) KeNB() ([32]byte, bool)   { return u.h.key, true }
func (u upper) Released(how access.Release) {
	u.note("%s", [...]string{"released", "load balancing", "failed", "not established"}[how])
}

// radioLink is either end of a link on which a message takes a subframe.
type radioLink struct {
	h       *handset
	receive func([]byte)
	down    func()
}

func (l *radioLink) Protocol() node.Protocol { return node.RRC }
func (l *radioLink) Peer() node.Name         { return "1" }
func (l *radioLink) Cell() int               { return 0 }
func (l *radioLink) Active() bool            { return l.h.active }
func (l *radioLink) Send(pdu []byte)         { l.h.site.At(l.h.site.Now()+1, func() { l.receive(pdu) }) }
func (l *radioLink) Close()                  { l.h.site.At(l.h.site.Now()+1, l.down) }

func (h *handset) dial() node.Link {
	ue, cell := &radioLink{h: h}, &radioLink{h: h}
	ue.receive = func(pdu []byte) {
		if h.change != nil {
			pdu = h.change(bytes.Clone(pdu))
		}
		h.site.Receive(cell, pdu)
	}
	ue.down = func() { h.site.LinkDown(cell) }
	cell.receive = func(pdu []byte) { h.Receive(ue, pdu) }
	cell.down = func() { h.LinkDown(ue) }
	h.link = cell
	h.site.LinkUp(cell)
	return ue
}

// hears lets the radio's messages pass, and wants the NAS to have been told just this.
func (h *handset) hears(want string) {
	h.site.t.Helper()
	h.site.Run(20)
	nodetest.Equal(h.site.t, "what the NAS was told", strings.Join(h.told, ", "), want)
	h.told = nil
}

// exchanged returns the RRC messages since the last call.
func (h *handset) exchanged() string {
	var names []string
	for _, e := range h.site.Take(node.RRCSend, node.RRCRecv) {
		names = append(names, e.Message)
	}
	return strings.Join(names, " ")
}

func (h *handset) establish(r access.Request) {
	h.site.t.Helper()
	r.NAS = []byte("first")
	h.Establish(r)
	h.hears("established")
}

// connect returns the eNB's id for the UE.
func (h *handset) connect() s1ap.ENBUES1APID {
	h.site.t.Helper()
	h.establish(access.Request{Cause: access.MOSignalling})
	return nodetest.One[*s1ap.InitialUEMessage](h.site.t, h.site.mme).ENBUES1APID
}

func erab(id s1ap.ERABID, qci s1ap.QCI, nas string) s1ap.ERABToBeSetupItemCtxtSUReqIEs {
	item := &s1ap.ERABToBeSetupItemCtxtSUReq{
		ERABID: id, ERABlevelQoSParameters: s1ap.ERABLevelQoSParameters{QCI: qci},
		TransportLayerAddress: s1ap.BitString{Bytes: []byte{127, 0, 0, 2}, Len: 32},
	}
	if nas != "" {
		item.NASPDU = new(s1ap.NASPDU(nas))
	}
	return s1ap.ERABToBeSetupItemCtxtSUReqIEs{ERABToBeSetupItemCtxtSUReq: item}
}

// contextSetup gives the UE an MME id that is 100 more than its eNB id.
func contextSetup(id s1ap.ENBUES1APID) *s1ap.InitialContextSetupRequest {
	all := s1ap.BitString{Bytes: []byte{0xE0, 0}, Len: 16}
	return &s1ap.InitialContextSetupRequest{
		MMEUES1APID: s1ap.MMEUES1APID(100 + id), ENBUES1APID: id,
		ERABToBeSetupListCtxtSUReq: s1ap.ERABToBeSetupListCtxtSUReq{erab(5, 9, "accept")},
		UESecurityCapabilities:     s1ap.UESecurityCapabilities{EncryptionAlgorithms: all, IntegrityProtectionAlgorithms: all},
		SecurityKey:                s1ap.BitString{Bytes: testKey[:], Len: 256},
	}
}

// withBearers connects the UE and sets up its context.
func (h *handset) withBearers() s1ap.ENBUES1APID {
	s := h.site
	s.t.Helper()
	id := h.connect()
	s.mme.Give(s.t, contextSetup(id))
	h.hears("bearers, accept")
	s.mme.Sent = nil
	s.Take()
	return id
}

func releaseCommand(id s1ap.ENBUES1APID, cause s1ap.CauseRadioNetwork) *s1ap.UEContextReleaseCommand {
	pair := &s1ap.UES1APIDPair{MMEUES1APID: s1ap.MMEUES1APID(100 + id), ENBUES1APID: id}
	return &s1ap.UEContextReleaseCommand{UES1APIDs: s1ap.UES1APIDs{UES1APIDPair: pair}, Cause: s1ap.Cause{RadioNetwork: &cause}}
}

func downlink(id s1ap.ENBUES1APID, nas string) *s1ap.DownlinkNASTransport {
	return &s1ap.DownlinkNASTransport{MMEUES1APID: s1ap.MMEUES1APID(100 + id), ENBUES1APID: id, NASPDU: s1ap.NASPDU(nas)}
}
