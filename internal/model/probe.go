package model

import (
	"encoding/json"
	"maps"
	"regexp"
	"slices"

	"github.com/pwslab/pwslab/internal/text/spelling"
	"github.com/pwslab/pwslab/mme"
	"github.com/pwslab/pwslab/nas"
	"github.com/pwslab/pwslab/nas/security"
	"github.com/pwslab/pwslab/node"
)

// This file has the steps that test a UE from the network's side alone. A checked
// step has the type of its spec, with all names spelt as the network spells them.

// AtMME names a subscriber, and perhaps the MME that acts.
type AtMME struct {
	UE   node.Name  `json:"ue" jsonschema:"required"`
	From *node.Name `json:"from,omitempty" doc:"An MME. Default: whichever serves the UE."`
}

// HoldSpec keeps the MME from answering a UE.
type HoldSpec struct {
	AtMME
	At string `json:"at,omitempty" doc:"The uplink NAS message at which the hold begins. Default: now."`
}

// ResumeSpec ends a hold.
type ResumeSpec struct {
	AtMME
	Until string `json:"until,omitempty" doc:"The uplink NAS message at which the next hold begins."`
}

// NASCountSpec raises a UE's downlink NAS COUNT.
type NASCountSpec struct {
	AtMME
	Downlink uint32 `json:"downlink" jsonschema:"required" doc:"The COUNT of the next message, up to 16777215."`
}

// SendNASSpec describes an [mme.Probe].
type SendNASSpec struct {
	AtMME
	Message    string     `json:"message,omitempty" doc:"A downlink message, such as AttachReject."`
	Fields     NASFields  `json:"fields,omitempty" doc:"As in pwslab decode nas. The MME fills in the others."`
	Hex        node.Bytes `json:"hex,omitempty" doc:"Any octets, in place of message."`
	Protection Protection `json:"protection,omitempty" doc:"Default: as the MME's own messages."`
	Alter      Alteration `json:"alter,omitempty" doc:"A fault in an AuthenticationRequest or a SecurityModeCommand."`
	Count      *uint32    `json:"count,omitempty" doc:"The NAS COUNT, for this message alone."`
}

// NASFields are fields of a NAS message, each in its JSON form.
type NASFields map[string]json.RawMessage

// Protection is an [mme.Protection] that a user chooses.
type Protection mme.Protection

// Choices lists the kinds of protection.
func (Protection) Choices() []string {
	return []string{string(mme.Plain), string(mme.Protected), string(mme.Unciphered), string(mme.BadMAC), string(mme.OldContext), string(mme.Replay)}
}

// Alteration is an [mme.Alteration] that a user chooses.
type Alteration mme.Alteration

var alteredMessages = map[mme.Alteration]string{
	mme.WrongAUTNMAC: "AuthenticationRequest", mme.StaleSQN: "AuthenticationRequest", mme.NoSeparationBit: "AuthenticationRequest",
	mme.WrongHashMME: "SecurityModeCommand", mme.WrongCapabilities: "SecurityModeCommand",
}

// Choices lists the alterations.
func (Alteration) Choices() (names []string) {
	for _, a := range slices.Sorted(maps.Keys(alteredMessages)) {
		names = append(names, string(a))
	}
	return names
}

// Probe returns what a checked step sends.
func (s *SendNASSpec) Probe() mme.Probe {
	p := mme.Probe{Message: s.Message, Octets: s.Hex, Protection: mme.Protection(s.Protection), Alter: mme.Alteration(s.Alter), Count: (*security.Count)(s.Count)}
	if len(s.Fields) > 0 {
		p.Fields, _ = json.Marshal(s.Fields) // the check has marshalled each
	}
	return p
}

// AtMME returns whom an action of this file concerns, or nil for another action.
func (s *ActionSpec) AtMME() *AtMME {
	switch {
	case s.Hold != nil:
		return &s.Hold.AtMME
	case s.Resume != nil:
		return &s.Resume.AtMME
	case s.SendNAS != nil:
		return &s.SendNAS.AtMME
	case s.NASCount != nil:
		return &s.NASCount.AtMME
	}
	return s.ReallocateGUTI
}

func (v *Validator) atMME(at Key, s *AtMME) (*AtMME, error) {
	if !slices.ContainsFunc(v.net.MMEs, func(m MME) bool { return !m.External }) {
		return nil, mistakef(at, "this is a step of an MME, and pwslab runs none in this network")
	}
	name, err := v.steered(at.Child("ue"), s.UE, node.RoleUE)
	if err != nil {
		return nil, err
	}
	if u := v.net.UE(name); u == nil || !u.Subscribed() {
		return nil, mistakef(at.Child("ue"), "this step works only for a subscriber whose keys the scenario holds; give %s attach: true, or a sim", quote(name))
	}
	step, err := v.ueStep(at, name, s.From, true)
	if err != nil {
		return nil, err
	}
	return &AtMME{UE: step.UE, From: step.from()}, nil
}

