package cbs

import (
	"cmp"
	"encoding/binary"
	"fmt"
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
//
// If the scheme promises a language and the contents name none, it returns the
// text together with an error. With any other error the Message is empty.
func Decode(dcs DCS, contents []byte) (Message, error) {
	if dcs.Alphabet() == Binary && !dcs.eightBit() {
		return Message{}, fmt.Errorf("%w: 0x%02X is not plain text", ErrCoding, uint8(dcs))
	}
	if err := checkFrame(contents); err != nil {
		return Message{}, err
	}
	var first prefix
	// Pages are joined before they become text: other senders split pairs.
	units := make([]uint16, 0, int(contents[0])*pageCapacity(dcs))
	for i := range int(contents[0]) {
		page := contents[1+i*pageStride:]
		length := int(page[pageOctets])
		if length > pageOctets {
			return Message{}, fmt.Errorf("%w: page %d claims %d octets, but a page has %d", ErrMalformed, i+1, length, pageOctets)
		}
		page = page[:length]
		p := readPrefix(dcs, page)
		if i == 0 {
			first = p
		} else if !p.repeats(first) {
			p = prefix{}
		}
		var buffer [pageOctets * 8 / 7]uint16
		units = append(units, trimPadding(appendUnits(buffer[:0], page, dcs.Alphabet())[p.units:])...)
	}
	msg := Message{Language: cmp.Or(first.language, dcs.Language())}
	if dcs.Alphabet() == UCS2 {
		msg.Text = string(utf16.Decode(units))
	} else {
		msg.Text = septetText(units)
	}
	if !dcs.prefixed() || first.language != "" {
		return msg, nil
	}
	err := fmt.Errorf("%w: scheme 0x%02X, but the first page does not start with a language", ErrMalformed, uint8(dcs))
	if first.units == 0 {
		err = fmt.Errorf("%w, so a real handset may drop the start of each page", err)
	}
	return msg, err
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
	if alphabet == Binary {
		return appendOctets(dst, page)
	}
	for ; len(page) >= 2; page = page[2:] {
		dst = append(dst, binary.BigEndian.Uint16(page))
	}
	return dst
}

// appendOctets reads 8-bit data as Android does: 0xFF ends it, and an octet beyond the alphabet is a space.
func appendOctets(dst []uint16, page []byte) []uint16 {
	for _, octet := range page {
		switch {
		case octet == 0xFF:
			return dst
		case int(octet) >= len(basicTable):
			dst = append(dst, ' ')
		default:
			dst = append(dst, uint16(octet))
		}
	}
	return dst
}
