package security

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/nas"
)

var hello = []byte{0x07, 0x61, 0x46, 0x40}

func pair(eia nas.EIA, eea nas.EEA) (ue, mme *Context) {
	ue, mme = NewContext(nas.Uplink, 1, KASME{1}), NewContext(nas.Downlink, 1, KASME{1})
	mustFit(errors.Join(ue.Select(eia, eea), mme.Select(eia, eea)))
	return ue, mme
}

func protect(t *testing.T, c *Context) []byte {
	t.Helper()
	b, err := c.Protect(nas.Ciphered, hello)
	check(t, err)
	return b
}

func open(t *testing.T, c *Context, b []byte, wantCount Count, want error) []byte {
	t.Helper()
	pdu, err := nas.ReadPDU(b)
	check(t, err)
	plain, count, err := c.Open(pdu)
	if count != wantCount || !errors.Is(err, want) {
		t.Fatalf("got COUNT %d, %v; want %d, %v", count, err, wantCount, want)
	}
	return plain
}

func TestEachCountIsAcceptedOnce_4_4_3_2(t *testing.T) {
	for a := range uint8(3) {
		ue, mme := pair(nas.EIA(a+1), nas.EEA(a+1))
		first, second := protect(t, mme), protect(t, mme)
		if bytes.Contains(second, hello) {
			t.Errorf("EEA%d left the message in clear", a+1)
		}
		forged := bytes.Clone(second)
		forged[7] ^= 1
		open(t, ue, forged, 0, ErrMAC)
		open(t, mme, second, 0, ErrMAC) // reflected
		same(t, "the message", open(t, ue, second, 1, nil), hello)
		open(t, ue, second, 0, ErrReplay)
		open(t, ue, first, 0, ErrReplay)
	}
}

func TestTheOverflowCounterIsEstimated_4_4_3_1(t *testing.T) {
	ue, mme := pair(nas.EIA2, nas.EEA2)
	for _, count := range []Count{255, 256, 511, 767} {
		ue.Sent = count
		open(t, mme, protect(t, ue), count, nil)
	}
	ue.Sent = 799
	request, err := ue.ServiceRequest()
	check(t, err)
	open(t, mme, request, 799, nil)
	open(t, mme, request, 0, ErrReplay)
}

func TestOnlyEIA0WrapsAround_4_4_3_5(t *testing.T) {
	ue, mme := pair(nas.EIA2, nas.EEA2)
	mme.Sent, ue.Received = MaxCount, MaxCount
	open(t, ue, protect(t, mme), MaxCount, nil)
	if _, err := mme.Protect(nas.Ciphered, hello); !errors.Is(err, ErrWrapAround) {
		t.Errorf("sending after the last COUNT: %v", err)
	}
	mme.Sent = 0
	open(t, ue, protect(t, mme), 0, ErrWrapAround)

	ue, mme = pair(nas.EIA0, nas.EEA0)
	mme.Sent, ue.Received = MaxCount, MaxCount
	open(t, ue, protect(t, mme), MaxCount, nil)
	open(t, ue, protect(t, mme), 0, nil)
}

func TestKeysDoNotPrint(t *testing.T) {
	key := Key(bytes.Repeat([]byte{0x77}, 16))
	kasme := KASME(bytes.Repeat([]byte{0x77}, 32))
	signer, _ := NewSigner(nas.EIA1, key)
	cipher, _ := NewCipher(nas.EEA1, key)
	for _, v := range []any{key, &key, kasme, KeNB(kasme), Credentials{key, key}, Answer{CK: key, KASME: kasme}, NewContext(0, 0, kasme), signer, cipher} {
		text, err := json.Marshal(v)
		check(t, err)
		all := fmt.Sprintf("%v %+[1]v %#[1]v %[1]x %[1]d %[1]s %[2]s", v, text)
		if strings.Contains(all, "77") || strings.Contains(all, "119") || strings.Contains(all, "ww") {
			t.Errorf("%T shows a key: %s", v, all)
		}
	}
}

// BenchmarkAttach is the NAS security of one attach, on both sides.
func BenchmarkAttach(b *testing.B) {
	b.ReportAllocs()
	for b.Loop() {
		var sim Credentials
		v := sim.Vector(nas.RAND{}, 1, SeparationBit, lte.PLMN{})
		answer, err := sim.Answer(v.RAND, v.AUTN, lte.PLMN{})
		mustFit(err)
		ue, mme := pair(nas.EIA2, nas.EEA2)
		for range 4 {
			sent, _ := mme.Protect(nas.Ciphered, hello)
			pdu, _ := nas.ReadPDU(sent)
			_, _, err = ue.Open(pdu)
			mustFit(err)
		}
		v.KASME.KeNB(0)
		answer.KASME.KeNB(0)
	}
}
