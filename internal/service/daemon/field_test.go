package daemon_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/pwslab/pwslab/internal/asn1/codec"
	"github.com/pwslab/pwslab/internal/sctp"
	"github.com/pwslab/pwslab/internal/service/daemon"
	"github.com/pwslab/pwslab/internal/testkit/nodetest"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
	"github.com/pwslab/pwslab/sbcap"
)

const flood = "{message_id: 4371, text: Flood.}"

func TestAnMMENamesItsENBs(t *testing.T) {
	s := newSite(t, oneENB)
	mme := s.start("mme-a")
	for i, c := range []struct{ given, want string }{
		{"whatever", "enb-1"}, // the network knows id 1
		{"site_7", "site_7"},
		{"site_7", "site_7@001-01/macro/3"},
		{"cbc", "cbc@001-01/macro/4"},
		{"", "001-01/macro/5"},
		{"../a@b", ".._a_b"},
		{strings.Repeat("x", 200), strings.Repeat("x", 100)},
		{"\x1b[2J", `\x1b[2J`},
	} {
		s.join(lte.ENBID(i+1), c.given)
		nodetest.Equal(t, "name", mme.await(`"link_up"`).Peer, node.Name(c.want))
	}
}

func TestAMessageCutShortLeavesTheLinkUp(t *testing.T) {
	s := newSite(t, oneENB)
	mme := s.start("mme-a")
	c, setup := s.dial(sctp.PortS1AP, sctp.PPIDS1AP), setupRequest(t, 1, "")
	for range 2 { // before any setup, and after
		for n := 1; n < len(setup); n++ {
			answer := ask(t, c, setup[:n], "ErrorIndication")
			nodetest.Equal(t, "cause", codec.Describe(codec.S1AP, answer).Cause, "transfer-syntax-error")
		}
		ask(t, c, setup, "S1SetupResponse")
	}
	mme.await(`"link_up"`, `"peer":"enb@127.0.0.1:`)
	nodetest.Equal(t, "setups under its name", mme.count(`"S1SetupResponse"`, `"peer":"enb-1"`), 2)
}

func TestAnyNumberOfStreamsAndPPID0(t *testing.T) {
	s := newSite(t, bareMME)
	mme := s.start("mme-a")
	for _, streams := range []uint16{1, 65535} {
		answer := s.bare().ask(streams, setupRequest(t, lte.ENBID(streams), ""))
		nodetest.Equal(t, "answer", fmt.Sprint(codec.Describe(codec.S1AP, answer.Payload).Name, answer.PPID, answer.Stream), "S1SetupResponse18 0")
	}
	cbc := s.dial(sctp.PortSBcAP, 0)
	for range 2 {
		check(t, cbc.SendOn(3, []byte{0xFF}))
		next(t, cbc, "ErrorIndication")
		mme.await(`"recv"`, `"sbcap"`, `"stream":3`, `"ppid":0`)
	}
	nodetest.Equal(t, "notices", mme.count(`"notice"`, "PPID 0, but that of SBc-AP is 24"), 1)
}

func TestAMessageOfManyPacketsArrivesWhole(t *testing.T) {
	s := newSite(t, bareMME)
	s.start("mme-a")
	enb := s.join(1, "")
	cells := make(sbcap.ECGIList, 6000)
	for i := range cells {
		cells[i] = sbcap.EUTRANCGI{PLMNidentity: sbcap.PLMNidentity(plmn), CellID: sbcap.CellIdentity(i)}
	}
	request := nodetest.Encode(t, &sbcap.WriteReplaceWarningRequest{MessageIdentifier: 4371, WarningAreaList: &sbcap.WarningAreaList{CellIDList: cells}})
	ask(t, s.dial(sctp.PortSBcAP, sctp.PPIDSBcAP), request, "WriteReplaceWarningResponse")
	m, err := s1ap.Decode(next(t, enb, "WriteReplaceWarningRequest"))
	check(t, err)
	got := m.(*s1ap.WriteReplaceWarningRequest).WarningAreaList.CellIDList
	nodetest.Equal(t, "cells", []int{len(got), int(got[5999].CellID)}, []int{6000, 5999})
}

func TestAReconnectingENBReplacesItsOldAssociation(t *testing.T) {
	s := newSite(t, oneENB)
	mme := s.start("mme-a")
	old, current := s.join(1, ""), s.join(1, "")
	mme.warn("mme-a", flood)
	next(t, current, "WriteReplaceWarningRequest")
	if m, err := old.Receive(); !errors.Is(err, io.EOF) {
		t.Errorf("the old association got %x, %v", m.Data, err)
	}
	nodetest.Equal(t, "requests", mme.count(`"WriteReplaceWarningRequest"`), 1)
	mme.await(`"notice"`, "give each its own id")
}

func TestAnENBThatNeverAnswersIsNamedAndHoldsUpNobody(t *testing.T) {
	s := newSite(t, strings.Replace(oneENB, "HERE", "HERE, trace_timeout: 1s", 1))
	mme := s.start("mme-a")
	s.join(2, "mute")
	enb, cbc := s.start("enb-1"), s.start("cbc")
	cbc.await(`"link_up"`)
	mme.await(`"S1SetupResponse"`, "enb-1")
	cbc.warn("cbc", flood)
	enb.await(`"alert"`, "Flood.")
	nodetest.Equal(t, "failed", mme.await(`"trace"`, `"asked":2`).FailedENBs, []node.Name{"mute"})
}

