package lte_test

import (
	"encoding/json"
	"fmt"
	"testing"

	"github.com/pwslab/pwslab/internal/testkit/nodetest"
	"github.com/pwslab/pwslab/lte"
)

func TestTS36413_9_2_3_8_PLMN(t *testing.T) {
	for _, c := range []struct{ text, canonical, s1ap, nas string }{
		{"001-01", "001-01", "00f110", "00f110"},
		{" 001/01 ", "001-01", "00f110", "00f110"},
		{"00101", "001-01", "00f110", "00f110"},
		{"001001", "001-001", "000110", "001100"},
		{"310 410", "310-410", "134001", "130014"},
	} {
		p, err := lte.ParsePLMN(c.text)
		if err != nil {
			t.Fatal(err)
		}
		nodetest.Equal(t, c.text, fmt.Sprintf("%s %x %x", p, p[:], p.NASOctets()), c.canonical+" "+c.s1ap+" "+c.nas)
		nodetest.Equal(t, "from NAS", lte.PLMNFromNAS(p.NASOctets()), p)

		var back lte.PLMN
		if text, _ := json.Marshal(p); json.Unmarshal(text, &back) != nil || back != p {
			t.Errorf("%s came back as %s", text, back)
		}
	}
	for _, text := range []string{"", "001", "001-1", "01-001", "001-0001", "001--01", "00a-01", "００１-01"} {
		if p, err := lte.ParsePLMN(text); err == nil {
			t.Errorf("%q was read as %s", text, p)
		}
	}
}

func TestTS36413_9_2_1_37_TheENBIDIsTheTopOfTheCellIdentity(t *testing.T) {
	for kind, want := range map[lte.ENBKind]lte.CellID{lte.Macro: 0x301, lte.ShortMacro: 0xC01, lte.LongMacro: 0x181} {
		nodetest.Equal(t, kind.String(), lte.GlobalENBID{Kind: kind, ID: 3}.Cell(1).Cell, want)
	}
	nodetest.Equal(t, "home", lte.GlobalENBID{Kind: lte.Home, ID: 0xFFFFFFF}.Cell(0).Cell, 0xFFFFFFF)
}

func TestAreaCodesAreBigEndian(t *testing.T) {
	nodetest.Equal(t, "TAC", lte.TAC(0x0102).Octets(), [2]byte{1, 2})
	nodetest.Equal(t, "TAC", lte.TACFromOctets([2]byte{1, 2}), 0x0102)
	nodetest.Equal(t, "EAI", lte.EAI(0x010203).Octets(), [3]byte{1, 2, 3})
	nodetest.Equal(t, "EAI", lte.EAIFromOctets([3]byte{1, 2, 3}), 0x010203)
}

func TestTS36304_7_1_UEID(t *testing.T) {
	for imsi, want := range map[lte.IMSI]lte.UEID{"001010123456789": 277, "001024": 0, "001023": 1023, "": 0} {
		nodetest.Equal(t, string(imsi), imsi.UEID(), want)
	}
	for text, valid := range map[string]bool{"001010": true, "001010123456789": true, "00101": false, "0010101234567890": false, "+01010": false} {
		if _, err := lte.ParseIMSI(text); (err == nil) != valid {
			t.Errorf("%q: %v", text, err)
		}
	}
}

func TestTime(t *testing.T) {
	for at, want := range map[lte.Time]string{0: "0.0", 219: "21.9", 10239: "1023.9", 10240: "0.0"} {
		nodetest.Equal(t, "SFN and subframe", fmt.Sprintf("%d.%d", at.SFN(), at.Subframe()), want)
	}
	for at, want := range map[lte.Time]lte.Time{-1: 5, 4: 5, 5: 25, 24: 25} {
		nodetest.Equal(t, "next", at.Next(20, 5), want)
		nodetest.Equal(t, "an offset past the period", at.Next(20, 1005), want)
	}
}
