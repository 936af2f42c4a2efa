package cbs

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

const (
	// MaxPages is the most pages that a sender may use (TS 23.041 9.4.2.2.5).
	MaxPages = 15
	// MaxContents is the most octets that a UE must be able to receive (TS 23.041 8.1).
	MaxContents = 9600

	pageOctets = 82
	pageStride = pageOctets + 1 // with the length octet
)

// The causes of a failure to encode or decode.
var (
	ErrTooLong   = errors.New("text too long")
	ErrText      = errors.New("text cannot be broadcast")
	ErrLanguage  = errors.New("bad language")
	ErrCoding    = errors.New("unsuitable data coding scheme")
	ErrMalformed = errors.New("malformed warning contents")
)

// Size describes a text as [Encode] sends it.
type Size struct {
	DCS      DCS
	Alphabet Alphabet
	// Characters counts Unicode code points.
	Characters int
	// Units counts septets or 16-bit units. Characters such as € in 7-bit and
	// emoji in UCS2 take two.
	Units int
	// Pages may exceed MaxPages.
	Pages int
	// Forced is the first character that 7-bit lacks, and ForcedAt its
	// position from 1. ForcedAt is 0 when there is none.
	Forced   rune
	ForcedAt int
}

// Measure tells how [Encode] would send a text, however long it is.
func Measure(text, language string) Size {
	code, _ := languageCode(language) // Encode reports it; here it counts as unspecified
	size := Size{DCS: gsm7Scheme(code), Characters: utf8.RuneCountInString(text)}
	size.Forced, size.ForcedAt = firstOutsideGSM7(text)
	if size.ForcedAt > 0 {
		size.DCS = DCSUCS2
		size.Alphabet = UCS2
	}
	units := toUnits(text, size.Alphabet)
	size.Units = len(units)
	size.Pages = len(paginate(units, size.DCS))
	if size.Pages > MaxPages && size.DCS == DCSGSM7Prefixed { // the text matters more than its language
		size.DCS = DCSGSM7
		size.Pages = len(paginate(units, size.DCS))
	}
	return size
}

// Encode returns a text as Warning Message Contents (TS 23.041 9.4.2.2.5).
//
// The text goes in the 7-bit scheme of its language, a tag such as "en" or
// "pt-BR" that may be empty. If 7-bit lacks a character, all of it goes as UCS2,
// with characters above U+FFFF as surrogate pairs, which handsets accept.
func Encode(text, language string) (DCS, []byte, error) {
	dcs := Measure(text, language).DCS
	contents, err := EncodeAs(text, language, dcs)
	if err != nil {
		return 0, nil, err
	}
	return dcs, contents, nil
}

// EncodeAs is [Encode] with the scheme given. Only [DCSGSM7Prefixed] and
// [DCSUCS2Prefixed] need the language; they repeat it on every page.
func EncodeAs(text, language string, dcs DCS) ([]byte, error) {
	code, err := languageCode(language)
	if err != nil {
		return nil, err
	}
	if dcs.prefixed() && len(code) != 2 {
		return nil, fmt.Errorf("%w: scheme 0x%02X needs a language that has a two-letter code, such as en", ErrLanguage, uint8(dcs))
	}
	if err := checkText(text, dcs); err != nil {
		return nil, err
	}
	units := toUnits(text, dcs.Alphabet())
	pages := paginate(units, dcs)
	if len(pages) > MaxPages {
		return nil, tooLong(text, dcs, len(units), len(pages))
	}
	contents := make([]byte, 1+len(pages)*pageStride)
	contents[0] = byte(len(pages))
	for i, page := range pages {
		if page[len(page)-1] == carriageReturn {
			return nil, fmt.Errorf("%w: a carriage return at its end, or a page full of them, looks like padding and handsets drop it; remove it or use a line feed", ErrText)
		}
		writePage(contents[1+i*pageStride:][:pageStride], page, dcs, code)
	}
	return contents, nil
}

func checkText(text string, dcs DCS) error {
	switch {
	case text == "":
		return fmt.Errorf("%w: it is empty", ErrText)
	case !utf8.ValidString(text):
		return fmt.Errorf("%w: it is not valid UTF-8", ErrText)
	case dcs.Alphabet() == Binary:
		return fmt.Errorf("%w: 0x%02X is not for plain text; use 0x0F or 0x48", ErrCoding, uint8(dcs))
	case dcs.Alphabet() == GSM7:
		if r, at := firstOutsideGSM7(text); at > 0 {
			return fmt.Errorf("%w: 0x%02X is GSM 7-bit, which lacks %s; use UCS2 (0x48)", ErrCoding, uint8(dcs), describe(r, at))
		}
	}
	return nil
}

