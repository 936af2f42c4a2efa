package scenario

import (
	"bytes"
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/asn1/ap"
	"github.com/pwslab/pwslab/internal/asn1/codec"
	"github.com/pwslab/pwslab/internal/asn1/schema"
	"github.com/pwslab/pwslab/internal/check"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/scenario/asnvalue"
	"github.com/pwslab/pwslab/internal/scenario/yamltree"
	"github.com/pwslab/pwslab/internal/text/spelling"
	"github.com/pwslab/pwslab/node"
)

// x697Value is a message that is written as X.697, in YAML or as JSON in a string.
type x697Value struct{ *value }

// Encode implements [model.Message]. Its error has a position.
func (v x697Value) Encode(p node.Protocol) (pdu []byte, err error) {
	defer yamltree.Catch(&err)
	text := []byte(strings.TrimSpace(v.Text))
	if !bytes.HasPrefix(text, []byte("{")) {
		text = asnvalue.Read(v.value, model.ProtocolOf(p).PDU).AppendJSON(nil)
	}
	pdu, err = codec.FromJSON(codec.Protocol(p), text)
	v.Check(err)
	return pdu, nil
}

func ruleName(v *value) string {
	if rule, err := check.ParseRule(v.Word("the name of a rule")); err == nil {
		return string(rule)
	}
	return string(yamltree.Choose(v, "rule", check.Rules()))
}

// definedIE is an IE that some message of a protocol has.
type definedIE struct {
	protocol node.Protocol
	id       uint16
	name     string
	typ      *schema.Type // nil if the id is unknown
}

// definedIEs lists the IEs of a message, or with no name of all messages.
func definedIEs(protocols []node.Protocol, message string) (ies []definedIE) {
	message = spelling.Fold(message)
	seen := map[definedIE]bool{}
	for _, p := range protocols {
		for _, kind := range model.ProtocolOf(p).PDU.Fields {
			for _, m := range kind.Type.Set {
				if message != "" && spelling.Fold(m.TypeName) != message {
					continue
				}
				for _, row := range slices.Concat(ap.Sets(&m)) {
					if ie := (definedIE{p, row.ID, row.Name, row.Type}); !seen[ie] {
						seen[ie] = true
						ies = append(ies, ie)
					}
				}
			}
		}
	}
	return ies
}

// iesNamed returns the IEs that a key stands for, by name or by id.
func (x *expecter) iesNamed(key *value, defined []definedIE) (found []definedIE) {
	if _, err := spelling.ParseUint(key.Text); err == nil {
		id := uint16(key.Uint(0, math.MaxUint16))
		for _, p := range x.protocols {
			ie := definedIE{protocol: p, id: id, name: key.Text}
			if i := slices.IndexFunc(defined, func(d definedIE) bool { return d.protocol == p && d.id == id }); i >= 0 {
				ie = defined[i]
			}
			found = append(found, ie)
		}
		return found
	}
	var names []string
	want := spelling.Fold(strings.TrimPrefix(key.Text, "id-"))
	for _, ie := range defined {
		names = append(names, ie.name)
		if spelling.Fold(ie.name) == want {
			found = append(found, ie)
		}
	}
	if len(found) == 0 && x.message != "" {
		key.Failf("%s has no IE %s; %s", x.message, quote(key.Text), spelling.Hint(key.Text, slices.Values(names)))
	} else if len(found) == 0 {
		_, err := model.IEName(itself, key.Text, x.protocols)
		failIf(key, err)
	}
	return found
}

// ieMatches reads the value of ies. The two protocols spell an IE and its
// members differently, so where either could match, it is read for each.
func (x *expecter) ieMatches(v *value) (matches []model.Match) {
	if len(v.Pairs) == 0 {
		v.Failf("ies needs names of IEs with their values, such as {Cause: absent}")
	}
	defined := definedIEs(x.protocols, x.message)
	for _, p := range v.Pairs {
		var m model.Match
		var first error
		for _, ie := range x.iesNamed(p.Key, defined) {
			pattern, err := tryPattern(p.Value, ie.typ)
			first = cmp.Or(first, err)
			if err != nil {
				continue
			}
			m.Readings = append(m.Readings, pattern.Reading(model.Reading{Protocol: ie.protocol, ID: ie.id, Name: ie.name, Type: ie.typ}))
			if m.Name == "" {
				m.Name = ie.name
				m.Absent = pattern.IsAbsent()
				if !m.Absent {
					m.Value = pattern.AppendJSON(nil)
				}
			}
		}
		if m.Name == "" {
			yamltree.Raise(first)
		}
		matches = append(matches, m)
	}
	return matches
}

func tryPattern(v *value, t *schema.Type) (_ asnvalue.Value, err error) {
	defer yamltree.Catch(&err)
	return asnvalue.ReadPattern(v, t), nil
}
