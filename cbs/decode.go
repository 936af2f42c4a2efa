package cbs

import (
	"encoding/binary"
	"fmt"
	"strings"
	"unicode/utf16"
)

// Message is a decoded warning text.
type Message struct {
	Text string
	// Language is an ISO 639-1 code, or empty where the scheme names none.
	Language string
}

// Decode reads Warning Message Contents. Like a UE it takes any number of
// pages, up to [MaxContents] octets, and ignores a rest too short to be a page.
func Decode(dcs DCS, contents []byte) (Message, error) {
	if dcs.Alphabet() == Binary {
		return Message{}, fmt.Errorf("%w: 0x%02X is not plain text", ErrCoding, uint8(dcs))
	}
	if err := checkFrame(contents); err != nil {
		return Message{}, err
	}
	msg := Message{Language: dcs.Language()}
	// Pages are joined before they become text: other senders split pairs.
	units := make([]uint16, 0, int(contents[0])*pageCapacity(dcs))
	for i := range int(contents[0]) {
		page := contents[1+i*pageStride:]
		length := int(page[pageOctets])
		if length > pageOctets {
			return Message{}, fmt.Errorf("%w: page %d claims %d octets, but a page has %d", ErrMalformed, i+1, length, pageOctets)
		}
		page = page[:length]
		skip := 0
		// Senders differ on whether later pages repeat the language.
		if code, n := languagePrefix(dcs, page); n > 0 && (i == 0 || code == msg.Language) {
			msg.Language = code
			skip = n
		} else if i == 0 && dcs.prefixed() {
			return Message{}, fmt.Errorf("%w: scheme 0x%02X, but the first page does not start with a language", ErrMalformed, uint8(dcs))
		}
		var buffer [pageOctets * 8 / 7]uint16
		units = append(units, trimPadding(appendUnits(buffer[:0], page, dcs.Alphabet())[skip:])...)
	}
	if dcs.Alphabet() == UCS2 {
		msg.Text = string(utf16.Decode(units))
	} else {
		msg.Text = septetText(units)
	}
	return msg, nil
}

func checkFrame(contents []byte) error {
	switch {
	case len(contents) == 0:
		return fmt.Errorf("%w: they are empty", ErrMalformed)
	case len(contents) > MaxContents:
		return fmt.Errorf("%w: %d octets; the limit is %d", ErrMalformed, len(contents), MaxContents)
	case contents[0] == 0:
		return fmt.Errorf("%w: the first octet, the number of pages, is 0", ErrMalformed)
	case (len(contents)-1)/pageStride != int(contents[0]):
		return fmt.Errorf("%w: a page count of %d calls for %d octets, but there are %d", ErrMalformed, contents[0], 1+int(contents[0])*pageStride, len(contents))
	}
	return nil
}

// appendUnits appends a page's units. The odd last octet that a UCS2 page
// may have is no character.
func appendUnits(dst []uint16, page []byte, alphabet Alphabet) []uint16 {
	if alphabet == GSM7 {
		return appendSeptets(dst, page)
	}
	for ; len(page) >= 2; page = page[2:] {
		dst = append(dst, binary.BigEndian.Uint16(page))
	}
	return dst
}

// languagePrefix returns the language with which a page starts and the number
// of units that it takes, or "" and 0.
func languagePrefix(dcs DCS, page []byte) (code string, units int) {
	if !dcs.prefixed() || len(page) < 2 {
		return "", 0
	}
	septets := appendSeptets(nil, page[:min(len(page), 3)])
	code = strings.ToLower(septetText(septets[:2]))
	switch {
	case len(code) != 2 || !letters(code):
		return "", 0
	case dcs == DCSUCS2Prefixed:
		return code, 1
	case len(septets) == 3 && septets[2] == carriageReturn:
		return code, 3
	}
	return "", 0
}
