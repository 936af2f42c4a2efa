package scenario

import (
	"cmp"
	"encoding/json"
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
	"github.com/pwslab/pwslab/node"
)

func pduOf(p node.Protocol) *schema.Type {
	if p == node.SBcAP {
		return &schema.SBCAP
	}
	return &schema.S1AP
}

// encodeValue encodes a message that is written as X.697, in YAML or as JSON in a string.
func encodeValue(v *value, p node.Protocol) []byte {
	text := []byte(strings.TrimSpace(v.Text))
	if !strings.HasPrefix(string(text), "{") {
		text = asnvalue.Read(v, pduOf(p)).AppendJSON(nil)
	}
	pdu, err := codec.FromJSON(codec.Protocol(p), text)
	v.Check(err)
	return pdu
}

func namesIn(protocols []node.Protocol, list func(codec.Protocol) []string) (names []string) {
	for _, p := range protocols {
		names = append(names, list(codec.Protocol(p))...)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// protocolName reads the name of a message, a cause or an IE of one of the protocols.
func protocolName(v *value, what string, protocols []node.Protocol, list func(codec.Protocol) []string) string {
	v = part(v, strings.TrimPrefix(v.Word("a name"), "id-"))
	names := namesIn(protocols, list)
	if _, ok := yamltree.Pick(v.Text, names); !ok {
		if name, other := yamltree.Pick(v.Text, namesIn([]node.Protocol{node.S1AP, node.SBcAP}, list)); other {
			v.Failf("this is about %s, which has no %s %s; %s", protocols[0], what, name, yamltree.Hint(v.Text, slices.Values(names)))
		}
	}
	return yamltree.Choose(v, what, names)
}

// causeName also takes an SBc-AP cause by its number, since there it is an integer.
func causeName(v *value, protocols []node.Protocol) string {
	if causes := &schema.SBCAP_Cause; slices.Contains(protocols, node.SBcAP) {
		if _, err := yamltree.ParseUint(v.Text); err == nil {
			return causes.ValueName(int64(v.Uint(0, uint64(slices.Max(causes.Numbers)))))
		}
		if yamltree.Fold(v.Text) == yamltree.Fold("unspecified-error") {
			return "unspecifed-error" // as the ASN.1 of TS 29.168 spells it
		}
	}
	return protocolName(v, "cause", protocols, codec.CauseNames)
}

func ieName(v *value, protocols []node.Protocol) string {
	return protocolName(v, "IE", protocols, codec.IENames)
}

// messageName also returns those of the protocols that have the message.
func messageName(v *value, protocols []node.Protocol) (string, []node.Protocol) {
	logged := func(p codec.Protocol) []string { return append(codec.MessageNames(p), codec.Unknown, codec.Malformed) }
	name := protocolName(v, "message", protocols, logged)
	return name, slices.DeleteFunc(slices.Clone(protocols), func(p node.Protocol) bool {
		return !slices.Contains(logged(codec.Protocol(p)), name)
	})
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
	message, seen := yamltree.Fold(message), map[definedIE]bool{}
	for _, p := range protocols {
		for _, kind := range pduOf(p).Fields {
			for _, m := range kind.Type.Set {
				if message != "" && yamltree.Fold(m.TypeName) != message {
					continue
				}
				for _, row := range slices.Concat(ap.Sets(&m)) {
					if ie := (definedIE{p, row.ID, row.Name, row.Type}); !seen[ie] {
						seen[ie], ies = true, append(ies, ie)
					}
				}
			}
		}
	}
	return ies
}

// iesNamed returns the IEs that a key stands for, by name or by id.
func (x *expecter) iesNamed(key *value, defined []definedIE) (found []definedIE) {
	if _, err := yamltree.ParseUint(key.Text); err == nil {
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
	want := yamltree.Fold(strings.TrimPrefix(key.Text, "id-"))
	for _, ie := range defined {
		names = append(names, ie.name)
		if yamltree.Fold(ie.name) == want {
			found = append(found, ie)
		}
	}
	if len(found) == 0 && x.message != "" {
		key.Failf("%s has no IE %s; %s", x.message, quote(key.Text), yamltree.Hint(key.Text, slices.Values(names)))
	} else if len(found) == 0 {
		ieName(key, x.protocols) // fails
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
			m.Readings = append(m.Readings, readingOf(ie, pattern))
			if m.Name == "" {
				m.Name, m.Absent = ie.name, pattern.IsAbsent()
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

func readingOf(ie definedIE, pattern asnvalue.Value) model.Reading {
	compare := func(path string, got json.RawMessage) (all []model.Difference) {
		for _, d := range pattern.Compare(path, got) {
			all = append(all, model.Difference{Field: d.Path, Want: d.Want, Got: d.Got})
		}
		return all
	}
	return model.Reading{Protocol: ie.protocol, ID: ie.id, Name: ie.name, Compare: compare}
}
