package codec

import (
	"encoding/json"
	"fmt"

	"github.com/pwslab/pwslab/internal/asn1/ap"
	"github.com/pwslab/pwslab/internal/asn1/per"
	"github.com/pwslab/pwslab/internal/asn1/schema"
	"github.com/pwslab/pwslab/internal/asn1/x697"
)

// IE is an IE of an S1AP or SBc-AP message.
type IE struct {
	ID          uint16
	Name        string // the id's ASN.1 name without "id-"; empty if the message does not define it
	Type        string // the ASN.1 name of the value's type; empty likewise
	Criticality string // as received: "reject", "ignore" or "notify"
	Value       json.RawMessage
}

// IEs returns a message's protocolIEs and then its protocolExtensions, in wire
// order. The value of an unknown IE is a string of hex digits. A message of an
// unknown procedure has no IEs.
func IEs(p Protocol, pdu []byte) ([]IE, error) {
	t := p.pdu()
	if t == nil {
		return nil, fmt.Errorf("%w %q for IEs; only s1ap and sbcap have them", ErrProtocol, p)
	}
	frame, err := ap.ReadFrame(t, pdu)
	if err != nil || frame.Message == nil {
		return nil, err
	}
	table, extensions := ap.Sets(frame.Message)
	ies, err := appendIEs(nil, table, frame.IEs)
	if err != nil {
		return nil, err
	}
	return appendIEs(ies, extensions, frame.Extensions)
}

// pdu returns the PDU type of an application protocol, or nil.
func (p Protocol) pdu() *schema.Type {
	if t, variant, _ := p.root(); variant == per.Aligned {
		return t
	}
	return nil
}

func appendIEs(ies []IE, table schema.Set, raw []ap.RawIE) ([]IE, error) {
	for _, r := range raw {
		ie := IE{ID: uint16(r.ID), Criticality: r.Criticality.String()}
		if row := table.Find(ie.ID); row == nil {
			ie.Value = fmt.Appendf(nil, `"%x"`, r.Value)
		} else {
			value, err := x697.ToJSON(row.Type, per.Aligned, r.Value)
			if err != nil {
				return nil, fmt.Errorf("%s: %w", row.Name, err)
			}
			ie.Name, ie.Type, ie.Value = row.Name, row.TypeName, value
		}
		ies = append(ies, ie)
	}
	return ies, nil
}
