package cbs

import (
	"bytes"
	"encoding/hex"
	"errors"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestIdentifiers(t *testing.T) {
	for _, tc := range []struct {
		id, twin   MessageID
		category   string
		etws, test bool
	}{
		{4352, 4352, "Earthquake warning", true, false},
		{4355, 4355, "ETWS test", true, true},
		{4359, 4359, "Emergency warning", true, false},
		{4360, 4360, "Public warning", false, false},
		{4370, 4383, "Presidential alert", false, false},
		{4372, 4385, "Extreme alert", false, false},
		{4373, 4386, "Severe alert", false, false},
		{4380, 4393, "Monthly test", false, true},
		{4381, 4394, "Exercise", false, true},
		{4382, 4395, "Operator alert", false, false},
		{4396, 4397, "Public safety alert", false, false},
		{4398, 4399, "State or local test", false, true},
	} {
		for _, id := range []MessageID{tc.id, tc.twin} {
			twin, ok := id.AdditionalLanguage()
			if twin != tc.twin || ok != (tc.twin != tc.id) || id.LocalLanguage() != tc.id || id.Category() != tc.category || id.IsETWS() != tc.etws || id.IsTest() != tc.test {
				t.Errorf("%d: twin %d, %q, ETWS %v, test %v", id, twin, id.Category(), id.IsETWS(), id.IsTest())
			}
		}
	}
}

func TestSerialNumberAndWarningType(t *testing.T) {
	s := NewSerialNumber(ScopePLMN, 0x123, 7)
	if s != 0x5237 || s.Scope() != ScopePLMN || s.Code() != 0x123 || s.Update() != 7 || s.UserAlert() || !s.Popup() || s.WithETWSFlags(true, false) != 0x6237 {
		t.Errorf("serial number %#x", s)
	}
	w := NewWarningType(Tsunami, true, true)
	if w.Octets() != [2]byte{0x03, 0x80} || WarningTypeFromOctets(w.Octets()) != w || w.Kind() != Tsunami || !w.UserAlert() || !w.Popup() {
		t.Errorf("warning type %#x", w)
	}
	if k, err := ParseWarningKind("Earthquake and tsunami"); k != EarthquakeAndTsunami || k.MessageID() != 4354 {
		t.Errorf("%v, %v", k, err)
	}
	if _, err := ParseWarningKind(WarningKind(5).String()); !errors.Is(err, ErrWarningKind) {
		t.Errorf("a reserved kind: %v", err)
	}
}

func TestPageBytes(t *testing.T) {
	for _, tc := range []struct {
		text       string
		dcs        DCS
		start, end string
	}{
		{"Test", 0x01, "01d4f29cde68341a8d46a3d168", "d10004"},
		{"A", 0x10, "01657723", "04"},
		{"地", 0x11, "0165375730000d", "000d04"},
		{"地🌊", 0x48, "015730d83cdf0a000d", "000d06"},
	} {
		contents, err := EncodeAs(tc.text, "en", tc.dcs)
		if got := hex.EncodeToString(contents); len(contents) != 84 || !strings.HasPrefix(got, tc.start) || !strings.HasSuffix(got, tc.end) {
			t.Errorf("%q as %#x: %s, %v", tc.text, tc.dcs, got, err)
		}
	}
}

func TestSchemeFollowsLanguageAndText(t *testing.T) {
	for language, want := range map[string]DCS{"": 0x0F, "de": 0x00, "EN_gb": 0x01, "fra": 0x03, "nb-NO": 0x0A, "is": 0x24, "iw": 0x10, "ja": 0x0F} {
		if got, _, err := Encode("Test", language); got != want || err != nil {
			t.Errorf("%q: %#x, %v; want %#x", language, got, err, want)
		}
	}
	want := Size{DCS: 0x48, Alphabet: UCS2, Characters: 6, Units: 7, Pages: 1, Forced: '’', ForcedAt: 3}
	if got := Measure("It’s 🔥", "en"); got != want {
		t.Errorf("%+v", got)
	}
}

// awkwardTexts gives texts that other software has got wrong, with their pages.
func awkwardTexts() map[string]int {
	a := func(n int) string { return strings.Repeat("a", n) }
	return map[string]int{
		"1234567@": 1, "123456@": 1, "1234567": 1, a(92) + "@": 1, a(93) + "@": 2,
		a(91) + "€": 1, a(92) + "€": 2, a(92) + "\rb": 2, a(90) + "\r\r€": 2, a(92) + "\r\nb": 2,
		"地" + a(38) + "🌊": 1, "地" + a(39) + "🌊": 2, "地" + a(39) + "\rb": 2, "\x1b\x00`": 1,
		a(1395): 15, strings.Repeat("地", 615): 15,
	}
}

func TestAwkwardTextsComeBackExactly(t *testing.T) {
	for text, pages := range awkwardTexts() {
		dcs, contents, err := Encode(text, "en")
		if err != nil || len(contents) != 1+83*pages {
			t.Fatalf("%q: %d octets, %v", text, len(contents), err)
		}
		if got, err := Decode(dcs, contents); got.Text != text {
			t.Errorf("%q came back as %q, %v", text, got.Text, err)
		}
		if got := decodePageByPage(t, dcs, contents); got != text {
			t.Errorf("%q came back page by page as %q", text, got)
		}
	}
}

// decodePageByPage reads as handsets do: each page alone.
func decodePageByPage(t rapid.TB, dcs DCS, contents []byte) (text string) {
	for page := range slices.Chunk(contents[1:], pageStride) {
		msg, err := Decode(dcs, append([]byte{1}, page...))
		if err != nil {
			t.Fatalf("%v", err)
		}
		text += msg.Text
	}
	return text
}

func TestRefusals(t *testing.T) {
	for _, tc := range []struct {
		text, language string
		dcs            DCS
		cause          error
		mentions       string
	}{
		{strings.Repeat("a", 1396), "", 0x0F, ErrTooLong, "1395 GSM 7-bit"},
		{strings.Repeat("a", 615) + "”", "", 0x48, ErrTooLong, "615 UCS2 characters; '”' (U+201D, character 616) forces UCS2"},
		{strings.Repeat("€", 698), "", 0x0F, ErrTooLong, "'€' count twice"},
		{strings.Repeat("€", 697), "", 0x0F, ErrTooLong, "pages stay short"},
		{"end\r", "", 0x0F, ErrText, "carriage return"},
		{"", "", 0x0F, ErrText, "empty"},
		{"\xff", "", 0x48, ErrText, "UTF-8"},
		{"地", "", 0x01, ErrCoding, "U+5730"},
		{"a", "", 0x44, ErrCoding, "0x44"},
		{"a", "", 0x10, ErrLanguage, "two-letter"},
		{"a", "English", 0x0F, ErrLanguage, `"English"`},
	} {
		if _, err := EncodeAs(tc.text, tc.language, tc.dcs); !errors.Is(err, tc.cause) || !strings.Contains(err.Error(), tc.mentions) {
			t.Errorf("%.10q: %v; want %v with %q", tc.text, err, tc.cause, tc.mentions)
		}
	}
}

func TestDecodeOtherSenders(t *testing.T) {
	_, one, _ := Encode("Test", "")
	many := slices.Concat([]byte{115}, bytes.Repeat(one[1:], 115), make([]byte, 54))
	if msg, err := Decode(0x0F, many); len(many) != MaxContents || msg.Text != strings.Repeat("Test", 115) {
		t.Errorf("9600 octets: %v", err)
	}
	if msg, err := Decode(0x24, append(one[:83:83], 82)); msg != (Message{"Test", "is"}) {
		t.Errorf("a length that counts the padding: %+v, %v", msg, err)
	}
	first, _ := EncodeAs("ab", "fr", 0x10)
	if msg, err := Decode(0x10, slices.Concat([]byte{2}, first[1:], one[1:])); msg != (Message{"abTest", "fr"}) {
		t.Errorf("a language on the first page only: %+v, %v", msg, err)
	}
	bad := [][]byte{append(many, 0), append(one[:83:83], 83), slices.Concat(one, one[1:]), {0}}
	for n := range len(one) {
		bad = append(bad, one[:n])
	}
	for _, contents := range bad {
		if _, err := Decode(0x0F, contents); !errors.Is(err, ErrMalformed) {
			t.Errorf("%d octets: %v", len(contents), err)
		}
	}
}

func TestAnyTextComesBackExactly(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		dcs := rapid.SampledFrom([]DCS{0x01, 0x10, 0x11, 0x48}).Draw(t, "dcs")
		runes := rapid.OneOf(rapid.RuneFrom([]rune("@\r€{")), rapid.RuneFrom(basicTable[:]))
		if dcs.Alphabet() == UCS2 {
			runes = rapid.OneOf(rapid.RuneFrom([]rune("\r🌊")), rapid.Rune())
		}
		n := rapid.IntRange(0, 250).Draw(t, "length")
		text := rapid.StringOfN(runes, n, n, -1).Draw(t, "text") + "@"
		contents, err := EncodeAs(text, "en", dcs)
		if err != nil {
			t.Fatal(err)
		}
		if msg, err := Decode(dcs, contents); msg.Text != text || (msg.Language == "en") != (dcs != 0x48) || decodePageByPage(t, dcs, contents) != text {
			t.Fatalf("%+v, %v", msg, err)
		}
	})
}

func FuzzDecode(f *testing.F) {
	for _, dcs := range []DCS{0x01, 0x10, 0x11, 0x48} {
		contents, _ := EncodeAs("Test €", "en", dcs)
		f.Add(byte(dcs), contents)
	}
	f.Fuzz(func(t *testing.T, scheme byte, contents []byte) {
		msg, err := Decode(DCS(scheme), contents)
		if err != nil {
			return
		}
		if dcs, contents, err := Encode(msg.Text, msg.Language); err == nil {
			if again, err := Decode(dcs, contents); again.Text != msg.Text {
				t.Fatalf("%q came back as %q, %v", msg.Text, again.Text, err)
			}
		}
	})
}
