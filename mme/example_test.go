package mme_test

import (
	"fmt"

	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/mme"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
	"github.com/pwslab/pwslab/sbcap"
)

// still is a driver whose time stands still; package node has an example with a clock.
type still struct{}

func (still) Now() lte.Time       { return 0 }
func (still) At(lte.Time, func()) {}
func (still) Emit(node.Event)     {}

// printer is a link that prints what it is given.
type printer node.Protocol

func (p printer) Protocol() node.Protocol { return node.Protocol(p) }
func (p printer) Peer() node.Name         { return "peer" }
func (p printer) Send(pdu []byte)         { fmt.Printf("%s %x\n", p, pdu) }
func (p printer) Close()                  {}

// An eNB sets up, and a CBC's Stop Warning Request reaches it as a Kill Request.
func Example() {
	m := mme.New(mme.Config{Name: "a", PLMNs: []lte.PLMN{{0x00, 0xF1, 0x10}}}, still{})
	enb, cbc := printer(node.S1AP), printer(node.SBcAP)
	m.LinkUp(enb)
	m.LinkUp(cbc)

	setup, _ := s1ap.Encode(&s1ap.S1SetupRequest{
		GlobalENBID:  s1ap.GlobalENBID{PLMNidentity: s1ap.PLMNidentity{0x00, 0xF1, 0x10}, ENBID: s1ap.ENBID{MacroENBID: new(uint32(1))}},
		SupportedTAs: s1ap.SupportedTAs{{TAC: s1ap.TAC{0, 1}, BroadcastPLMNs: s1ap.BPLMNs{{0x00, 0xF1, 0x10}}}},
	})
	m.Receive(enb, setup)
	fmt.Println(m.ENBs())

	stop, _ := sbcap.Encode(&sbcap.StopWarningRequest{MessageIdentifier: 4370, SerialNumber: 0x4010})
	m.Receive(cbc, stop)
	// Output:
	// s1ap 2011001e000003003d40030000610069000b000000f1100000000000000057400100
	// [{peer 001-01/macro/1 [001-01/1]}]
	// sbcap 20010014000003000500021112000b000240100001000100
	// s1ap 002b000f000002006f00021112007000024010
}
