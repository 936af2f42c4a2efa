package nas

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// Opaque is the name of a protected message whose body cannot be read without the keys.
const Opaque = "SecurityProtectedNASMessage"

// MarshalJSON writes a message as an object: "message" with its name, then its fields.
func MarshalJSON(m Message) ([]byte, error) { return marshal(Name(m), nil, m) }

func marshal(name string, security *PDU, fields any) ([]byte, error) {
	head, err := json.Marshal(struct {
		Message  string `json:"message"`
		Security *PDU   `json:"security,omitzero"`
	}{name, security})
	if err != nil {
		return nil, err
	}
	body, err := json.Marshal(fields)
	if err != nil || len(body) == len("{}") {
		return head, err
	}
	head[len(head)-1] = ','
	return append(head, body[1:]...), nil
}

type opaqueBody struct {
	Body Octets `json:"body"`
}

// ToJSON turns the octets of either direction into what [MarshalJSON] writes. A
// security header becomes the field "security". A ciphered body is read as if
// the algorithm were EEA0. If that fails, the name is [Opaque], and "body" has the hex.
func ToJSON(b []byte) ([]byte, error) {
	pdu, err := ReadPDU(b)
	if err != nil {
		return nil, err
	}
	var security *PDU
	if pdu.Header.Wraps() {
		security = &pdu
	}
	if pdu.Header.IsCiphered() && decodeExactly(pdu.Body) == nil {
		return marshal(Opaque, security, opaqueBody{pdu.Body})
	}
	m, err := decodeEither(pdu.Body)
	if err != nil {
		return nil, err
	}
	return marshal(Name(m), security, m)
}

// decodeEither decodes a message whose direction is not known. It bears with a
// missing conditional IE.
func decodeEither(b []byte) (Message, error) {
	d := Uplink
	if len(b) >= 2 && Protocol(b[0]) == EMM && MessageType(b[1]) == new(DetachRequest).kind().code {
		// The UE's has the length of an identity where the network's has an identifier, or ends.
		if len(b) < 4 || b[3] >= 0x10 {
			d = Downlink
		}
	}
	m, err := Decode(b, d)
	if fault, ok := errors.AsType[*Error](err); ok && fault.Fault == UnknownType {
		m, err = Decode(b, Downlink)
	}
	if fault, ok := errors.AsType[*Error](err); ok && fault.Fault == ConditionalIE {
		return fault.Message, nil
	}
	return m, err
}

// decodeExactly returns the message that encodes to b, or nil.
func decodeExactly(b []byte) Message {
	m, err := decodeEither(b)
	if err != nil {
		return nil
	}
	if _, short := m.(*ServiceRequest); short { // it is never inside another message
		return nil
	}
	if again, err := Encode(m); err != nil || !bytes.Equal(again, b) {
		return nil
	}
	return m
}

// FromJSON is the inverse of [ToJSON]. It computes no MAC, and ciphers nothing.
func FromJSON(text []byte) ([]byte, error) {
	fields, m, err := readObject(text)
	if err != nil {
		return nil, err
	}
	var pdu PDU
	if security, ok := fields["security"]; ok {
		delete(fields, "security")
		if err := unmarshalStrictly(security, &pdu); err != nil {
			return nil, fmt.Errorf("security: %w", err)
		}
		if !pdu.Header.Wraps() {
			return nil, fmt.Errorf("security: header %v has no MAC; leave security out", pdu.Header)
		}
	}
	if m != nil {
		pdu.Body, err = encodeFields(m, fields)
		if err != nil {
			return nil, err
		}
		return pdu.Octets(), nil
	}
	var body Octets
	if len(fields) != 1 || json.Unmarshal(fields["body"], &body) != nil || len(body) == 0 || !pdu.Header.Wraps() {
		return nil, fmt.Errorf("%s takes security, and body as hex", Opaque)
	}
	pdu.Body = body
	return pdu.Octets(), nil
}

type jsonFields map[string]json.RawMessage

// readObject returns the empty message that an object names, or nil for [Opaque], and its other fields.
func readObject(text []byte) (jsonFields, Message, error) {
	var fields jsonFields
	if err := json.Unmarshal(text, &fields); err != nil {
		if _, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
			return nil, nil, errors.New("a NAS message is a JSON object")
		}
		return nil, nil, err
	}
	var name string
	if json.Unmarshal(fields["message"], &name) != nil {
		return nil, nil, errors.New(`a NAS message needs "message", with a name such as "AttachRequest"`)
	}
	delete(fields, "message")
	m := New(name, Downlink)
	if m == nil || fields["identity"] != nil && name == "DetachRequest" {
		m = New(name, Uplink)
	}
	if m == nil && name != Opaque {
		return nil, nil, fmt.Errorf("%.60q is not a NAS message; names are spelt like TrackingAreaUpdateAccept", name)
	}
	return fields, m, nil
}

func encodeFields(m Message, fields jsonFields) ([]byte, error) {
	empty, err := json.Marshal(m) // has just the fields that cannot be left out
	if err != nil {
		return nil, err
	}
	var required jsonFields
	if err := json.Unmarshal(empty, &required); err != nil {
		return nil, err
	}
	if err := setFields(m, fields); err != nil {
		return nil, err
	}
	for _, name := range slices.Sorted(maps.Keys(required)) {
		if given := fields[name]; given == nil || string(given) == "null" {
			return nil, fmt.Errorf("%s needs %s", Name(m), name)
		}
	}
	return Encode(m)
}

// SetFields changes the fields of m that a JSON object names, and leaves the
// others. null takes an optional IE away.
func SetFields(m Message, object []byte) error {
	var fields jsonFields
	if err := json.Unmarshal(object, &fields); err != nil {
		return fmt.Errorf("the fields of %s are not a JSON object", Name(m))
	}
	return setFields(m, fields)
}

func setFields(m Message, fields jsonFields) error {
	for _, name := range slices.Sorted(maps.Keys(fields)) { // one at a time, so that an error can name it
		one, err := json.Marshal(jsonFields{name: fields[name]})
		if err != nil {
			return err
		}
		if err := unmarshalStrictly(one, m); err != nil {
			return fmt.Errorf("%s: %.60s: %w", Name(m), name, err)
		}
	}
	return nil
}

func unmarshalStrictly(text []byte, into any) error {
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.DisallowUnknownFields()
	err := decoder.Decode(into)
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return fmt.Errorf("this %.40s is of the wrong kind or out of range", wrong.Value)
	}
	if err != nil {
		return errors.New(strings.TrimPrefix(err.Error(), "json: "))
	}
	return nil
}