// nasName checks the name of a message, unless it is empty.
func nasName(at Key, text string, d nas.Direction) (string, error) {
	name, known := spelling.Pick(text, nas.Names(d))
	if known || text == "" {
		return name, nil
	}
	sender := map[nas.Direction]string{nas.Uplink: "a UE", nas.Downlink: "an MME"}[d]
	return "", mistakef(at, "%s is not a NAS message that %s sends; %s", quote(text), sender, spelling.Hint(text, slices.Values(nas.Names(d))))
}

func (v *Validator) hold(at Key, s *HoldSpec) (*HoldSpec, error) {
	who, err := v.atMME(at, &s.AtMME)
	if err != nil {
		return nil, err
	}
	name, err := nasName(at.Child("at"), s.At, nas.Uplink)
	return &HoldSpec{*who, name}, err
}

func (v *Validator) resume(at Key, s *ResumeSpec) (*ResumeSpec, error) {
	who, err := v.atMME(at, &s.AtMME)
	if err != nil {
		return nil, err
	}
	name, err := nasName(at.Child("until"), s.Until, nas.Uplink)
	return &ResumeSpec{*who, name}, err
}

func checkCount(at Key, count uint32) error {
	if security.Count(count) > security.MaxCount {
		return mistakef(at, "a NAS COUNT is at most %d", security.MaxCount)
	}
	return nil
}

func (v *Validator) nasCount(at Key, s *NASCountSpec) (*NASCountSpec, error) {
	who, err := v.atMME(at, &s.AtMME)
	if err != nil {
		return nil, err
	}
	return &NASCountSpec{*who, s.Downlink}, checkCount(at.Child("downlink"), s.Downlink)
}

// maxNAS is the most that PDCP carries (TS 36.323 4.3.1), less the headers.
const maxNAS = 8000

func (v *Validator) sendNAS(at Key, spec *SendNASSpec) (*SendNASSpec, error) {
	who, err := v.atMME(at, &spec.AtMME)
	if err != nil {
		return nil, err
	}
	s := *spec
	s.AtMME = *who
	s.Message, err = nasName(at.Child("message"), s.Message, nas.Downlink)
	if err != nil {
		return nil, err
	}
	if err := s.checkKeys(at); err != nil {
		return nil, err
	}
	s.Fields = NASFields{}
	for _, name := range slices.Sorted(maps.Keys(spec.Fields)) {
		s.Fields[name], err = SetNASField(nas.New(s.Message, nas.Downlink), name, spec.Fields[name])
		if err != nil {
			return nil, mistakef(at.Child("fields"), "%v", err)
		}
	}
	return &s, nil
}

// checkKeys refuses keys that do not go together.
func (s *SendNASSpec) checkKeys(at Key) error {
	protection, altered := mme.Protection(s.Protection), alteredMessages[mme.Alteration(s.Alter)]
	switch {
	case s.Protection != "" && !slices.Contains(s.Protection.Choices(), string(s.Protection)):
		return mistakef(at.Child("protection"), "%s is no kind of protection; %s", quote(s.Protection), spelling.Hint(string(s.Protection), slices.Values(s.Protection.Choices())))
	case s.Alter != "" && altered == "":
		return mistakef(at.Child("alter"), "%s is no alteration; %s", quote(s.Alter), spelling.Hint(string(s.Alter), slices.Values(s.Alter.Choices())))
	case protection == mme.Replay && (s.Fields != nil || s.Hex != nil || s.Alter != "" || s.Count != nil):
		return mistakef(at.Child("protection"), "a replay is an earlier message to the octet, so it takes no fields, hex, alter or count")
	case protection == mme.Replay:
		return nil
	case (s.Message == "") == (s.Hex == nil):
		return mistakef(at, "send_nas takes one of message and hex")
	case s.Hex != nil && (len(s.Hex) == 0 || len(s.Hex) > maxNAS):
		return mistakef(at.Child("hex"), "this has %d octets, and a NAS message has 1 to %d", len(s.Hex), maxNAS)
	case s.Hex != nil && s.Fields != nil:
		return mistakef(at.Child("fields"), "fields belong to a message, not to hex")
	case s.Alter != "" && altered != s.Message:
		return mistakef(at.Child("alter"), "%s alters only the message %s", s.Alter, altered)
	case s.Count != nil && protection == mme.Plain:
		return mistakef(at.Child("count"), "a plain message has no COUNT")
	case s.Count != nil:
		return checkCount(at.Child("count"), *s.Count)
	}
	return nil
}

var jsonStringOrNumber = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|[0-9]+`)

// SetNASField sets one field of a message, and returns the value as it was
// understood. YAML cannot tell a number from hex or an IMSI, so both are tried.
func SetNASField(m nas.Message, name string, value json.RawMessage) (json.RawMessage, error) {
	set := func(value json.RawMessage) error {
		object, err := json.Marshal(NASFields{name: value})
		if err != nil {
			return err
		}
		return nas.SetFields(m, object)
	}
	err := set(value)
	if err == nil {
		return value, nil
	}
	asText := jsonStringOrNumber.ReplaceAllFunc(value, func(token []byte) []byte {
		if token[0] == '"' {
			return token
		}
		return slices.Concat([]byte(`"`), token, []byte(`"`))
	})
	if set(asText) == nil {
		return asText, nil
	}
	return nil, err
}
