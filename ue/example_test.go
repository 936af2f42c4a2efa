package ue_test

import (
	"fmt"

	"github.com/pwslab/pwslab/enb"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/rrc"
	"github.com/pwslab/pwslab/scheduler"
	"github.com/pwslab/pwslab/ue"
)

// A UE hears a SIB10 of your own making.
func Example() {
	sib10 := &rrc.SystemInformationBlockType10{MessageIdentifier: 4353, SerialNumber: 0x7000, WarningType: [2]byte{0x03, 0x80}}
	si, err := rrc.AppendBCCHDLSCHMessage(nil, &rrc.BCCHDLSCHMessage{Message: rrc.BCCHDLSCHMessageType{C1: &rrc.BCCHDLSCHMessageTypeC1{
		SystemInformation: &rrc.SystemInformation{CriticalExtensions: rrc.SystemInformationCriticalExtensions{
			SystemInformationR8: &rrc.SystemInformationR8IEs{SibTypeAndInfo: []rrc.SystemInformationR8IEsSibTypeAndInfoItem{{Sib10: sib10}}},
		}},
	}}})
	if err != nil {
		fmt.Println(err)
		return
	}
	schedule := scheduler.New(scheduler.DefaultRadio())
	schedule.Start(&scheduler.Broadcast{SIB: lte.SIB10, Count: 1, Messages: [][]byte{si}})

	u := ue.New(ue.Config{IMSI: "001010123456789", Emit: func(e node.Event) { fmt.Printf("%d %s %q\n", e.At, e.Type, e.WarningType) }})
	u.Settle(0, "harbour", enb.NewTransmitter(enb.Cell{}).Air(schedule))
	u.Run(1000)
	fmt.Println("it next wakes at", u.Next())
	// Output:
	// 219 paging ""
	// 225 sib1 ""
	// 340 sib10 "tsunami"
	// 340 alert "tsunami"
	// it next wakes at 1499
}
