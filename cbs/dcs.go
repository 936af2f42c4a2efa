package cbs

import (
	"fmt"
	"strings"

	"golang.org/x/text/language"
)

// DCS is the Data Coding Scheme: the alphabet of a text, and for some values
// its language (TS 23.038 clause 5).
type DCS uint8

// The schemes that do not name a language themselves.
const (
	DCSGSM7         DCS = 0x0F // 7-bit, language unspecified
	DCSGSM7Prefixed DCS = 0x10 // 7-bit; each page starts with the language
	DCSUCS2Prefixed DCS = 0x11 // UCS2; each page starts with the language
	DCSUCS2         DCS = 0x48
)

// Alphabet is the way in which pages hold characters.
type Alphabet uint8

// The alphabets.
const (
	GSM7 Alphabet = iota
	UCS2
	// Binary covers all that is not plain text: 8-bit data, compression, a
	// user data header, I1 and WAP.
	Binary
)

func (a Alphabet) String() string {
	switch a {
	case GSM7:
		return "GSM 7-bit"
	case UCS2:
		return "UCS2"
	default:
		return "binary"
	}
}

// Alphabet returns the scheme's alphabet. Reserved schemes count as 7-bit, as
// TS 23.038 clause 5 asks of a receiver. Hebrew, Arabic and Russian (0x21 to
// 0x23) are UCS2, as current handsets read them; older ones take them as 7-bit.
func (d DCS) Alphabet() Alphabet {
	switch d >> 4 {
	case 0x1:
		if d == DCSUCS2Prefixed {
			return UCS2
		}
	case 0x2:
		if d >= 0x21 && d <= 0x23 {
			return UCS2
		}
	case 0x4, 0x5:
		return [...]Alphabet{GSM7, Binary, UCS2, GSM7}[d>>2&3]
	case 0x6, 0x7, 0x9, 0xD, 0xE:
		return Binary
	case 0xF:
		if d&0x04 != 0 {
			return Binary
		}
	}
	return GSM7
}

// Language returns the ISO 639-1 code that the scheme itself names, or "".
func (d DCS) Language() string {
	switch {
	case d < DCSGSM7:
		return [...]string{"de", "en", "it", "fr", "es", "nl", "sv", "da", "pt", "fi", "no", "el", "tr", "hu", "pl"}[d]
	case d >= 0x20 && d <= lastLanguageDCS:
		return [...]string{"cs", "he", "ar", "ru", "is"}[d-0x20]
	}
	return ""
}

const lastLanguageDCS DCS = 0x24

func (d DCS) prefixed() bool { return d == DCSGSM7Prefixed || d == DCSUCS2Prefixed }

// eightBit reports whether the scheme is plain 8-bit data, which Android shows
// as text: one character of the GSM alphabet in each octet.
func (d DCS) eightBit() bool {
	group := d >> 4
	return d.Alphabet() == Binary && (group == 0x4 || group == 0x5 || group == 0xF)
}

// gsm7Scheme returns the 7-bit scheme for a language. Old and new handsets
// disagree on the alphabet of 0x21 to 0x23, so those languages go in a prefix.
func gsm7Scheme(code string) DCS {
	code = macrolanguage(code)
	for d := DCS(0); code != "" && d <= lastLanguageDCS; d++ {
		switch {
		case d.Language() != code:
		case d.Alphabet() == GSM7:
			return d
		default:
			return DCSGSM7Prefixed
		}
	}
	return DCSGSM7
}

// macrolanguage joins the two forms of Norwegian, for which there is one scheme.
func macrolanguage(code string) string {
	if code == "nb" || code == "nn" {
		return "no"
	}
	return code
}

// SameLanguage reports whether two tags, such as "es" and "es-US", name one language.
func SameLanguage(a, b string) bool {
	first, errFirst := languageCode(a)
	second, errSecond := languageCode(b)
	return errFirst == nil && errSecond == nil && macrolanguage(first) == macrolanguage(second)
}

// languageCode reduces a tag such as "en-US", "EN_gb" or "eng" to its ISO 639
// code, of two letters where there is one.
func languageCode(tag string) (string, error) {
	code := strings.ToLower(strings.TrimSpace(tag))
	if code == "" {
		return "", nil
	}
	if i := strings.IndexAny(code, "-_"); i >= 0 {
		code = code[:i]
	}
	if len(code) < 2 || len(code) > 3 || !letters(code) {
		return "", fmt.Errorf("%w: %q is not a code such as en, ja or pt-BR", ErrLanguage, tag)
	}
	if t, err := (language.Deprecated | language.Legacy).Parse(code); err == nil && (len(code) == 3 || code == "iw") {
		base, _, _ := t.Raw()
		return base.String(), nil
	}
	return code, nil
}

func letters(s string) bool {
	return !strings.ContainsFunc(s, func(r rune) bool { return r < 'a' || r > 'z' })
}
