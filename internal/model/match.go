package model

import (
	"bytes"
	"encoding/json"
	"slices"
	"strconv"

	"github.com/pwslab/pwslab/internal/asn1/codec"
	"github.com/pwslab/pwslab/internal/asn1/schema"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// Expectation is an expect step, or with None an expect_no step.
type Expectation struct {
	None   bool
	Node   node.Name // empty: any
	Event  node.Type // empty: any
	Fields []Match   // the others, in the order written
	IEs    []Match   // by the IE's ASN.1 name without "id-"
	NAS    []NASMatch
	Count  int
	Within lte.Duration // "within", or "for" of an expect_no

	// The rest matters only in judging a device.
	Timed     bool            // Within was given, and is not the default
	Protocols []node.Protocol // those in which a message could match
	Clause    string          // empty: that of the case
	Choice    Choice
	Except    func(*node.Event) bool // if set, the events that never match
	// More, if set, compares with what is only known during a run.
	More func(*node.Event) []Difference
}

// Match is a wanted value. For a field it is JSON of the type that the log
// has, with names spelt as the log spells them. For an IE it is X.697 JSON, of
// which objects may leave out members.
type Match struct {
	Name   string
	Value  json.RawMessage
	Absent bool // the field or IE must be missing

	Readings []Reading // of an IE
}

// Difference is a way in which an event departs from an expectation. Values
// are JSON, or "absent". The field of an IE is a path, such as ies.Cause.misc.
type Difference struct{ Field, Want, Got string }

// Reading is the wanted value of an IE in one protocol.
type Reading struct {
	Protocol node.Protocol
	ID       uint16
	Name     string
	Type     *schema.Type    // nil if the id is unknown
	Pattern  json.RawMessage // with "absent" and "present" as strings
	// Compare lists where a decoded value, which is nil if the IE is missing, departs from the wanted one.
	Compare func(path string, got json.RawMessage) []Difference
}

// absent stands in a [Difference] for a value that is not there.
const absent = "absent"

// isBookkeeping reports whether events of a type only record what the lab did.
// They would otherwise fail an expect_no that names no more than a node.
func isBookkeeping(t node.Type) bool {
	switch t {
	case node.Fault, node.Heal, node.Camped, node.Detached, node.Step, node.Verdict:
		return true
	}
	return false
}

func (x *Expectation) takesNode(name node.Name) bool { return x.Node == "" || x.Node == name }

// TakesType reports whether the expectation looks at events of that type.
func (x *Expectation) TakesType(t node.Type) bool {
	return x.Event == t || x.Event == "" && !isBookkeeping(t)
}

// Match reports whether an event has all that the expectation names.
func (x *Expectation) Match(e *node.Event) (ok bool) {
	if !x.takesNode(e.Node) || !x.TakesType(e.Type) || x.Except != nil && x.Except(e) {
		return false
	}
	for i := range x.Fields {
		if m := &x.Fields[i]; !m.fits(fieldOf(e, m.Name)) {
			return false
		}
	}
	return len(x.ieDifferences(e)) == 0 && len(x.nasDifferences(e)) == 0 && len(x.moreDifferences(e)) == 0
}

func (x *Expectation) moreDifferences(e *node.Event) []Difference {
	if x.More == nil || !x.TakesType(e.Type) {
		return nil
	}
	return x.More(e)
}

// Differences lists why an event does not match. It is empty if it does.
func (x *Expectation) Differences(e *node.Event) []Difference {
	var all []Difference
	if !x.takesNode(e.Node) {
		all = append(all, Difference{"node", quote(x.Node), quote(e.Node)})
	}
	if !x.TakesType(e.Type) {
		d := Difference{"event", quote(x.Event), quote(e.Type)}
		if x.Event == "" {
			d.Want = "any but bookkeeping"
		}
		all = append(all, d)
	}
	for i := range x.Fields {
		m := &x.Fields[i]
		if got := fieldOf(e, m.Name); !m.fits(got) {
			all = append(all, Difference{m.Name, orAbsent(m.Value), orAbsent(got)})
		}
	}
	return slices.Concat(all, x.ieDifferences(e), x.nasDifferences(e), x.moreDifferences(e))
}

func orAbsent(value []byte) string {
	if value == nil {
		return absent
	}
	return string(value)
}

// fieldOf returns a field as the log writes it, or nil.
func fieldOf(e *node.Event, field string) []byte {
	if field == "t_ms" {
		return strconv.AppendInt(nil, int64(e.At), 10)
	}
	for name, text := range e.Values() {
		if name == field {
			return text
		}
	}
	return nil
}

func (m *Match) fits(got []byte) bool {
	if m.Absent || got == nil {
		return m.Absent && got == nil
	}
	// A reason is a sentence, of which a scenario names the words that matter.
	if m.Name == "reason" && len(m.Value) > len(`""`) {
		return bytes.Contains(got, m.Value[1:len(m.Value)-1])
	}
	if m.Name == "language" {
		return bytes.EqualFold(m.Value, got)
	}
	return bytes.Equal(m.Value, got)
}

func (x *Expectation) ieDifferences(e *node.Event) (all []Difference) {
	if len(x.IEs) == 0 {
		return nil
	}
	if e.Type != node.Send && e.Type != node.Recv {
		return []Difference{{"ies", "a message", absent}}
	}
	ies, err := codec.IEs(codec.Protocol(e.Protocol), e.Bytes)
	if err != nil {
		return []Difference{{"ies", "a message that decodes", err.Error()}}
	}
	for i := range x.IEs {
		all = append(all, x.IEs[i].compareIE(e.Protocol, ies)...)
	}
	return all
}

func (m *Match) compareIE(p node.Protocol, ies []codec.IE) (all []Difference) {
	if !m.Absent {
		all = []Difference{{"ies." + m.Name, string(m.Value), "impossible in " + string(p)}}
	}
	for _, r := range m.Readings {
		if r.Protocol != p {
			continue
		}
		var got json.RawMessage
		if i := slices.IndexFunc(ies, func(ie codec.IE) bool { return ie.ID == r.ID }); i >= 0 {
			got = ies[i].Value
		}
		all = r.Compare("ies."+r.Name, got)
		if fits := len(all) == 0; fits != m.Absent { // one reading that fits is enough; all must be absent
			break
		}
	}
	return all
}
