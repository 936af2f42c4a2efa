package rrc_test

import (
	"fmt"

	"github.com/pwslab/pwslab/rrc"
)

func Example() {
	paging := &rrc.Paging{EtwsIndication: new(rrc.PagingEtwsIndicationTrue)}
	b, err := rrc.AppendPCCHMessage(nil, &rrc.PCCHMessage{
		Message: rrc.PCCHMessageType{C1: &rrc.PCCHMessageTypeC1{Paging: paging}},
	})
	fmt.Printf("%x %v\n", b, err)

	if m, err := rrc.DecodePCCHMessage(b); err == nil {
		fmt.Println("ETWS:", m.Message.C1.Paging.EtwsIndication != nil)
	}
	// Output:
	// 10 <nil>
	// ETWS: true
}
