package bind

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// This file reads expectations for a CBC that is driven by CAP, and so chooses much that a scenario states.

var (
	// chosenFields and chosenIEs hold what CAP cannot order. Texts and areas are judged by what the cells broadcast.
	chosenFields = []string{"message_id", "serial", "warning", "hex", "repeat_ms", "broadcasts", "segments", "language"}
	chosenIEs    = []string{
		"Message-Identifier", "Serial-Number", "Repetition-Period", "Extended-Repetition-Period", "Number-of-Broadcasts-Requested",
		"Data-Coding-Scheme", "Warning-Message-Content", "Send-Write-Replace-Warning-Indication",
		"Broadcast-Scheduled-Area-List", "Broadcast-Cancelled-Area-List", "Broadcast-Empty-Area-List", "Unknown-Tracking-Area-List",
	}
	// onlyAbsenceIEs are the CBC's to choose, unless a case rules them out.
	onlyAbsenceIEs = []string{"List-of-TAIs", "Warning-Area-List", "Stop-All-Indicator"}
)

// A difference is a part of [model.Expectation.More].
type difference = func(*node.Event) []model.Difference

func refineForCBC(b *binder, x *model.Expectation, v view) view {
	if b.cbc.queued > 0 {
		b.cbc.burst = b.cbc.queued
		b.cbc.queued = 0
	}
	isMessage := x.Event == node.Send || x.Event == node.Recv
	ue := b.net.UE(x.Node)
	switch {
	case v == unseen && x.Event == node.Alarm && !x.None && b.bench.SNMP != "":
		b.asTrap(x)
		v = ofDevice
	case v != ofDevice && v != ofPeer:
		return v
	case isMessage && !slices.Contains(x.Protocols, node.SBcAP):
		return ofOthers
	case textOf(x, "reason") == "done" || ue != nil && ue.State == model.Off:
		return unseen // it comes with the CBC's next repetition period, which may be minutes away
	case v == ofPeer && slices.Contains(model.FeatureIndications.Info().Signs, Message(x)) && b.repeatsIndication(x):
		return ofOthers
	case isMessage || slices.Contains(b.role.witnesses, x.Event):
		b.asOrdered(x)
	}
	if !x.None && (x.Timed || b.cbc.patience > 0 || b.cbc.burst > 1) {
		stated := lte.Duration(0)
		if x.Timed {
			stated = b.scaled(x.Within)
		}
		// A CBC may work off its messages one by one.
		x.Within = max(stated, b.cbc.patience) + lte.Duration(max(b.cbc.burst, 1))*b.bench.AnswerTimeout
		x.Timed = true
	}
	return v
}

// repeatsIndication reports whether the group already awaits such an indication. How many there are depends on how the CBC addresses the cells.
func (b *binder) repeatsIndication(x *model.Expectation) bool {
	if slices.Contains(b.cbc.indications, Message(x)) {
		return true
	}
	b.cbc.indications = append(b.cbc.indications, Message(x))
	return false
}

// asTrap takes any trap for the alarm, since each vendor has a MIB of its own. Only that of a time-out is demanded.
func (b *binder) asTrap(x *model.Expectation) {
	x.Choice.All = x.Choice.All || textOf(x, "kind") != node.AlarmMMETimeout
	x.Fields = nil
	x.Count = 1
}

// asOrdered takes out of an expectation what the CBC chooses, and has it compare with what the CBC did choose.
func (b *binder) asOrdered(x *model.Expectation) {
	id, serial := statedReference(x)
	var more []difference
	if pinned := pinnedMessage(x); pinned != nil {
		brief := model.ProtocolOf(node.SBcAP).Describe(pinned)
		id = new(cbs.MessageID(brief.MessageID))
		serial = new(cbs.SerialNumber(brief.Serial))
		x.Fields = append(slices.Clone(x.Fields), model.Match{Name: "message", Value: strconv.AppendQuote(nil, brief.Name)})
		more = append(more, b.Ledger.sameBytes)
	}
	versions := b.Ledger.stated(id, serial)
	if name := textOf(x, "warning"); name != "" {
		versions = slices.DeleteFunc(versions, func(v *Version) bool { return v.Warning != name })
	}
	if len(versions) == 0 {
		return // it is about another CBC's warning
	}
	more = append(more, b.Ledger.isAbout(versions, serial != nil))
	if count, ok := numberIn(x.IEs, "Number-of-Broadcasts-Requested"); ok && b.needs(model.FeatureExpiry) {
		more = append(more, endsWithin(lte.Duration(count)*perBroadcast))
	}
	x.More = func(e *node.Event) (all []model.Difference) {
		for _, differs := range more {
			all = append(all, differs(e)...)
		}
		return all
	}
	x.Fields = slices.DeleteFunc(slices.Clone(x.Fields), func(m model.Match) bool { return slices.Contains(chosenFields, m.Name) })
	x.IEs = slices.DeleteFunc(slices.Clone(x.IEs), func(m model.Match) bool {
		name := sbcName(m)
		chosen := slices.Contains(chosenIEs, name) || slices.Contains(onlyAbsenceIEs, name) && !m.Absent
		return chosen || name == "Send-Stop-Warning-Indication" && m.Absent
	})
	if x.None && x.Event == node.BroadcastEnd {
		x.Except = func(e *node.Event) bool { return e.Reason == "done" }
	}
}

