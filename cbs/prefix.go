package cbs

import (
	"encoding/binary"
	"strings"
	"unicode"

	"golang.org/x/text/language"
)

// A prefix is what stands before the text on a page of scheme 0x10 or 0x11.
type prefix struct {
	units    int    // how many it takes; 0 if the sender left it out
	language string // empty if it names none
	octets   [2]byte
}

// readPrefix tells a language from a filler in its place, and both from text that starts at once.
func readPrefix(dcs DCS, page []byte) prefix {
	if !dcs.prefixed() || len(page) < 2 {
		return prefix{}
	}
	septets := appendSeptets(nil, page[:min(len(page), 3)])
	p := prefix{octets: [2]byte(page), language: strings.ToLower(septetText(septets[:2]))}
	if len(p.language) != 2 || !letters(p.language) {
		p.language = ""
	}
	if dcs == DCSGSM7Prefixed {
		if len(septets) < 3 || septets[2] != carriageReturn {
			return prefix{}
		}
		p.units = 3
		return p
	}
	// A character can look like two letters: 津 reads as "mJ".
	const fillBits = 0xC0
	wellFormed := p.language == septetText(septets[:2]) && page[1]&fillBits == 0
	if p.language != "" && (wellFormed || isISO639(p.language)) {
		p.units = 1
		return p
	}
	if startsWithText(page) {
		return prefix{}
	}
	return prefix{units: 1, octets: p.octets}
}

// repeats reports whether a later page starts as the first one did. Senders differ on whether it does.
func (p prefix) repeats(first prefix) bool {
	return first.units > 0 && p.language == first.language && (p.language != "" || p.octets == first.octets)
}

func isISO639(code string) bool {
	_, err := language.ParseBase(code)
	return err == nil
}

// startsWithText reports whether the first unit of a UCS2 page belongs with the
// rest: it is Latin-1, a sign or half an emoji, or its script comes again.
func startsWithText(page []byte) bool {
	const spaces, packedSpaces, packedReturns = 0x2020, 0x2010, 0x8D06 // fillers that are characters too
	first := rune(binary.BigEndian.Uint16(page))
	switch {
	case first >= 0xD800 && first < 0xDC00:
		return true
	case first == spaces, first == packedSpaces, first == packedReturns, !unicode.IsGraphic(first), unicode.IsSpace(first):
		return false
	case first <= unicode.MaxLatin1, unicode.Is(unicode.Common, first):
		return true
	}
	script := scriptsWith(first)
	for _, unit := range appendUnits(nil, page[2:], UCS2) {
		if unicode.In(rune(unit), script...) {
			return true
		}
	}
	return false
}

// scriptsWith returns a character's script. Japanese mixes three.
func scriptsWith(r rune) []*unicode.RangeTable {
	japanese := []*unicode.RangeTable{unicode.Han, unicode.Hiragana, unicode.Katakana}
	if unicode.In(r, japanese...) {
		return japanese
	}
	for _, script := range unicode.Scripts {
		if unicode.Is(script, r) {
			return []*unicode.RangeTable{script}
		}
	}
	return nil
}
