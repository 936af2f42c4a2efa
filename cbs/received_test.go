package cbs_test

import (
	"encoding/binary"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/pwslab/pwslab/cbs"
)

// rawPages frames each string of octets as a page.
func rawPages(pages ...string) []byte {
	contents := []byte{byte(len(pages))}
	for _, p := range pages {
		contents = append(contents, p+strings.Repeat("\x00", 82-len(p))...)
		contents = append(contents, byte(len(p)))
	}
	return contents
}

func inUCS2(text string) string {
	var octets []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		octets = binary.BigEndian.AppendUint16(octets, unit)
	}
	return string(octets)
}

func TestTextsThatHandsetsRead(t *testing.T) {
	for _, c := range []struct {
		dcs  cbs.DCS
		page string
		want cbs.Message
	}{
		{0x21, inUCS2("אזעקה"), cbs.Message{Text: "אזעקה", Language: "he"}},
		{0x22, inUCS2("إنذار"), cbs.Message{Text: "إنذار", Language: "ar"}},
		{0x23, inUCS2("Тревога"), cbs.Message{Text: "Тревога", Language: "ru"}},
		{0x44, "Flood\r\r", cbs.Message{Text: "Flood"}},
		{0x55, "5 \x1b\x65 \x7e\x90!", cbs.Message{Text: "5 € ü !"}},
		{0xF4, "Flood\xff\xff", cbs.Message{Text: "Flood"}},
	} {
		if got, err := cbs.Decode(c.dcs, rawPages(c.page)); err != nil || got != c.want {
			t.Errorf("0x%02X: %+v, %v", uint8(c.dcs), got, err)
		}
	}
}

func TestATextSurvivesAMissingLanguage(t *testing.T) {
	check := func(dcs cbs.DCS, want string, pages ...string) {
		t.Helper()
		got, err := cbs.Decode(dcs, rawPages(pages...))
		if got != (cbs.Message{Text: want}) || err == nil || !strings.Contains(err.Error(), "does not start with a language") {
			t.Errorf("%x: %+v, %v", pages, got, err)
		}
	}
	for _, text := range []string{"地震です。", "津波です。", "【訓練】避難", "Flood", "Тревога", "🌊 Tsunami", "Jアラート"} {
		check(0x11, text, inUCS2(text))
		check(0x11, text+text, inUCS2(text), inUCS2(text))
	}
	for _, filler := range []string{"\r\n", "\x00\x00", "  ", "\xff\xff", "\x31\x19", "\x8d\x06"} {
		check(0x11, "訓練です。", filler+inUCS2("訓練です。"))
		check(0x11, "訓練です。", filler+inUCS2("訓練"), filler+inUCS2("です。"))
	}
	check(0x10, "Test", "\xd4\xf2\x9c\x0e")
}

func TestSchemesThatHandsetsDisagreeOnAreNotChosen(t *testing.T) {
	for language, want := range map[string]cbs.DCS{"cs": 0x20, "he": 0x10, "iw": 0x10, "ar": 0x10, "ru-RU": 0x10, "is": 0x24} {
		dcs, contents, err := cbs.Encode("Call 112.", language)
		if err != nil || dcs != want {
			t.Errorf("%s: 0x%02X, %v", language, uint8(dcs), err)
		}
		if m, err := cbs.Decode(dcs, contents); err != nil || m.Text != "Call 112." || !cbs.SameLanguage(m.Language, language) {
			t.Errorf("%s: %+v, %v", language, m, err)
		}
	}
	if dcs, _, err := cbs.Encode(strings.Repeat("a", 1395), "ru"); err != nil || dcs != cbs.DCSGSM7 {
		t.Errorf("the longest text: 0x%02X, %v", uint8(dcs), err)
	}
}
