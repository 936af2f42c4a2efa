package bind

import (
	"slices"
	"strings"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/asn1/schema"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/sbcap"
)

// Version is one text of a warning.
type Version struct {
	Warning, Text, Language string
	// Report is set if the CBC is to ask for indications.
	Report bool
	// Ordered is set by the run, once the CBC has been handed the text.
	Ordered bool
	// Reference is that under which the CBC first sent it, or nil.
	Reference *cbs.Reference

	statedID     cbs.MessageID
	statedSerial *cbs.SerialNumber // nil if the case leaves it to its CBC
}

// Additional reports whether the case sends the text in an additional language.
func (v *Version) Additional() bool { return v.statedID != v.statedID.LocalLanguage() }

// Ledger learns during a run which message identifier and serial number a CBC
// has given to each text. CAP has neither, so a request is known by its text.
type Ledger struct {
	Versions []*Version
	// Earlier holds the references of the run's earlier cases, which have the same texts.
	Earlier map[cbs.Reference]bool

	device node.Name
	// owners has nil for a warning that is not the case's, such as one left by an earlier run.
	owners map[cbs.Reference]*Version
	first  map[sortOfMessage][]byte
}

type sortOfMessage struct {
	name string
	cbs.Reference
}

// StartIn returns the Write-Replace Warning Request that an event received, or nil.
func StartIn(e *node.Event) *sbcap.WriteReplaceWarningRequest {
	if e.Type != node.Recv || e.Protocol != node.SBcAP {
		return nil
	}
	m, _ := sbcap.Decode(e.Bytes) // what does not decode is judged by its encoding
	request, _ := m.(*sbcap.WriteReplaceWarningRequest)
	return request
}

// TextOf reads a request's text as a handset would. With an error it may still return a text.
func TextOf(r *sbcap.WriteReplaceWarningRequest) (cbs.Message, error) {
	var dcs cbs.DCS
	if r.DataCodingScheme != nil {
		dcs = cbs.DCS(*r.DataCodingScheme)
	}
	return cbs.Decode(dcs, r.WarningMessageContent)
}

// Owner returns the version that an event is about, or nil. It learns from the device's requests.
func (l *Ledger) Owner(e *node.Event) *Version {
	reference := e.Reference()
	owner, seen := l.owners[reference]
	if seen && owner == nil || e.Peer != l.device {
		return owner
	}
	request := StartIn(e)
	if request == nil {
		return owner
	}
	message, _ := TextOf(request) // a faulty text is matched as far as it can be read
	owner = l.versionWith(message.Text, owner)
	if !seen && l.Earlier[reference] && owner != nil && owner.Reference != nil {
		owner = nil // only a text's first request may be using a reference again
	}
	l.owners[reference] = owner
	if owner != nil && owner.Reference == nil {
		owner.Reference = &reference
	}
	return owner
}

// versionWith prefers the very text, then what the reference has stood for, then a text that has been spoilt.
func (l *Ledger) versionWith(text string, known *Version) *Version {
	if known != nil && known.Text == text {
		return known
	}
	unsent := func(v *Version) bool { return v.Ordered && v.Reference == nil }
	tests := []func(*Version) bool{
		func(v *Version) bool { return unsent(v) && v.Text == text },
		func(v *Version) bool { return v.Ordered && v.Text == text },
		func(v *Version) bool { return v == known },
		func(v *Version) bool { return unsent(v) && resembles(text, v.Text) },
	}
	for _, test := range tests {
		if i := slices.IndexFunc(l.Versions, test); i >= 0 {
			return l.Versions[i]
		}
	}
	return nil
}

// resembles reports whether a text has at least half of the wanted one's words.
func resembles(text, wanted string) bool {
	words := strings.Fields(wanted)
	missing := slices.DeleteFunc(slices.Clone(words), func(word string) bool { return strings.Contains(text, word) })
	return 2*len(missing) <= len(words)
}

// stated returns the versions that a case means by an identifier and a serial
// number, either of which may be nil. A serial number that no version states is one that the case's CBC allocates.
func (l *Ledger) stated(id *cbs.MessageID, serial *cbs.SerialNumber) (versions []*Version) {
	var allocated []*Version
	for _, v := range l.Versions {
		switch {
		case id != nil && *id != v.statedID:
		case serial == nil || v.statedSerial != nil && *v.statedSerial == *serial:
			versions = append(versions, v)
		case v.statedSerial == nil:
			allocated = append(allocated, v)
		}
	}
	if versions == nil {
		return allocated
	}
	return versions
}

// Translate gives an SBc-AP message of the case the identifier and the serial number that the CBC chose.
func (l *Ledger) Translate(pdu []byte) ([]byte, error) {
	return rewriteMessage(node.SBcAP, pdu, func(t *schema.Type, v value) value {
		n, _ := bitsOf(v, 16) // only read for the two types below, which have 16 bits
		for _, version := range l.Versions {
			switch {
			case version.Reference == nil:
			case t == &schema.SBCAP_MessageIdentifier && cbs.MessageID(n) == version.statedID:
				return bitsValue(uint32(version.Reference.MessageID), 16)
			case t == &schema.SBCAP_SerialNumber && version.statedSerial != nil && cbs.SerialNumber(n) == *version.statedSerial:
				return bitsValue(uint32(version.Reference.Serial), 16)
			}
		}
		return v
	})
}
