package rrc_test

import (
	"bytes"
	"errors"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pwslab/pwslab/rrc"
)

func carrying(sibs ...rrc.SystemInformationR8IEsSibTypeAndInfoItem) *rrc.BCCHDLSCHMessage {
	si := &rrc.SystemInformation{}
	si.CriticalExtensions.SystemInformationR8 = &rrc.SystemInformationR8IEs{SibTypeAndInfo: sibs}
	return &rrc.BCCHDLSCHMessage{Message: rrc.BCCHDLSCHMessageType{C1: &rrc.BCCHDLSCHMessageTypeC1{SystemInformation: si}}}
}

func TestWarningSIBsAfterOneOfALaterRelease(t *testing.T) {
	want := carrying(
		rrc.SystemInformationR8IEsSibTypeAndInfoItem{Unknown: &rrc.UnknownAlternative{Index: 60, Value: []byte{1, 2, 3}}},
		rrc.SystemInformationR8IEsSibTypeAndInfoItem{Sib12V920: &rrc.SystemInformationBlockType12R9{
			MessageIdentifierR9:              4370,
			WarningMessageSegmentR9:          bytes.Repeat([]byte{0xA5}, 200),
			DataCodingSchemeR9:               &[1]byte{0x0F},
			WarningAreaCoordinatesSegmentR15: &[]byte{},
		}},
	)
	b, err := rrc.AppendBCCHDLSCHMessage(nil, want)
	if err != nil {
		t.Fatal(err)
	}
	got, err := rrc.DecodeBCCHDLSCHMessage(append(bytes.Clone(b), 0xFF)) // padding may be anything
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("%v (-want +got):\n%s", err, diff)
	}
	for n := range len(b) {
		if _, err := rrc.DecodeBCCHDLSCHMessage(b[:n]); !errors.Is(err, rrc.ErrTruncated) {
			t.Fatalf("cut to %d octets: %v", n, err)
		}
	}
	if n := testing.AllocsPerRun(5, func() { b, _ = rrc.AppendBCCHDLSCHMessage(b[:0], want) }); n != 0 {
		t.Errorf("appending to a reused buffer allocates %v times", n)
	}
}
