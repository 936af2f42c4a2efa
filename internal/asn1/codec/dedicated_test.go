package codec_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/internal/asn1/codec"
	"github.com/pwslab/pwslab/internal/asn1/dedicated"
	"github.com/pwslab/pwslab/internal/testkit/testenv"
)

// dedicatedVector is a message from another project's tests or from a handset, with the fields that tshark found in it.
type dedicatedVector struct {
	Protocol, Message, Hex string
	Fields                 map[string]json.RawMessage
}

func dedicatedVectors(t *testing.T) (all []dedicatedVector) {
	src, err := os.ReadFile(testenv.Shared(t, "nas", "rrc-dedicated.jsonl"))
	if err != nil {
		t.Fatal(err)
	}
	for line := range bytes.Lines(src) {
		var v dedicatedVector
		if err := json.Unmarshal(line, &v); err != nil {
			t.Fatal(err)
		}
		all = append(all, v)
	}
	return all
}

func (v *dedicatedVector) protocol() codec.Protocol {
	return codec.Protocol(strings.ReplaceAll(strings.TrimPrefix(v.Protocol, "lte-rrc."), ".", "-"))
}

func TestDedicatedVectors(t *testing.T) {
	for i, v := range dedicatedVectors(t) {
		t.Run(fmt.Sprint(i+1, " ", v.Message), func(t *testing.T) {
			p, pdu := v.protocol(), unhex(t, v.Hex)
			if name := codec.RRCName(p, pdu); name != v.Message || !slices.Contains(codec.MessageNames(p), name) {
				t.Errorf("it is named %s", name)
			}
			value, err := codec.ToJSON(p, pdu)
			if err != nil {
				t.Fatal(err)
			}
			for name, want := range v.Fields {
				alone, listed := fmt.Sprintf("%q:%s", name, want), fmt.Sprintf(`"%sList":[%s`, name, want)
				if !strings.Contains(string(value), alone) && !strings.Contains(string(value), listed) {
					t.Errorf("no %s in %s", alone, value)
				}
			}
			again, err := codec.FromJSON(p, value)
			if err != nil {
				t.Fatal(err)
			}
			// An earlier release has a shorter bitmap of extensions, so the bytes may differ while the value does not.
			if second, err := codec.ToJSON(p, again); err != nil || !bytes.Equal(second, value) {
				t.Errorf("encoded again it is %x, which decodes to %s, %v", again, second, err)
			}
			if extended := bytes.Contains(value, []byte("-r9")) || bytes.Contains(value, []byte("-r1")) || bytes.Contains(value, []byte("-v")); !extended && !bytes.Equal(again, pdu) {
				t.Errorf("encoded again it is %x, not %x", again, pdu)
			}
		})
	}
}

func throughDedicatedStructs(p codec.Protocol, pdu []byte) (again []byte, decodeErr, encodeErr error) {
	switch p {
	case codec.ULCCCH:
		return roundTrip(pdu, dedicated.DecodeULCCCHMessage, dedicated.AppendULCCCHMessage)
	case codec.DLCCCH:
		return roundTrip(pdu, dedicated.DecodeDLCCCHMessage, dedicated.AppendDLCCCHMessage)
	case codec.ULDCCH:
		return roundTrip(pdu, dedicated.DecodeULDCCHMessage, dedicated.AppendULDCCHMessage)
	}
	return roundTrip(pdu, dedicated.DecodeDLDCCHMessage, dedicated.AppendDLDCCHMessage)
}

func TestDedicatedStructsKeepAllOfRelease8(t *testing.T) {
	for i, v := range dedicatedVectors(t) {
		p, pdu := v.protocol(), unhex(t, v.Hex)
		value, _ := codec.ToJSON(p, pdu)
		has := func(text string) bool { return bytes.Contains(value, []byte(text)) }
		again, decodeErr, encodeErr := throughDedicatedStructs(p, pdu)
		switch {
		case has("measConfig") || has("mobilityControlInfo"):
			if decodeErr == nil && encodeErr == nil {
				t.Errorf("line %d has an opaque part, and was encoded without it", i+1)
			}
		case decodeErr != nil:
			t.Errorf("line %d: %v", i+1, decodeErr)
		case has("nonCriticalExtension") || has("-r9") || has("-r1") || has("-v"):
		case !bytes.Equal(again, pdu):
			t.Errorf("line %d: got %x, %v; want %x", i+1, again, encodeErr, pdu)
		}
	}
}

// X.691 19.5
func TestABitStringThatEqualsItsDefaultIsNotSent(t *testing.T) {
	const frame = `{"message":{"c1":{"rrcConnectionReconfiguration":{"rrc-TransactionIdentifier":0,"criticalExtensions":{"c1":` +
		`{"rrcConnectionReconfiguration-r8":{"measConfig":{"measObjectToAddModList":[{"measObjectId":1,"measObject":{"measObjectGERAN":` +
		`{"carrierFreqs":{"startingARFCN":1,"bandIndicator":"dcs1800","followingARFCNs":{"explicitListOfARFCNs":[]}}%s}}}]}}}}}}}}`
	for given, kept := range map[string]string{`,"ncc-Permitted":"ff"`: "", `,"ncc-Permitted":"fe"`: `,"ncc-Permitted":"fe"`} {
		pdu, err := codec.FromJSON(codec.DLDCCH, fmt.Appendf(nil, frame, given))
		if err != nil {
			t.Fatal(err)
		}
		if got, err := codec.ToJSON(codec.DLDCCH, pdu); string(got) != fmt.Sprintf(frame, kept) {
			t.Errorf("with %s: got %s, %v", given, got, err)
		}
	}
}
