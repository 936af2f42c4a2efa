package codec

import (
	"encoding/hex"
	"errors"
	"fmt"
	"strings"
	"unicode"
)

// ErrHex is wrapped by the errors of ParseHex.
var ErrHex = errors.New("not hex")

// ParseHex reads octets as people paste them: in either case, run together or
// set apart by white space, colons, commas or hyphens, each group with or without
// 0x or \x before it, and the whole with or without quotes or brackets.
//
// A group of one digit is an octet only after such a prefix, as in a C array.
// Otherwise a line break alone may split an octet: anywhere else a lost digit
// would shift all that follows.
//
// It also reads a declared array, and a dump whose offsets cannot be taken for octets.
func ParseHex(text string) ([]byte, error) {
	first, rest, _ := strings.Cut(strings.TrimFunc(text, isBlank), "\n")
	switch {
	case StartsArray(first):
		return parseArray(text)
	case StartsDump(first) && (strings.ContainsAny(first, ":|") || ContinuesDump(first, rest)):
		return ParseDump(text)
	}
	text = strings.TrimFunc(text, func(r rune) bool { return isBlank(r) || strings.ContainsRune(`"'[]{};`, r) })
	text = strings.NewReplacer(`\x`, " 0x", "0x", " 0x", "0X", " 0x").Replace(text)
	var octets []byte
	for part := range strings.FieldsFuncSeq(text, isSeparator) {
		var joined strings.Builder
		for group := range strings.FieldsSeq(part) { // only line breaks are left
			group, prefixed := strings.CutPrefix(group, "0x")
			if prefixed && group == "" {
				return nil, fmt.Errorf("%w: 0x has no digits after it", ErrHex)
			}
			if prefixed && len(group) == 1 {
				group = "0" + group
			}
			joined.WriteString(group)
		}
		digits := joined.String()
		if i := strings.IndexFunc(digits, func(r rune) bool { return !unicode.Is(unicode.ASCII_Hex_Digit, r) }); i >= 0 {
			return nil, fmt.Errorf("%w: %.1q after %d octet(s) is not a hex digit", ErrHex, digits[i:], len(octets)+i/2)
		}
		more, err := hex.AppendDecode(octets, []byte(digits))
		if err != nil {
			return nil, fmt.Errorf("%w: the group after %d octet(s) has an odd number of digits (%d); an octet takes two", ErrHex, len(octets), len(digits))
		}
		octets = more
	}
	if len(octets) == 0 {
		return nil, fmt.Errorf("%w: there are no digits", ErrHex)
	}
	return octets, nil
}

// isBlank includes the byte order mark and the zero-width space, which come
// along with text copied from files and web pages.
func isBlank(r rune) bool { return unicode.IsSpace(r) || r == '\uFEFF' || r == '\u200B' }

func isSeparator(r rune) bool {
	return r == ':' || r == ',' || r == '-' || isBlank(r) && r != '\n' && r != '\r'
}