func tooLong(text string, dcs DCS, units, pages int) error {
	characters := utf8.RuneCountInString(text)
	limit := MaxPages * pageCapacity(dcs)
	var b strings.Builder
	fmt.Fprintf(&b, "%d characters need %d pages; the limit is %d pages, or %d %s characters", characters, pages, MaxPages, limit, dcs.Alphabet())
	if double := units - characters; double > 0 {
		i := strings.IndexFunc(text, func(r rune) bool { return len(toUnits(string(r), dcs.Alphabet())) > 1 })
		r, _ := utf8.DecodeRuneInString(text[i:])
		fmt.Fprintf(&b, "; characters such as %q count twice, and it has %d", r, double)
	}
	if units <= limit {
		b.WriteString("; some pages stay short, as none may end in a carriage return or inside a character")
	}
	if r, at := firstOutsideGSM7(text); at > 0 {
		fmt.Fprintf(&b, "; %s forces UCS2, where GSM 7-bit would hold %d", describe(r, at), MaxPages*pageCapacity(DCSGSM7))
	}
	return fmt.Errorf("%w: %s", ErrTooLong, b.String())
}

func describe(r rune, at int) string { return fmt.Sprintf("%q (%U, character %d)", r, r, at) }

func firstOutsideGSM7(text string) (r rune, position int) {
	for _, r := range text {
		position++
		if septetsOf[r] == nil {
			return r, position
		}
	}
	return 0, 0
}

func toUnits(text string, alphabet Alphabet) []uint16 {
	units := make([]uint16, 0, len(text))
	for _, r := range text {
		if alphabet == UCS2 {
			units = utf16.AppendRune(units, r)
		} else {
			units = append(units, septetsOf[r]...)
		}
	}
	return units
}

// pageCapacity returns how many units of text a page holds.
func pageCapacity(dcs DCS) int {
	switch {
	case dcs == DCSGSM7Prefixed:
		return 90
	case dcs == DCSUCS2Prefixed:
		return 40
	case dcs.Alphabet() == UCS2:
		return 41
	}
	return 93
}

// paginate cuts units into pages. Handsets decode each page alone and strip
// its padding, so half a character or a carriage return moves to the next page.
func paginate(units []uint16, dcs DCS) [][]uint16 {
	opensPair := func(u uint16) bool { return u == escape }
	if dcs.Alphabet() == UCS2 {
		opensPair = func(u uint16) bool { return u >= 0xD800 && u < 0xDC00 }
	}
	var pages [][]uint16
	for len(units) > 0 {
		n := min(len(units), pageCapacity(dcs))
		if opensPair(units[n-1]) {
			n--
		}
		if kept := len(trimPadding(units[:n])); kept > 0 && n < len(units) {
			n = kept
		}
		pages = append(pages, units[:n])
		units = units[n:]
	}
	return pages
}

func trimPadding(units []uint16) []uint16 {
	for len(units) > 0 && units[len(units)-1] == carriageReturn {
		units = units[:len(units)-1]
	}
	return units
}

// writePage fills dst with the padded page and the count of its user octets
// (TS 23.041 9.3.19, 9.3.20).
func writePage(dst []byte, units []uint16, dcs DCS, code string) {
	var prefix []uint16
	if dcs.prefixed() {
		prefix = toUnits(code, GSM7)
	}
	padded := slices.Concat(units, slices.Repeat([]uint16{carriageReturn}, pageCapacity(dcs)-len(units)))
	if dcs.Alphabet() == UCS2 {
		packSeptets(dst, prefix)
		for i, u := range padded {
			binary.BigEndian.PutUint16(dst[len(prefix)+2*i:], u)
		}
		dst[pageOctets] = byte(len(prefix) + 2*len(units))
		return
	}
	if prefix != nil {
		prefix = append(prefix, carriageReturn)
	}
	packSeptets(dst, append(prefix, padded...))
	dst[pageOctets] = byte((7*(len(prefix)+len(units)) + 7) / 8)
}
