package s1ap_test

import (
	"fmt"

	"github.com/pwslab/pwslab/s1ap"
)

func Example() {
	pdu, err := s1ap.Encode(&s1ap.WriteReplaceWarningRequest{
		MessageIdentifier: 4352,
		SerialNumber:      0x3000,
		WarningAreaList: &s1ap.WarningAreaList{TrackingAreaListforWarning: []s1ap.TAI{
			{PLMNidentity: [3]byte{0x00, 0xF1, 0x10}, TAC: [2]byte{0, 1}},
		}},
		NumberofBroadcastRequest: 1,
		WarningType:              &s1ap.WarningType{0x01, 0x80},
	})
	if err != nil {
		fmt.Println(err)
		return
	}
	m, err := s1ap.Decode(pdu)
	if request, ok := m.(*s1ap.WriteReplaceWarningRequest); ok {
		fmt.Println(s1ap.Name(m), request.MessageIdentifier, len(pdu), err)
	}
	// Output: WriteReplaceWarningRequest 4352 50 <nil>
}

func ExampleFindings() {
	m, err := s1ap.Decode([]byte("\x00\x2b\x00\x09\x00\x00\x01\x00\x6f\x00\x02\x11\x12"))
	fmt.Println(s1ap.Name(m), s1ap.Findings(m), err)
	// Output: KillRequest [IE 112 SerialNumber (reject) is missing] <nil>
}
