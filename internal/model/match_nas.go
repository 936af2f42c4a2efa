package model

import (
	"bytes"
	"encoding/json"
	"strings"

	"github.com/pwslab/pwslab/nas"
	"github.com/pwslab/pwslab/node"
)

// NASMatch is a wanted field of a NAS message.
type NASMatch struct {
	Path  []string
	Value json.RawMessage // as package nas writes it; nil means that the field is missing
	Not   bool            // the field is there, with another value
}

// At returns what lies at a path in a JSON object, or nil.
func (m *NASMatch) At(object json.RawMessage) json.RawMessage {
	for _, key := range m.Path {
		var members map[string]json.RawMessage
		if json.Unmarshal(object, &members) != nil {
			return nil
		}
		object = members[key]
	}
	return object
}

func (m *NASMatch) wanted() string {
	switch {
	case !m.Not:
		return orAbsent(m.Value)
	case m.Value == nil:
		return "present"
	}
	return "not " + string(m.Value)
}

func (x *Expectation) nasDifferences(e *node.Event) (all []Difference) {
	if len(x.NAS) == 0 {
		return nil
	}
	message, err := nasFields(e)
	if err != nil {
		return []Difference{{"fields", "a message that decodes", err.Error()}}
	}
	for i := range x.NAS {
		m := &x.NAS[i]
		got := m.At(message)
		if bytes.Equal(got, m.Value) == m.Not || m.Not && got == nil {
			all = append(all, Difference{"fields." + strings.Join(m.Path, "."), m.wanted(), orAbsent(got)})
		}
	}
	return all
}

// nasFields returns an event's message in clear, as JSON.
func nasFields(e *node.Event) (json.RawMessage, error) {
	octets := e.Bytes
	if e.Signalling != nil && len(e.Plain) > 0 {
		octets = e.Plain
	}
	pdu, err := nas.ReadPDU(octets)
	if err != nil {
		return nil, err
	}
	message, err := nas.ToJSON(pdu.Body)
	if err != nil || !pdu.Header.Wraps() {
		return message, err
	}
	header, err := json.Marshal(pdu)
	return bytes.Join([][]byte{[]byte(`{"security":`), header, []byte(","), message[1:]}, nil), err
}
