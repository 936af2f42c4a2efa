package bind

import (
	"bytes"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/asn1/ap"
	"github.com/pwslab/pwslab/internal/asn1/per"
	"github.com/pwslab/pwslab/internal/asn1/schema"
	"github.com/pwslab/pwslab/internal/asn1/x697"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// A value is an ASN.1 value, or a pattern for one, in X.697 JSON.
type value = json.RawMessage

func membersOf(v value) (members map[string]value) {
	_ = json.Unmarshal(v, &members) // what is no object has no members
	return members
}

func itemsOf(v value) (items []value) {
	_ = json.Unmarshal(v, &items) // what is no list has no items
	return items
}

func marshal[T map[string]value | []value](parts T) value {
	v, _ := json.Marshal(parts) // the parts were JSON when they were taken apart
	return v
}

// bitsOf reads a string of so many bits, which stand first in its hex. It reports false for "absent" and "present".
func bitsOf(v value, bits int) (uint32, bool) {
	digits := bytes.Trim(v, `"`)
	n, err := strconv.ParseUint(string(digits), 16, 32)
	if err != nil || 4*len(digits) < bits {
		return 0, false
	}
	return uint32(n >> (4*len(digits) - bits)), true
}

func bitsValue(n uint32, bits int) value {
	octets := (bits + 7) / 8
	return fmt.Appendf(nil, `"%0*x"`, 2*octets, n<<(8*octets-bits))
}

func mapBits[K ~uint16 | ~uint32](v value, bits int, f func(K) K) value {
	n, ok := bitsOf(v, bits)
	if !ok {
		return v
	}
	return bitsValue(uint32(f(K(n))), bits)
}

// rewrite passes a value and all values within it to change, innermost first.
func rewrite(t *schema.Type, v value, change func(*schema.Type, value) value) value {
	if t == nil {
		return v
	}
	if items := itemsOf(v); t.Kind == schema.List && items != nil {
		for i := range items {
			items[i] = rewrite(t.Elem, items[i], change)
		}
		v = marshal(items)
	} else if members := membersOf(v); members != nil {
		for _, name := range slices.Sorted(maps.Keys(members)) {
			members[name] = rewrite(memberType(t, name, members), members[name], change)
		}
		v = marshal(members)
	}
	return change(t, v)
}

func memberType(t *schema.Type, name string, members map[string]value) *schema.Type {
	for _, f := range t.Fields {
		switch {
		case f.Name == "":
			if inGroup := memberType(f.Type, name, members); inGroup != nil {
				return inGroup
			}
		case f.Name == name && f.Type == nil: // the value of an IE, whose id selects its type
			id, err := strconv.ParseUint(string(members[t.Fields[0].Name]), 10, 16)
			if row := t.Set.Find(uint16(id)); err == nil && row != nil {
				return row.Type
			}
		case f.Name == name:
			return f.Type
		}
	}
	return nil
}

// value maps one identity, and leaves any other value as it is.
func (m *identities) value(t *schema.Type, v value) value {
	switch t {
	case &schema.S1AP_PLMNidentity:
		return m.plmnValue(v, false)
	case &schema.SBCAP_PLMNidentity:
		return m.plmnValue(v, m.nasOrder)
	case &schema.S1AP_MessageIdentifier, &schema.SBCAP_MessageIdentifier:
		return mapBits(v, 16, m.messageIDs.of)
	case &schema.S1AP_WarningType, &schema.SBCAP_WarningType:
		return mapBits(v, 16, asTest)
	case &schema.S1AP_TAC, &schema.SBCAP_TAC:
		return mapBits(v, 16, m.tacs.of)
	case &schema.S1AP_EmergencyAreaID, &schema.SBCAP_EmergencyAreaID:
		return mapBits(v, 24, m.eais.of)
	case &schema.S1AP_CellIdentity, &schema.SBCAP_CellIdentity:
		return mapBits(v, lte.Home.Bits(), m.cells.of)
	case &schema.S1AP_ENBID, &schema.SBCAP_ENBID:
		return m.enbValue(v)
	case &schema.S1AP_SupportedTAs: // a device with few tracking areas has several of the case's in one
		if items := itemsOf(v); items != nil {
			return marshal(slices.CompactFunc(items, func(a, b value) bool { return bytes.Equal(a, b) }))
		}
	}
	return v
}

func (m *identities) plmnValue(v value, nasOrder bool) value {
	octets, err := hex.DecodeString(string(bytes.Trim(v, `"`)))
	if err != nil || len(octets) != len(lte.PLMN{}) {
		return v
	}
	p := m.plmn(lte.PLMN(octets))
	if nasOrder {
		return fmt.Appendf(nil, `"%x"`, p.NASOctets())
	}
	return fmt.Appendf(nil, `"%x"`, p[:])
}

// enbAlternatives are those of ENB-ID, which both protocols name alike.
var enbAlternatives = map[lte.ENBKind]string{
	lte.Macro: "macroENB-ID", lte.Home: "homeENB-ID", lte.ShortMacro: "short-macroENB-ID", lte.LongMacro: "long-macroENB-ID",
}

func (m *identities) enbValue(v value) value {
	members := membersOf(v)
	for kind, name := range enbAlternatives {
		if n, ok := bitsOf(members[name], kind.Bits()); ok {
			id := m.enb(lte.GlobalENBID{Kind: kind, ID: lte.ENBID(n)})
			return marshal(map[string]value{enbAlternatives[id.Kind]: bitsValue(uint32(id.ID), id.Kind.Bits())})
		}
	}
	return v
}

var errPinned = errors.New("its bytes hold an identity and cannot be encoded again; write the message as a value, or with the device's identities")

// rewriteMessage is [rewrite] for each IE of a PDU. What does not decode, as a case may intend, stays as it is.
func rewriteMessage(protocol node.Protocol, pdu []byte, change func(*schema.Type, value) value) ([]byte, error) {
	frame, err := ap.ReadFrame(model.ProtocolOf(protocol).PDU, pdu)
	if err != nil || frame.Message == nil {
		return pdu, nil //nolint:nilerr // faulty on purpose
	}
	again, _ := frame.Encode() // a failure shows in the comparison below
	ies, extensions := ap.Sets(frame.Message)
	changedIEs := rewriteIEs(frame.IEs, ies, change)
	changedExtensions := rewriteIEs(frame.Extensions, extensions, change)
	switch {
	case !changedIEs && !changedExtensions:
		return pdu, nil
	case !bytes.Equal(again, pdu):
		return nil, errPinned
	}
	return frame.Encode()
}

func rewriteIEs(ies []ap.RawIE, table schema.Set, change func(*schema.Type, value) value) (changed bool) {
	for i, ie := range ies {
		row := table.Find(uint16(ie.ID))
		if row == nil {
			continue
		}
		decoded, err := x697.ToJSON(row.Type, per.Aligned, ie.Value)
		if err != nil {
			continue
		}
		rewritten := rewrite(row.Type, decoded, change)
		if bytes.Equal(rewritten, rewrite(row.Type, decoded, unchanged)) {
			continue
		}
		if encoded, err := x697.FromJSON(row.Type, per.Aligned, rewritten); err == nil {
			ies[i].Value = encoded
			changed = true
		}
	}
	return changed
}

func unchanged(_ *schema.Type, v value) value { return v }

// usage is what a case does with identities, which decides how they may be mapped.
type usage struct {
	messageIDs    []cbs.MessageID
	announcedTACs []lte.TAC // in S1 Setup Requests and updates that steps send
	selectedEAIs  []lte.EAI // by the areas of warnings
	selectsByTAC  bool
	expectsTAC    bool
}

func usageOf(s *model.Scenario) (u usage) {
	for _, w := range s.Warnings {
		u.noteWarning(w)
	}
	for _, step := range s.Steps {
		switch a := step.Action; {
		case step.Expect != nil:
			u.noteExpectation(step.Expect)
		case a == nil:
		case a.Update != nil:
			u.noteWarning(a.Update.Warning)
		case a.Kill != nil && a.Kill.Area != nil:
			u.noteArea(a.Kill.Area.TAIs, a.Kill.Area.EAIs)
		case a.Send != nil:
			protocol, _ := s.Network.Link(a.Send.From, a.Send.To)
			_, _ = rewriteMessage(protocol, a.Send.Bytes, u.noteSent) // it changes nothing, so it cannot fail
		}
	}
	return u
}

func (u *usage) noteWarning(w *model.Warning) {
	u.messageIDs = append(u.messageIDs, w.MessageID)
	u.noteArea(w.Area.TAIs, w.Area.EAIs)
}

func (u *usage) noteArea(tais []lte.TAI, eais []lte.EAI) {
	u.selectsByTAC = u.selectsByTAC || len(tais) > 0
	u.selectedEAIs = append(u.selectedEAIs, eais...)
}

func (u *usage) noteSent(t *schema.Type, v value) value {
	switch t {
	case &schema.S1AP_MessageIdentifier, &schema.SBCAP_MessageIdentifier:
		id, _ := bitsOf(v, 16)
		u.messageIDs = append(u.messageIDs, cbs.MessageID(id))
	case &schema.S1AP_SupportedTAsItem:
		tac, _ := bitsOf(membersOf(v)["tAC"], 16)
		u.announcedTACs = append(u.announcedTACs, lte.TAC(tac))
	case &schema.S1AP_TAI, &schema.SBCAP_TAI:
		u.selectsByTAC = true
	}
	return v
}

func (u *usage) noteExpectation(x *model.Expectation) {
	for _, ie := range x.IEs {
		for _, r := range ie.Readings {
			rewrite(r.Type, r.Pattern, func(t *schema.Type, v value) value {
				u.expectsTAC = u.expectsTAC || t == &schema.S1AP_TAC || t == &schema.SBCAP_TAC
				return v
			})
		}
	}
}
