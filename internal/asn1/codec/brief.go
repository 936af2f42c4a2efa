package codec

import (
	"bytes"
	"encoding/binary"
	"slices"

	"github.com/pwslab/pwslab/internal/asn1/ap"
	"github.com/pwslab/pwslab/internal/asn1/per"
	"github.com/pwslab/pwslab/internal/asn1/schema"
	"github.com/pwslab/pwslab/internal/asn1/x697"
)

// The names of what is no known message.
const (
	Unknown   = "Unknown"   // of an unknown procedure
	Malformed = "Malformed" // no PDU at all
)

// Brief is what a log says of an S1AP or SBc-AP message.
type Brief struct {
	Name              string
	MessageID, Serial uint16
	Cause             string
	// Keyless is a copy of the message with its keys set to zero. It is nil if the message has none.
	Keyless []byte
}

// Describe reads a PDU's frame and only the IEs that a Brief needs.
func Describe(p Protocol, pdu []byte) Brief {
	frame, err := ap.ReadFrame(p.pdu(), pdu)
	if err != nil {
		return Brief{Name: Malformed}
	} else if frame.Message == nil {
		return Brief{Name: Unknown}
	}
	b := Brief{Name: messageName(frame.Message)}
	table, _ := ap.Sets(frame.Message)
	for _, ie := range slices.Backward(frame.IEs) { // of a repeated IE the first counts
		switch row := table.Find(uint16(ie.ID)); {
		case row == nil:
		case row.Name == "Cause":
			b.Cause = causeName(row.Type, ie.Value)
		case (row.Name == "SecurityKey" || row.Name == "SecurityContext") && len(ie.Value) >= keyLen:
			b.blank(pdu, ie.Value)
		case len(ie.Value) != 2:
		case row.Name == "MessageIdentifier" || row.Name == "Message-Identifier":
			b.MessageID = binary.BigEndian.Uint16(ie.Value)
		case row.Name == "SerialNumber" || row.Name == "Serial-Number":
			b.Serial = binary.BigEndian.Uint16(ie.Value)
		}
	}
	return b
}

const keyLen = 32

// blank overwrites the key in either IE (TS 36.413 9.2.1.26, 9.2.1.41).
func (b *Brief) blank(pdu, value []byte) {
	if len(value) > keyLen {
		value = value[1:] // the extension bits and the chaining count
	}
	key := value[:keyLen]
	if b.Keyless != nil {
		pdu = b.Keyless
	}
	b.Keyless = bytes.ReplaceAll(pdu, key, make([]byte, len(key)))
}

func causeName(t *schema.Type, value []byte) string {
	if t.Kind == schema.Integer && len(value) == 1 {
		return t.ValueName(int64(value[0]))
	}
	text, _ := x697.ToJSON(t, per.Aligned, value) // {"group":"name"}, or nothing
	_, name, _ := bytes.Cut(text, []byte(`:"`))
	return string(bytes.TrimSuffix(name, []byte(`"}`)))
}

// IEID returns the id of the IE that [IENames] spells so.
func IEID(p Protocol, name string) (id uint16, ok bool) {
	for _, message := range p.messages() {
		ies, extensions := ap.Sets(&message)
		for _, row := range slices.Concat(ies, extensions) {
			if row.Name == name {
				return row.ID, true
			}
		}
	}
	return 0, false
}
