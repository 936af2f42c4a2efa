package web

import (
	"cmp"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"strconv"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/asn1/codec"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/node"
)

// Bounds on what is shown of one message.
const (
	maxOctets = 2048
	maxValue  = 8 << 10 // bytes of JSON
	maxIEs    = 64
)

// Message is a PDU as the inspector shows it.
type Message struct {
	Hex    string          `json:"hex"` // may be only the start
	Octets int             `json:"octets"`
	IEs    []IE            `json:"ies,omitempty"`   // of S1AP and SBc-AP
	Value  json.RawMessage `json:"value,omitempty"` // of RRC and NAS
	Text   string          `json:"text,omitempty"`  // of the warning that it carries
	Error  string          `json:"error,omitempty"`
}

// IE is an information element with its value in X.697 JSON.
type IE struct {
	Name        string          `json:"name"`
	Criticality string          `json:"criticality"`
	Value       json.RawMessage `json:"value"`
}

// Decode prepares a PDU for the inspector. Bytes that do not decode are still shown.
func Decode(p codec.Protocol, pdu []byte) Message {
	m := Message{Hex: hex.EncodeToString(pdu[:min(len(pdu), maxOctets)]), Octets: len(pdu)}
	var err error
	if model.ProtocolOf(node.Protocol(p)) != nil {
		err = m.readIEs(p, pdu)
	} else {
		m.Value, err = codec.ToJSON(p, pdu)
		if len(m.Value) > maxValue {
			m.Value = nil
			m.Error = "The value is too long to show; pwslab decode prints it."
		}
	}
	if err != nil {
		m.Error = "These bytes do not decode: " + err.Error()
	}
	return m
}

func (m *Message) readIEs(p codec.Protocol, pdu []byte) error {
	ies, err := codec.IEs(p, pdu)
	if err != nil {
		return err
	}
	if len(ies) > maxIEs {
		m.Error = fmt.Sprintf("These are the first %d of %d IEs; pwslab decode prints all.", maxIEs, len(ies))
		ies = ies[:maxIEs]
	}
	var scheme, contents node.Bytes
	for _, ie := range ies {
		switch ie.Name { // a value that is not hex leaves the text out
		case "DataCodingScheme", "Data-Coding-Scheme":
			_ = json.Unmarshal(ie.Value, &scheme)
		case "WarningMessageContents", "Warning-Message-Content":
			_ = json.Unmarshal(ie.Value, &contents)
		}
		if len(ie.Value) > maxValue {
			ie.Value = json.RawMessage(`"too long to show; pwslab decode prints it"`)
		}
		m.IEs = append(m.IEs, IE{cmp.Or(ie.Name, "IE "+strconv.Itoa(int(ie.ID))), ie.Criticality, ie.Value})
	}
	if len(scheme) == 1 {
		if decoded, _ := cbs.Decode(cbs.DCS(scheme[0]), contents); decoded.Text != "" {
			m.Text = decoded.Text
		}
	}
	return nil
}
