package enb_test

import (
	"fmt"

	"github.com/pwslab/pwslab/enb"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
	"github.com/pwslab/pwslab/scheduler"
)

// bench is both the eNB's driver and its link to an MME. Its time stands still;
// package node has an example with a clock.
type bench struct{}

func (bench) Now() lte.Time           { return 0 }
func (bench) At(lte.Time, func())     {}
func (bench) Emit(node.Event)         {}
func (bench) Protocol() node.Protocol { return node.S1AP }
func (bench) Peer() node.Name         { return "mme" }
func (bench) Close()                  {}

func (bench) Send(pdu []byte) {
	if m, err := s1ap.Decode(pdu); err == nil {
		fmt.Println("to the MME:", s1ap.Name(m))
	}
}

// An earthquake warning goes in as S1AP and comes out as RRC.
func Example() {
	id := lte.GlobalENBID{PLMN: lte.PLMN{0x00, 0xF1, 0x10}, ID: 1}
	cell := enb.Cell{Name: "harbour", ECGI: id.Cell(1), TAC: 1}
	var air node.Air
	e := enb.New(enb.Config{
		ID: id, Radio: scheduler.DefaultRadio(), Cells: []enb.Cell{cell},
		Transmit: func(_ int, s *scheduler.Schedule) { air = enb.NewTransmitter(cell).Air(s.Clone()) },
	}, bench{})

	e.LinkUp(bench{})
	for _, m := range []s1ap.Message{
		&s1ap.S1SetupResponse{ServedGUMMEIs: s1ap.ServedGUMMEIs{{
			ServedPLMNs: s1ap.ServedPLMNs{{0x00, 0xF1, 0x10}}, ServedGroupIDs: s1ap.ServedGroupIDs{{0, 1}}, ServedMMECs: s1ap.ServedMMECs{{1}},
		}}},
		&s1ap.WriteReplaceWarningRequest{MessageIdentifier: 4352, SerialNumber: 0x7000, WarningType: &s1ap.WarningType{0x01, 0x80}},
	} {
		pdu, err := s1ap.Encode(m)
		if err != nil {
			fmt.Println(err)
			return
		}
		e.Receive(bench{}, pdu)
	}

	at, paging := air.Paging(9)
	fmt.Printf("paging at %d: %x\n", at, paging)
	at, _ = air.SI(node.Window{Period: 160, Offset: 20, Length: 20}, 0)
	fmt.Println("SIB10 at", at)
	// Output:
	// to the MME: S1SetupRequest
	// to the MME: WriteReplaceWarningResponse
	// paging at 1289: 10
	// SIB10 at 180
}
