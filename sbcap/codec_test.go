package sbcap_test

import (
	"bytes"
	"reflect"
	"testing"

	"github.com/pwslab/pwslab/internal/asn1/codec"
	"github.com/pwslab/pwslab/sbcap"
)

// The lists of 5GS cells are the only ones long enough to be fragmented
// themselves, inside a fragmented extension inside a fragmented message.
func TestFragmentedList(t *testing.T) {
	for _, n := range []int{16383, 16384, 65537} {
		cells := make(sbcap.CellIdBroadcastList5GS, n)
		for i := range cells {
			cells[i].NRCGI.NRCellIdentity = sbcap.NRCellIdentity(i)
		}
		want := &sbcap.WriteReplaceWarningIndication{
			BroadcastScheduledAreaList5GS: &sbcap.BroadcastScheduledAreaList5GS{CellIdBroadcastList5GS: cells},
		}
		pdu, err := sbcap.Encode(want)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := sbcap.Decode(pdu); !reflect.DeepEqual(got, want) {
			t.Errorf("%d cells decode to another value: %v", n, err)
		}
		if n != 16384 {
			continue
		}
		value, err := codec.ToJSON(codec.SBcAP, pdu)
		if err != nil {
			t.Fatal(err)
		}
		if again, err := codec.FromJSON(codec.SBcAP, value); !bytes.Equal(again, pdu) {
			t.Errorf("%d cells differ through JSON: %v", n, err)
		}
	}
}
