package sbcap_test

import (
	"fmt"

	"github.com/pwslab/pwslab/sbcap"
)

func Example() {
	pdu, err := sbcap.Encode(&sbcap.WriteReplaceWarningResponse{
		MessageIdentifier: 4370,
		SerialNumber:      0x4010,
		Cause:             sbcap.CauseTrackingAreaNotValid,
	})
	fmt.Printf("%x %v\n", pdu, err)

	m, err := sbcap.Decode(pdu)
	if response, ok := m.(*sbcap.WriteReplaceWarningResponse); ok {
		fmt.Println(response.Cause, err)
	}
	// Output:
	// 20000014000003000500021112000b000240100001000104 <nil>
	// tracking-area-not-valid <nil>
}
