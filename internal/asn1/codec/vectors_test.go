package codec_test

import (
	"bytes"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pwslab/pwslab/internal/asn1/codec"
	"github.com/pwslab/pwslab/internal/testkit/testenv"
	"github.com/pwslab/pwslab/rrc"
	"github.com/pwslab/pwslab/s1ap"
	"github.com/pwslab/pwslab/sbcap"
)

type vector struct {
	Protocol  codec.Protocol
	Message   string
	Hex       string
	Value     json.RawMessage
	Canonical *bool

	name string
	pdu  []byte
}

func vectors(tb testing.TB) (all []vector) {
	tb.Helper()
	for _, file := range []string{"generated.jsonl", "real.jsonl"} {
		src, err := os.ReadFile(testenv.Shared(tb, "vectors", file))
		if err != nil {
			tb.Fatal(err)
		}
		for i, line := range bytes.Split(bytes.TrimSpace(src), []byte("\n")) {
			var v vector
			if err := json.Unmarshal(line, &v); err != nil {
				tb.Fatal(err)
			}
			v.name, v.pdu = fmt.Sprintf("%s:%d %s", file, i+1, v.Message), unhex(tb, v.Hex)
			all = append(all, v)
		}
	}
	return all
}

func unhex(tb testing.TB, s string) []byte {
	tb.Helper()
	b, err := hex.DecodeString(strings.ReplaceAll(s, " ", ""))
	if err != nil {
		tb.Fatal(err)
	}
	return b
}

func diffJSON(tb testing.TB, want, got []byte) string {
	tb.Helper()
	var values [2]any
	var canonical [2][]byte
	for i, src := range [][]byte{want, got} {
		d := json.NewDecoder(bytes.NewReader(src))
		d.UseNumber()
		err := d.Decode(&values[i])
		if err == nil {
			canonical[i], err = json.Marshal(values[i])
		}
		if err != nil {
			tb.Fatalf("%v in %.200s", err, src)
		}
	}
	if bytes.Equal(canonical[0], canonical[1]) {
		return ""
	}
	return cmp.Diff(values[0], values[1])
}

// throughStructs decodes into the generated types and encodes again.
func throughStructs(p codec.Protocol, pdu []byte) (again []byte, decodeErr, encodeErr error) {
	switch p {
	case codec.S1AP:
		return roundTrip(pdu, s1ap.Decode, s1ap.Append)
	case codec.SBcAP:
		return roundTrip(pdu, sbcap.Decode, sbcap.Append)
	case codec.BCCHDLSCH:
		return roundTrip(pdu, rrc.DecodeBCCHDLSCHMessage, rrc.AppendBCCHDLSCHMessage)
	case codec.PCCH:
		return roundTrip(pdu, rrc.DecodePCCHMessage, rrc.AppendPCCHMessage)
	}
	return throughDedicatedStructs(p, pdu)
}

func roundTrip[M any](pdu []byte, decode func([]byte) (M, error), encode func([]byte, M) ([]byte, error)) (again []byte, decodeErr, encodeErr error) {
	m, err := decode(pdu)
	if err != nil {
		return nil, err, nil
	}
	again, err = encode(nil, m)
	return again, nil, err
}

func TestVectors(t *testing.T) {
	for _, v := range vectors(t) {
		t.Run(v.name, func(t *testing.T) {
			value, err := codec.ToJSON(v.Protocol, v.pdu)
			if err != nil {
				t.Fatal(err)
			}
			if diff := diffJSON(t, v.Value, value); diff != "" {
				t.Errorf("ToJSON (-want +got):\n%s", diff)
			}
			pdu, err := codec.FromJSON(v.Protocol, v.Value)
			if err != nil {
				t.Fatal(err)
			}
			if v.Canonical == nil || *v.Canonical {
				if !bytes.Equal(pdu, v.pdu) {
					t.Errorf("FromJSON:\n got %.200x\nwant %.200x", pdu, v.pdu)
				}
			} else {
				value, err = codec.ToJSON(v.Protocol, pdu)
				if err != nil || diffJSON(t, v.Value, value) != "" {
					t.Errorf("the canonical form decodes to %s, %v", value, err)
				}
			}
			again, decodeErr, encodeErr := throughStructs(v.Protocol, v.pdu)
			if !bytes.Equal(again, pdu) {
				t.Errorf("through the structs: %v, %v\n got %.200x\nwant %.200x", decodeErr, encodeErr, again, pdu)
			}
		})
	}
}

func TestMessageNamesAreThoseOfTheVectorsAndTheStructs(t *testing.T) {
	seen := map[codec.Protocol][]string{}
	for _, v := range vectors(t) {
		name := v.Message
		switch v.Protocol {
		case codec.S1AP:
			if m, err := s1ap.Decode(v.pdu); err == nil {
				name = s1ap.Name(m)
			}
		case codec.SBcAP:
			if m, err := sbcap.Decode(v.pdu); err == nil {
				name = sbcap.Name(m)
			}
		}
		if name != strings.ReplaceAll(v.Message, "-", "") {
			t.Errorf("%s is named %s", v.name, name)
		}
		seen[v.Protocol] = append(seen[v.Protocol], name)
	}
	for _, p := range []codec.Protocol{codec.S1AP, codec.SBcAP, codec.BCCHDLSCH, codec.PCCH} { // those that the vectors cover whole
		if diff := cmp.Diff(slices.Compact(slices.Sorted(slices.Values(seen[p]))), codec.MessageNames(p)); diff != "" {
			t.Errorf("%s (-vectors +MessageNames):\n%s", p, diff)
		}
	}
}

// A canonical encoding has no octet to spare, so every prefix is an error.
func TestEveryVectorCutShort(t *testing.T) {
	for _, v := range vectors(t) {
		if v.Canonical != nil && !*v.Canonical {
			continue
		}
		step := 1
		if !testenv.IsLong() || len(v.pdu) > 20000 {
			step += len(v.pdu) / 100
		}
		for n := len(v.pdu) - 1; n >= 0; n -= step {
			_, jsonErr := codec.ToJSON(v.Protocol, v.pdu[:n])
			_, structErr, _ := throughStructs(v.Protocol, v.pdu[:n])
			if !errors.Is(jsonErr, s1ap.ErrTruncated) || !errors.Is(structErr, s1ap.ErrTruncated) {
				t.Fatalf("%s cut to %d octets: %v; %v", v.name, n, jsonErr, structErr)
			}
		}
	}
}
