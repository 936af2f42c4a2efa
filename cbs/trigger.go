package cbs

import (
	"encoding/binary"
	"fmt"
)

// GeofencingTrigger is the identifier of a [Trigger] (TS 23.041 9.4.1.2.2).
const GeofencingTrigger MessageID = 4400

// MaxTriggered is how many warnings one [Trigger] can name.
const MaxTriggered = (pageOctets - triggerHeader) / referenceOctets

// A trigger is one page (ATIS-0700041 5.1, as Android reads it): 4 bits of type,
// 7 of length in octets, 5 spare, and then the identifier and serial number of each warning.
const (
	triggerHeader   = 2
	referenceOctets = 4
	typeOwnArea     = 1
	typeSharedArea  = 2
)

// Trigger is a geo-fencing trigger message. It has UEs compare their position
// again with the coordinates of warnings that they have stored.
type Trigger struct {
	Warnings []Reference
	// SharedArea has each of the warnings shown anywhere in the areas of them all.
	SharedArea bool
}

// Encode returns the trigger as Warning Message Contents.
func (t Trigger) Encode() ([]byte, error) {
	if n := len(t.Warnings); n == 0 || n > MaxTriggered {
		return nil, fmt.Errorf("%w: a geo-fencing trigger names 1 to %d warnings, not %d", ErrMalformed, MaxTriggered, n)
	}
	kind := typeOwnArea
	if t.SharedArea {
		kind = typeSharedArea
	}
	length := triggerHeader + referenceOctets*len(t.Warnings)
	contents := make([]byte, 1+pageStride)
	contents[0] = 1
	contents[1+pageOctets] = byte(length)
	page := binary.BigEndian.AppendUint16(contents[1:1], uint16(kind<<12|length<<5))
	for _, w := range t.Warnings {
		page = binary.BigEndian.AppendUint16(page, uint16(w.MessageID))
		page = binary.BigEndian.AppendUint16(page, uint16(w.Serial))
	}
	return contents, nil
}

// DecodeTrigger reads the Warning Message Contents of a geo-fencing trigger.
// Like Android, it goes by the trigger's own length, so the page need not be padded.
func DecodeTrigger(contents []byte) (Trigger, error) {
	if len(contents) < 1+triggerHeader {
		return Trigger{}, fmt.Errorf("%w: %d octets are too few for a geo-fencing trigger", ErrMalformed, len(contents))
	}
	page := contents[1:min(len(contents), 1+pageOctets)]
	header := binary.BigEndian.Uint16(page)
	length := int(header >> 5 & 0x7F)
	if length < triggerHeader || length > len(page) {
		return Trigger{}, fmt.Errorf("%w: the geo-fencing trigger claims %d octets, and its page has %d", ErrMalformed, length, len(page))
	}
	t := Trigger{SharedArea: header>>12 == typeSharedArea}
	for rest := page[triggerHeader:length]; len(rest) >= referenceOctets; rest = rest[referenceOctets:] {
		t.Warnings = append(t.Warnings, Reference{
			MessageID: MessageID(binary.BigEndian.Uint16(rest)),
			Serial:    SerialNumber(binary.BigEndian.Uint16(rest[2:])),
		})
	}
	return t, nil
}
