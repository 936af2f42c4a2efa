package cbs_test

import (
	"bytes"
	"errors"
	"reflect"
	"testing"

	"github.com/pwslab/pwslab/cbs"
)

func TestATriggerAsAndroidReadsIt(t *testing.T) {
	one := cbs.Trigger{Warnings: []cbs.Reference{{MessageID: 4370, Serial: 1234}}}
	short := []byte{0x01, 0x10, 0xC0, 0x11, 0x12, 0x04, 0xD2}
	want := append(append(bytes.Clone(short), make([]byte, 76)...), 6)
	if got, err := one.Encode(); err != nil || !bytes.Equal(got, want) {
		t.Errorf("encoded as %x, %v", got, err)
	}
	for _, contents := range [][]byte{want, short} {
		if got, err := cbs.DecodeTrigger(contents); err != nil || !reflect.DeepEqual(got, one) {
			t.Errorf("%x is read as %+v, %v", contents, got, err)
		}
	}
	for n := range short {
		if _, err := cbs.DecodeTrigger(short[:n]); !errors.Is(err, cbs.ErrMalformed) {
			t.Errorf("%d octets: %v", n, err)
		}
	}
}

func TestATriggerNamesAtMost20Warnings(t *testing.T) {
	full := cbs.Trigger{SharedArea: true, Warnings: make([]cbs.Reference, 20)}
	contents, err := full.Encode()
	if err != nil || contents[1] != 0x2A || contents[2] != 0x40 {
		t.Fatalf("%x, %v", contents, err)
	}
	if got, err := cbs.DecodeTrigger(contents); err != nil || !reflect.DeepEqual(got, full) {
		t.Errorf("read as %+v, %v", got, err)
	}
	for _, n := range []int{0, 21} {
		if _, err := (cbs.Trigger{Warnings: make([]cbs.Reference, n)}).Encode(); err == nil {
			t.Errorf("%d warnings were encoded", n)
		}
	}
}
