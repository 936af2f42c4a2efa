package profile

import (
	"errors"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/pwslab/pwslab/cbs"
)

// Encode is [cbs.Encode] for a warning with that identifier. Handsets filter
// the identifiers for additional languages by the message's language
// (TS 23.041 9.4.1.2.2), so these get a scheme that names it, if the text still fits.
func Encode(id cbs.MessageID, text, language string) (cbs.DCS, []byte, error) {
	dcs, contents, err := cbs.Encode(text, language)
	if err != nil || id.LocalLanguage() == id || dcs.Language() != "" {
		return dcs, contents, err
	}
	prefixed := cbs.DCSGSM7Prefixed
	if dcs.Alphabet() == cbs.UCS2 {
		prefixed = cbs.DCSUCS2Prefixed
	}
	withLanguage, err := cbs.EncodeAs(text, language, prefixed)
	if errors.Is(err, cbs.ErrLanguage) || errors.Is(err, cbs.ErrTooLong) {
		return dcs, contents, nil
	}
	return prefixed, withLanguage, err
}

// Compose joins letters with the accents that follow them (Unicode's NFC), since
// GSM 7-bit has only the joined forms. A text with nothing to join stays as it
// is: NFC would also replace variants of Han characters that names depend on.
func Compose(text string) string {
	if composed := norm.NFC.String(text); utf8.RuneCountInString(composed) < utf8.RuneCountInString(text) {
		return composed
	}
	return text
}

// PlainSpaces replaces the spaces that GSM 7-bit lacks, such as the no-break
// space, by ordinary ones, and drops invisible hints for line breaking. It does
// so only if that puts the whole text within GSM 7-bit.
func PlainSpaces(text string) string {
	plain := strings.Map(func(r rune) rune {
		switch {
		case r == '\t' || unicode.Is(unicode.Zs, r):
			return ' '
		case r == '\u00AD' || r == '\u200B' || r == '\u2060' || r == '\uFEFF':
			return -1
		}
		return r
	}, text)
	if plain != text && cbs.Measure(plain, "").Alphabet == cbs.GSM7 {
		return plain
	}
	return text
}