func (b *binder) needs(f model.Feature) bool {
	return b.Scenario.Accept != nil && slices.Contains(b.Scenario.Accept.Needs, f)
}

// sbcName returns the name of a field, or that which an IE has in SBc-AP.
func sbcName(m model.Match) string {
	for _, r := range m.Readings {
		if r.Protocol == node.SBcAP {
			return r.Name
		}
	}
	return m.Name
}

func numberIn(matches []model.Match, name string) (uint16, bool) {
	i := slices.IndexFunc(matches, func(m model.Match) bool { return sbcName(m) == name })
	if i < 0 {
		return 0, false
	}
	n, err := strconv.ParseUint(string(matches[i].Value), 10, 16)
	return uint16(n), err == nil
}

// statedReference returns nil for what an expectation does not name.
func statedReference(x *model.Expectation) (id *cbs.MessageID, serial *cbs.SerialNumber) {
	if n, ok := numberIn(x.Fields, "message_id"); ok {
		id = new(cbs.MessageID(n))
	}
	if n, ok := numberIn(x.Fields, "serial"); ok {
		serial = new(cbs.SerialNumber(n))
	}
	return id, serial
}

func pinnedMessage(x *model.Expectation) (pdu node.Bytes) {
	if text := textOf(x, "hex"); text != "" {
		_ = pdu.UnmarshalText([]byte(text)) // the loader wrote it
	}
	return pdu
}

// sameBytes reads pinned bytes as "the same bytes as the first time".
func (l *Ledger) sameBytes(e *node.Event) []model.Difference {
	sort := sortOfMessage{e.Message, e.Reference()}
	if l.first[sort] == nil {
		l.first[sort] = slices.Clone(e.Bytes)
	}
	if want := l.first[sort]; !bytes.Equal(want, e.Bytes) {
		return []model.Difference{{Field: "hex", Want: fmt.Sprintf("the same bytes as before, %x", want), Got: fmt.Sprintf("%x", []byte(e.Bytes))}}
	}
	return nil
}

// isAbout wants an event to be about one of the versions. With exact, it must also have the reference that the version was first sent under.
func (l *Ledger) isAbout(versions []*Version, exact bool) difference {
	return func(e *node.Event) []model.Difference {
		if e.Reference() == (cbs.Reference{}) { // such as an Error Indication
			return nil
		}
		owner := l.Owner(e)
		sentSo := slices.ContainsFunc(versions, func(v *Version) bool { return v.Reference != nil && *v.Reference == e.Reference() })
		if sentSo || !exact && slices.Contains(versions, owner) {
			return nil
		}
		wanted := versions[0]
		d := model.Difference{Field: "Message-Identifier and Serial-Number", Want: "those of " + wanted.Warning, Got: Describe(e.Reference())}
		if wanted.Reference != nil {
			d.Want = fmt.Sprintf("%s, as at the start of %s", Describe(*wanted.Reference), wanted.Warning)
		} else if request := StartIn(e); request != nil {
			message, _ := TextOf(request) // what can be read of it is shown
			d = model.Difference{Field: "Warning-Message-Content", Want: wanted.Text, Got: message.Text}
		}
		return []model.Difference{d}
	}
}

// Describe words a reference for a finding.
func Describe(r cbs.Reference) string {
	return fmt.Sprintf("%d and 0x%04X", r.MessageID, uint16(r.Serial))
}

// endsWithin wants a request's last broadcast to begin within a lifetime, or with 0 its broadcasts to have no end.
func endsWithin(lifetime lte.Duration) difference {
	return func(e *node.Event) []model.Difference {
		request := StartIn(e)
		if request == nil {
			return nil
		}
		count := lte.Duration(request.NumberOfBroadcastsRequested)
		period := lte.Duration(request.RepetitionPeriod) * lte.Second
		d := model.Difference{Field: "Number-of-Broadcasts-Requested", Got: fmt.Sprintf("%d, one every %v", int64(count), period)}
		switch {
		case lifetime == 0 && count != 0:
			d.Want = "0, since the alert does not expire"
		case lifetime != 0 && (count == 0 || (count-1)*period > lifetime):
			d.Want = fmt.Sprint("no more than fit before the alert expires, in ", lifetime)
		default:
			return nil
		}
		return []model.Difference{d}
	}
}
