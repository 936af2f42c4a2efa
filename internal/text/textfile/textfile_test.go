package textfile

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func TestEveryUnicodeFormReadsAlike(t *testing.T) {
	const want = "name: Zürich\ntext: 地震 🌊\n"
	for name, enc := range map[string]encoding.Encoding{
		"UTF-8":             unicode.UTF8,
		"UTF-8 marked":      unicode.UTF8BOM,
		"UTF-16LE":          unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE":          unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"UTF-16LE unmarked": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16BE unmarked": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-32LE":          utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
		"UTF-32BE":          utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
	} {
		for _, end := range []string{"\n", "\r\n", "\r"} {
			data, err := enc.NewEncoder().Bytes([]byte(strings.ReplaceAll(want, "\n", end)))
			if err != nil {
				t.Fatal(err)
			}
			if got, err := Decode(data); got != want {
				t.Errorf("%s with %q: %q, %v", name, end, got, err)
			}
		}
	}
}

func TestFaultsNameTheirPlaceAndCause(t *testing.T) {
	for _, tc := range []struct {
		data, place string
		cause       error
	}{
		{"a: 1\r\nb: Z\xFCrich", "2:5: ", ErrLegacy},
		{"\xEF\xBB\xBFé\xFC", "1:2: ", ErrDamaged},
		{"\xFF\xFEa\x00b", "1:2: ", ErrDamaged},
		{"\xFF\xFEa\x00\x00\xD8b\x00", "1:2: ", ErrDamaged},
		{"\xFF\xFE\x00\x00\x00\x00\x11\x00", "1:1: ", ErrDamaged},
		{"PK\x03\x04abc", "1:1: ", ErrBinary},
		{"some text\nand\x00", "2:4: ", ErrBinary},
	} {
		_, err := Decode([]byte(tc.data))
		if !errors.Is(err, tc.cause) || !strings.HasPrefix(err.Error(), tc.place) {
			t.Errorf("%q: %v, want %s%v", tc.data, err, tc.place, tc.cause)
		}
	}
}

func TestLenientReadsWindows1252(t *testing.T) {
	if got, err := DecodeLenient([]byte("\x93Z\xFCrich\x94 \x80\r\n")); got != "“Zürich” €\n" {
		t.Errorf("%q, %v", got, err)
	}
}

func TestLooksWestern(t *testing.T) {
	for data, want := range map[string]bool{"Z\xFCrich, S\xE3o Jo\xE3o": true, "\xC2\xE5\xF2\xE5\xF0": false, "Zürich Z\xFCrich": false} {
		if got := LooksWestern([]byte(data)); got != want {
			t.Errorf("%q: %v", data, got)
		}
	}
}

func TestReadFileLimit(t *testing.T) {
	path := filepath.Join(t.TempDir(), "f")
	if err := os.WriteFile(path, make([]byte, 1025), 0o600); err != nil {
		t.Fatal(err)
	}
	if data, err := ReadFile(path, 1025); len(data) != 1025 {
		t.Errorf("at the limit: %d bytes, %v", len(data), err)
	}
	if _, err := ReadFile(path, 1024); !errors.Is(err, ErrTooLarge) || !strings.Contains(err.Error(), "1 KiB") {
		t.Errorf("past the limit: %v", err)
	}
	if _, err := ReadFile(filepath.Dir(path), 1); err == nil || !strings.Contains(err.Error(), "folder") {
		t.Errorf("a folder: %v", err)
	}
}

func TestPrintable(t *testing.T) {
	for in, want := range map[string]string{
		"地震 👩\u200d🚒 שלום \uFFFD": "地震 👩\u200d🚒 שלום \uFFFD",
		"a\x1b[2Jb\r\n\t\x7f":     `a\x1b[2Jb\r\n\t\x7f`,
		"\u202eevil\u009b\xff":    `\u202eevil\u009b\xff`,
	} {
		if got := Printable(in); got != want {
			t.Errorf("Printable(%q) = %s, want %s", in, got, want)
		}
	}
}

func FuzzDecode(f *testing.F) {
	f.Add([]byte("\xFF\xFEa\x00\r\x00\n\x00"))
	f.Add([]byte("Z\xFCrich\r"))
	f.Fuzz(func(t *testing.T, data []byte) {
		if text, err := DecodeLenient(data); err == nil && (!utf8.ValidString(text) || strings.ContainsAny(text, "\r\x00")) {
			t.Fatalf("unclean text %q", text)
		}
		if shown := Printable(string(data)); !utf8.ValidString(shown) || strings.ContainsFunc(shown, steers) {
			t.Fatalf("unsafe text %q", shown)
		}
	})
}
