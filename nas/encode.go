package nas

import (
	"errors"
	"fmt"
)

// Encode returns the octets of a plain message.
func Encode(m Message) ([]byte, error) {
	b, err := appendHeader(make([]byte, 0, 64), m)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", Name(m), err)
	}
	ignored := m.extra().Ignored
	place := 1
	rows := borrowRows()
	defer rows.giveBack()
	for _, e := range m.elements(rows[:0]) {
		for e.format.optional() && len(ignored) > 0 && ignored[0].Place == place {
			b = append(b, ignored[0].Octets...)
			ignored = ignored[1:]
			place++
		}
		longer, err := e.appendTo(b)
		if err == errAbsent { //nolint:errorlint // never wrapped, and met for most IEs
			continue
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %s: %w", Name(m), e.name, err)
		}
		b = longer
		if e.format.optional() {
			place++
		}
	}
	for _, ie := range ignored {
		b = append(b, ie.Octets...)
	}
	return b, nil
}

func appendHeader(b []byte, m Message) ([]byte, error) {
	switch m := m.(type) {
	case *ServiceRequest:
		return append(b, byte(ServiceRequestHeader)<<4|byte(EMM)), nil
	case ESMMessage:
		h := m.Header()
		if h.Bearer > 15 {
			return nil, fmt.Errorf("bearer %d does not fit in 4 bits", h.Bearer)
		}
		return append(b, byte(h.Bearer)<<4|byte(ESM), byte(h.PTI), byte(m.kind().code)), nil
	}
	return append(b, byte(EMM), byte(m.kind().code)), nil
}

func (e element) appendTo(b []byte) ([]byte, error) {
	if e.format > formatHalf {
		b = append(b, e.iei)
	}
	lengthOctets := e.format.lengthOctets()
	for range lengthOctets {
		b = append(b, 0)
	}
	start := len(b)
	b, err := e.value.encode(b)
	if err != nil {
		return nil, err
	}
	size := len(b) - start
	least, most := int(e.size), 1<<(8*lengthOctets)-1
	switch {
	case lengthOctets == 0 && size != least:
		return nil, fmt.Errorf("has %d octet(s), and takes %d", size, least)
	case lengthOctets > 0 && (size < least || size > most):
		return nil, fmt.Errorf("has %d octet(s), and takes %d to %d", size, least, most)
	case e.format == formatHalf && b[start] > 15:
		return nil, errors.New("does not fit in 4 bits")
	case e.format == formatHalf:
		b[start] |= e.iei
	}
	for i := range lengthOctets {
		b[start-1-i] = byte(size >> (8 * i))
	}
	return b, nil
}
