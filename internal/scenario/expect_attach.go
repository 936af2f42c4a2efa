package scenario

import (
	"math"
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/asn1/codec"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/scenario/yamltree"
	"github.com/pwslab/pwslab/internal/text/spelling"
	"github.com/pwslab/pwslab/nas"
	"github.com/pwslab/pwslab/node"
)

// This file is about expectations of the events of attach.

var rrcChannels = []codec.Protocol{codec.ULCCCH, codec.DLCCCH, codec.ULDCCH, codec.DLDCCH, codec.BCCHDLSCH}

func isNAS(t node.Type) bool { return t == node.NASSend || t == node.NASRecv }
func isRRC(t node.Type) bool { return t == node.RRCSend || t == node.RRCRecv }

// only reports whether all the events that could still match are of some kind.
func (x *expecter) only(kind func(node.Type) bool) bool {
	return !slices.ContainsFunc(x.types, func(t node.Type) bool { return !kind(t) })
}

// narrowToSubject decides between the events of attach and all others, for an expectation that does not name its event.
func (x *expecter) narrowToSubject() {
	if x.keys["event"].Key != nil {
		return
	}
	keep := func(t node.Type) bool { return !t.IsSignalling() }
	message := x.keys["message"].Value
	is := func(names []string) bool {
		_, found := spelling.Pick(message.Text, names)
		return found
	}
	switch {
	case x.keys["state"].Key != nil || x.keys["substate"].Key != nil:
		keep = node.Type.IsSignalling
	case message == nil || is(codec.MessageNames(codec.S1AP)):
	case is(nasNames(nas.Uplink, nas.Downlink)):
		keep = isNAS
	case is(rrcNames(rrcChannels...)):
		keep = isRRC
	}
	x.narrow(keep)
}

// checkAttaches refuses an event of attach at a UE that does not.
func (x *expecter) checkAttaches(at *value) {
	if u := x.net.UE(x.Node); u != nil && !u.Attach && x.only(node.Type.IsSignalling) {
		at.Failf("%s does not attach, so this could never match; give it attach: true", quote(u.Name))
	}
}

func nasNames(directions ...nas.Direction) (names []string) {
	for _, d := range directions {
		names = append(names, nas.Names(d)...)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func rrcNames(channels ...codec.Protocol) (names []string) {
	for _, p := range channels {
		names = append(names, codec.MessageNames(p)...)
	}
	return names
}

// signallingText reads a field that the events of attach spell in their own way. It reports false for another field.
func (x *expecter) signallingText(name string, v *value) (string, bool) {
	if !x.only(node.Type.IsSignalling) {
		return "", false
	}
	undecoded := []string{codec.Unknown, codec.Malformed}
	switch {
	case name == "peer":
		return string(x.subscriber(v)), true
	case name == "protocol":
		return string(yamltree.Choose(v, "channel", rrcChannels)), true
	case name == "message" && x.only(isNAS):
		return yamltree.Choose(v, "NAS message", slices.Concat(nasNames(nas.Uplink, nas.Downlink), undecoded, []string{nas.Opaque})), true
	case name == "message":
		return yamltree.Choose(v, "RRC message", slices.Concat(rrcNames(rrcChannels...), undecoded)), true
	case name == "cause" && x.only(isNAS):
		return nasCause(v), true
	case name == "cause":
		return yamltree.Choose(v, "cause", append(codec.CauseNames(codec.ULCCCH), codec.CauseNames(codec.DLDCCH)...)), true
	case name == "state":
		return yamltree.Choose(v, "state", x.states()), true
	}
	return "", false
}

func (x *expecter) subscriber(v *value) node.Name {
	if x.net.UE(x.Node) != nil {
		v.Failf("only an MME's NAS events have a peer; remove it")
	}
	name := resolveName(x.net, v, node.RoleUE)
	if u := x.net.UE(name); u.Log != model.LogAll {
		v.Failf("%s has log: %s, which hides its NAS messages at the MME too; give it log: all", quote(name), u.Log)
	}
	return name
}

// nasCause reads an EMM cause by its number, by its name, or as the log has it: 22, congestion or "#22 congestion".
func nasCause(v *value) string {
	number, _, _ := strings.Cut(strings.TrimPrefix(v.Word("a cause"), "#"), " ")
	if _, err := spelling.ParseUint(number); err == nil {
		return nas.EMMCause(part(v, number).Uint(0, math.MaxUint8)).String()
	}
	var names, logged []string
	for n := range math.MaxUint8 {
		if c := nas.EMMCause(n); c.Known() {
			_, name, _ := strings.Cut(c.String(), " ")
			names = append(names, name)
			logged = append(logged, c.String())
		}
	}
	return logged[slices.Index(names, yamltree.Choose(v, "cause", names))]
}

func (x *expecter) states() (states []string) {
	if slices.Contains(x.types, node.RRCState) {
		states = append(states, node.StateIdle, node.StateConnected)
	}
	if slices.Contains(x.types, node.EMMState) { // TS 24.301 5.1.3.2.2
		states = append(states, "null", node.StateDeregistered, "registered_initiated", node.StateRegistered,
			"deregistered_initiated", "tracking_area_updating_initiated", "service_request_initiated")
	}
	return states
}
