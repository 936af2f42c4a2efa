package bind

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// A view says what an expectation looks at.
type view uint8

const (
	ofDevice view = iota // what the device sends, or what only that can cause
	ofPeer               // what pwslab's nodes do on a link with the device
	unseen               // the inside of the device, or what lies behind it
	ofOthers             // pwslab's nodes among themselves
)

// bindExpectations adds those that can be judged. The time that the others would have taken still passes.
func (b *binder) bindExpectations(steps []model.Step, redials bool) {
	first := len(b.Checks)
	var watched, awaited lte.Duration
	for _, s := range steps {
		x, view := b.fromOutside(s.Expect)
		if b.role.refine != nil {
			view = b.role.refine(b, x, view)
		}
		if view == unseen {
			b.Unseen = append(b.Unseen, s.Text)
		}
		switch {
		case view == ofDevice || view == ofPeer && !x.None:
			b.addExpectation(s, x, view, redials)
		case s.Expect.None:
			watched += s.Expect.Within
		default:
			awaited = b.bench.Margin
		}
	}
	b.lengthenSilence(b.Scenario.Steps[first:])
	if len(steps) > 0 {
		b.Pause(steps[len(steps)-1].At, watched+awaited)
	}
}

// lengthenSilence adds the margin to the watch that ends a group. An expect_no
// before an expect keeps its time: that is the least that the device must wait.
func (b *binder) lengthenSilence(steps []model.Step) {
	i := len(steps)
	for i > 0 && steps[i-1].Expect.None {
		i--
	}
	if i < len(steps) {
		steps[i].Expect.Within += b.bench.Margin
	}
}

func (b *binder) addExpectation(s model.Step, x *model.Expectation, v view, redials bool) {
	check := Check{Standing: Shall, Clause: cmp.Or(x.Clause, b.Clause), Exact: b.bindValues(x, model.Choice{}, true)}
	s.Expect = b.bindValues(x, x.Choice, false)
	switch {
	case v == ofPeer:
		check.Standing = Precondition
	case x.Choice.All:
		check.Standing = Choice
	}
	if !x.None {
		untimed := b.bench.AnswerTimeout
		if redials {
			untimed += b.bench.SetupTimeout
		}
		limit := untimed
		if x.Timed {
			limit = x.Within + b.bench.Margin
		}
		check.Exact.Within = limit
		s.Expect.Within = limit
		if x.Choice.Has("within") || v == ofPeer {
			s.Expect.Within = max(limit, untimed)
		}
	}
	b.Add(s, check)
}

var mirrored = map[node.Type]node.Type{node.Send: node.Recv, node.Recv: node.Send, node.LinkUp: node.LinkUp, node.LinkDown: node.LinkDown}

// fromOutside returns the expectation as the device's peers would log it.
func (b *binder) fromOutside(original *model.Expectation) (*model.Expectation, view) {
	x := new(*original)
	peer := node.Name(textOf(x, "peer"))
	if b.removed[x.Node] || b.removed[peer] {
		return x, ofOthers
	}
	if _, onLink := mirrored[x.Event]; !onLink {
		return x, b.viewOfEvent(x)
	}
	switch protocol, linked := b.net.Link(x.Node, b.Device); {
	case x.Node == b.Device && (peer == "" || b.reachesDevice(peer)):
		x.Node = peer
		x.Event = mirrored[x.Event]
	case x.Node == "" && x.None && x.Event != node.LinkUp && x.Event != node.LinkDown:
		x.Event = node.Recv
	case !linked || peer != "" && peer != b.Device || !slices.Contains(x.Protocols, protocol):
		return x, ofOthers
	}
	x.Fields = slices.DeleteFunc(slices.Clone(x.Fields), func(m model.Match) bool { return m.Name == "peer" || m.Name == "reason" })
	x.Fields = append(x.Fields, model.Match{Name: "peer", Value: value(strconv.Quote(string(b.Device)))})
	if x.Event != node.Recv {
		return x, ofPeer
	}
	if x.None && textOf(x, "message") == "" {
		x.Except = Unprompted
	}
	return x, ofDevice
}

func (b *binder) viewOfEvent(x *model.Expectation) view {
	inside := x.Node == b.Device || b.hidden[x.Node] || x.Node == "" && x.Event.Roles()&(b.role.kind|b.role.hides) != 0
	// Handsets keep ETWS tests to themselves (TS 23.041 9.1.3.4.2).
	mayBeETWSTest := x.Event == node.Alert && slices.ContainsFunc(b.uses.messageIDs, cbs.MessageID.IsETWS)
	switch {
	case inside:
		return unseen
	case slices.Contains(b.role.witnesses, x.Event) && !mayBeETWSTest:
		return ofDevice
	}
	return ofOthers
}

// Unprompted reports whether a message starts an S1AP procedure that a node may
// start at any time, such as a configuration update. It is no answer to anything.
func Unprompted(e *node.Event) bool {
	p := model.ProtocolOf(node.S1AP)
	if e.Protocol != p.Name || len(e.Bytes) < 2 {
		return false
	}
	procedure := e.Bytes[1]
	return model.Initiates(e.Bytes, procedure) && !slices.Contains([]uint8{p.ErrorIndication, p.Alerts.Write, p.Alerts.Stop}, procedure)
}

// textOf returns the text that an expectation wants in a field, or "".
func textOf(x *model.Expectation, field string) string {
	for _, m := range x.Fields {
		if text, err := strconv.Unquote(string(m.Value)); m.Name == field && err == nil {
			return text
		}
	}
	return ""
}

// Message returns the name of the message that an expectation wants, or "".
func Message(x *model.Expectation) string { return textOf(x, "message") }

// bindValues maps the identities in an expectation, and leaves out what is a choice.
func (b *binder) bindValues(original *model.Expectation, choice model.Choice, exact bool) *model.Expectation {
	x := new(*original)
	x.Fields = nil
	x.IEs = nil
	for _, m := range original.Fields {
		if !choice.Has(m.Name) {
			x.Fields = append(x.Fields, b.bindField(m, x.Protocols[0]))
		}
	}
	for _, m := range original.IEs {
		switch {
		case b.namesMissingEAI(m):
		case !choice.Has(m.Name):
			x.IEs = append(x.IEs, b.bindIE(m, choice, exact))
		case isRefusal(m, Message(x)):
			x.IEs = append(x.IEs, anyRefusal(m))
		}
	}
	return x
}

func (b *binder) bindField(m model.Match, protocol node.Protocol) model.Match {
	if m.Absent {
		return m
	}
	switch m.Name {
	case "message_id":
		m.Value = mapNumber(m.Value, b.ids.messageIDs.of)
	case "unknown_tacs":
		items := itemsOf(m.Value)
		for i := range items {
			items[i] = mapNumber(items[i], b.ids.tacs.of)
		}
		m.Value = marshal(items)
	case "hex":
		var pdu node.Bytes
		_ = pdu.UnmarshalText(m.Value[1 : len(m.Value)-1]) // the loader wrote it
		if bound, err := rewriteMessage(protocol, pdu, b.ids.value); err == nil {
			text, _ := node.Bytes(bound).MarshalText() // it cannot fail
			m.Value = value(strconv.Quote(string(text)))
		}
	}
	return m
}

func mapNumber[K ~uint16](v value, f func(K) K) value {
	n, _ := strconv.ParseUint(string(v), 10, 16) // the loader wrote it
	return strconv.AppendUint(nil, uint64(f(K(n))), 10)
}