func TestRedialLooksUpAnewAndTakesANewPort(t *testing.T) {
	needLoopbackNetwork(t)
	s := newSite(t, oneENB)
	s.yaml = strings.Replace(s.yaml, "127.0.0.1", "mme.moving.test", 1)
	enb := s.start("enb-1")
	enb.await(`"notice"`, `cannot find \"mme.moving.test\"`)
	var ports []uint16
	for _, ip := range []string{"127.0.0.1", "127.0.0.2", "127.0.0.1"} {
		l, err := new(sctp.Stack).Listen(sctp.Config{Transport: sctp.UDP, Bind: []string{ip}, Port: sctp.PortS1AP, UDPPort: s.udpPort})
		check(t, err)
		zone.set(t, "mme.moving.test", ip)
		stop := time.AfterFunc(patience, func() { l.Close() })
		c, err := l.Accept()
		check(t, err)
		next(t, c, "S1SetupRequest")
		ports = append(ports, c.RemoteAddr().Port)
		stop.Stop()
		l.Close()
		c.Abort()
		enb.await(`"link_down"`, "aborted")
	}
	if len(slices.Compact(ports)) == 1 {
		t.Errorf("every association came from port %d", ports[0])
	}
}

func TestRedialBacksOff(t *testing.T) {
	s := newSite(t, oneENB)
	mme := s.start("mme-a")
	mme.do("fault: {link: [mme-a, enb-1], kind: cut}")
	enb := s.start("enb-1")
	for _, least := range []lte.Duration{50, 100, 200, 400} {
		if least == 50 {
			enb.await(`"link_up"`)
		}
		down := enb.await(`"link_down"`).At
		if waited := enb.await(`"link_up"`).At.Sub(down); waited < least {
			t.Errorf("it redialled after %v, want at least %v", waited, least)
		}
	}
	nodetest.Equal(t, "links at the MME", mme.count(`"link_up"`), 0)
	mme.do("heal: [mme-a, enb-1]")
	enb.await(`"S1SetupResponse"`)
}

func TestACutLinkIsNotRedialled(t *testing.T) {
	s := newSite(t, oneENB)
	mme, enb := s.start("mme-a"), s.start("enb-1")
	enb.await(`"S1SetupResponse"`)
	enb.do("fault: {link: [mme-a, enb-1], kind: cut}")
	mme.await(`"link_down"`, "closed by the peer")
	time.Sleep(500 * time.Millisecond)
	nodetest.Equal(t, "links", mme.count(`"link_up"`), 1)
	enb.do("heal: [mme-a, enb-1]")
	enb.await(`"S1SetupResponse"`)
}

func TestAnMMEThatIsDownDoesNotListen(t *testing.T) {
	s := newSite(t, oneENB)
	enb := s.start("enb-1")
	enb.await(`"notice"`, "check that the peer is running")
	mme := s.start("mme-a")
	enb.await(`"S1SetupResponse"`)
	mme.do("fault: {node: mme-a, kind: down}")
	enb.await(`"link_down"`)
	if c, err := s.tryDial(sctp.PortSBcAP, 0); err == nil {
		c.Abort()
		t.Error("an MME that is down took an association")
	}
	for _, step := range []string{"heal: mme-a", "restart: mme-a"} {
		mme.do(step)
		enb.await(`"S1SetupResponse"`)
	}
}

func TestAnMMEThatHasJustStartedWaitsForItsENBs(t *testing.T) {
	s := newSite(t, oneENB)
	s.start("mme-a")
	cbc := s.start("cbc")
	cbc.await(`"link_up"`)
	cbc.warn("cbc", flood)
	time.Sleep(100 * time.Millisecond)
	s.start("enb-1").await(`"alert"`, "Flood.")
}

func TestADeadPeerIsNoticed(t *testing.T) {
	s := newSite(t, oneENB)
	mme := s.start("mme-a", func(c *daemon.Config) { c.Links.DeadPeer = time.Second })
	s.bare().ask(1, setupRequest(t, 1, "")) // and it answers no heartbeat
	mme.await(`"link_down"`, `"peer":"enb-1"`, "stopped answering for 1s")
}

func TestAnMMETellsCBCsApart(t *testing.T) {
	needLoopbackNetwork(t)
	zone.set(t, "third.cbc.test", "127.0.0.3")
	s := newSite(t, "plmn: 310-410\n"+oneENB+"cbcs: [{name: nas, mnc_order: nas}, {name: third, address: third.cbc.test, bind: third.cbc.test}]")
	mme, enb := s.start("mme-a"), s.start("enb-1")
	for name, octets := range map[node.Name][]byte{"cbc": {0x13, 0x40, 0x01}, "nas": {0x13, 0x00, 0x14}, "third": {0x13, 0x40, 0x01}} {
		cbc := s.start(name)
		cbc.await(`"link_up"`)
		id := 4370 + int(name[0])%10
		cbc.warn(name, fmt.Sprintf("{message_id: %d, text: From %s., area: {tacs: [1]}}", id, name))
		if e := mme.await(`"recv"`, `"sbcap"`, fmt.Sprint(`"message_id":`, id)); e.Peer != name || !bytes.Contains(e.Bytes, octets) {
			t.Errorf("the request of %s came from %s as %x", name, e.Peer, e.Bytes)
		}
		enb.await(`"broadcast_start"`)
	}
}
