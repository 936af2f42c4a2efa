package nas

import (
	"errors"
	"fmt"
	"slices"
)

// maxIgnored bounds the list of ignored IEs. Whatever follows is kept as one more.
const maxIgnored = 255

// Decode reads a plain message, or a SERVICE REQUEST, that travels in direction d.
// The message shares no memory with b. Every error is an [*Error].
func Decode(b []byte, d Direction) (Message, error) {
	m, body, err := readHeader(b, d)
	if err != nil {
		return nil, err
	}
	if err := readElements(m, slices.Clone(body)); err != nil {
		return nil, &Error{Fault: InvalidMandatory, Protocol: m.kind().protocol, Message: m, header: headerOf(m), detail: err}
	}
	if err := checkConditions(m); err != nil {
		return nil, &Error{Fault: ConditionalIE, Protocol: m.kind().protocol, Message: m, header: headerOf(m), detail: err}
	}
	return m, nil
}

func headerOf(m Message) ESMHeader {
	if esm, ok := m.(ESMMessage); ok {
		return *esm.Header()
	}
	return ESMHeader{}
}

// readHeader returns an empty message of b's type, and what follows the type.
func readHeader(b []byte, d Direction) (Message, []byte, error) {
	if len(b) == 0 {
		return nil, nil, tooShort(b)
	}
	protocol, high := Protocol(b[0]&0xF), b[0]>>4
	size := 2
	switch {
	case protocol == ESM:
		size = 3
	case protocol != EMM:
		return nil, nil, &Error{Fault: OtherProtocol, Protocol: protocol, detail: fmt.Errorf("protocol discriminator %d is neither EMM nor ESM", protocol)}
	case SecurityHeader(high) >= ServiceRequestHeader && d == Uplink:
		return new(ServiceRequest), b[1:], nil
	case SecurityHeader(high) != Plain:
		return nil, nil, &Error{Fault: OtherProtocol, Protocol: protocol, detail: fmt.Errorf("security header type %d is not that of a plain message", high)}
	}
	if len(b) < size {
		return nil, nil, tooShort(b)
	}
	var header ESMHeader
	if protocol == ESM {
		header = ESMHeader{Bearer: BearerID(high), PTI: PTI(b[1])}
	}
	code := b[size-1]
	var m Message
	if create := byCode[d&1][code]; create != nil {
		m = create()
	}
	if m == nil || m.kind().protocol != protocol {
		return nil, nil, &Error{Fault: UnknownType, Protocol: protocol, header: header, detail: fmt.Errorf("message type 0x%02x is unknown", code)}
	}
	if esm, ok := m.(ESMMessage); ok {
		*esm.Header() = header
	}
	return m, b[size:], nil
}

func readElements(m Message, b []byte) error {
	rows := borrowRows()
	defer rows.giveBack()
	elements := m.elements(rows[:0])
	for len(elements) > 0 && !elements[0].format.optional() {
		e := elements[0]
		content, rest, ok := cut(b, e.format, int(e.size))
		if !ok {
			return fmt.Errorf("%s: the message ends too soon", e.name)
		}
		if err := e.read(content); err != nil {
			return fmt.Errorf("%s: %w", e.name, err)
		}
		b, elements = rest, elements[1:]
	}
	return readOptional(m.extra(), elements, b)
}

func readOptional(extra *Extra, elements []element, b []byte) error {
	next := 0 // rows before it would be out of sequence, or repeated
	for place := 1; len(b) > 0; place++ {
		iei := b[0]
		row := slices.IndexFunc(elements, func(e element) bool { return e.identifies(iei) })
		e := element{format: formatOfUnknown(iei)}
		if row >= 0 {
			e = elements[row]
		} else if comprehensionRequired(iei) {
			return fmt.Errorf("IE 0x%02x is unknown, and its comprehension is required", iei)
		}
		content, rest, whole := cut(b, e.format, int(e.size))
		if len(extra.Ignored) == maxIgnored {
			rest, whole = nil, false
		}
		if whole && row >= next && e.read(content) == nil {
			next = row + 1
		} else {
			size := len(b) - len(rest)
			extra.Ignored = append(extra.Ignored, RawIE{Place: place, Octets: b[:size:size]})
		}
		b = rest
	}
	return nil
}

func (e element) identifies(iei byte) bool {
	if e.format == formatHalf {
		return iei&0xF0 == e.iei
	}
	return iei == e.iei
}

func (e element) read(content []byte) error {
	if len(content) < int(e.size) {
		return fmt.Errorf("has %d octet(s), and takes at least %d", len(content), e.size)
	}
	return e.value.decode(content)
}

// formatOfUnknown follows TS 24.007 11.2.4.
func formatOfUnknown(iei byte) format {
	switch {
	case iei >= 0x80:
		return formatHalf
	case iei >= 0x78:
		return formatTLVE
	}
	return formatTLV
}

// comprehensionRequired follows TS 24.007 11.2.5.
func comprehensionRequired(iei byte) bool { return iei < 0x10 || iei == 0x7E || iei == 0x7F }

// cut takes an IE off b. size counts only for a format without a length.
func cut(b []byte, f format, size int) (content, rest []byte, ok bool) {
	if f == formatHalf {
		return []byte{b[0] & 0xF}, b[1:], true
	}
	if f.optional() {
		b = b[1:]
	}
	if n := f.lengthOctets(); n > 0 {
		if len(b) < n {
			return nil, nil, false
		}
		size = 0
		for _, octet := range b[:n] {
			size = size<<8 | int(octet)
		}
		b = b[n:]
	}
	if len(b) < size {
		return nil, nil, false
	}
	return b[:size:size], b[size:], true
}

// checkConditions finds the conditional IEs that are missing (8.2.5.2, 8.2.24.2).
func checkConditions(m Message) error {
	switch m := m.(type) {
	case *AuthenticationFailure:
		if m.Cause == SynchFailure && m.AUTS == nil {
			return errors.New("cause #21 needs auts")
		}
	case *ServiceReject:
		if m.Cause == CSServiceTemporarilyNotAvailable && m.T3442 == nil {
			return errors.New("cause #39 needs t3442")
		}
	}
	return nil
}
