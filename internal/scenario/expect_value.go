package scenario

import (
	"encoding/hex"
	"encoding/json"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/scenario/yamltree"
	"github.com/pwslab/pwslab/internal/text/spelling"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/scheduler"
)

// match reads the value of a field, and spells it as the log does.
func (x *expecter) match(name string, v *value) model.Match {
	m := model.Match{Name: name, Absent: v.Is(absent)}
	kind := node.FieldKind(name)
	switch {
	case m.Absent:
	case kind == node.BoolValue:
		m.Value = strconv.AppendBool(nil, v.Bool())
	case kind == node.StringValue:
		m.Value = jsonString(x.text(name, v))
	case kind == node.NumberList, kind == node.StringList:
		m.Value = x.list(name, v)
		m.Absent = string(m.Value) == "[]" && !slices.ContainsFunc(x.types, func(t node.Type) bool { return !optional(t, name) })
	default:
		m.Value = strconv.AppendUint(nil, fieldNumber(name, v), 10)
	}
	if m.Absent {
		m.Value = nil
	}
	return m
}

// jsonString writes a string as the event log does.
func jsonString(s string) json.RawMessage {
	for name, text := range (&node.Event{Type: node.Step, Text: s}).Values() {
		if name == "text" {
			return slices.Clone(text)
		}
	}
	return nil
}

func (x *expecter) list(name string, v *value) json.RawMessage {
	if v.Kind == yamltree.Null {
		v.Mismatch("a list, which may be []")
	}
	var numbers []uint64
	var items []string
	for _, item := range v.List() {
		if node.FieldKind(name) == node.StringList {
			items = append(items, string(jsonString(x.text(name, item))))
		} else {
			numbers = append(numbers, fieldNumber(name, item))
		}
	}
	if name == "scheduled" { // a set, which the log lists in order
		slices.Sort(numbers)
		numbers = slices.Compact(numbers)
	}
	for _, n := range numbers {
		items = append(items, strconv.FormatUint(n, 10))
	}
	return json.RawMessage("[" + strings.Join(items, ",") + "]")
}

func fieldNumber(name string, v *value) uint64 {
	switch name {
	case "message_id", "serial", "tac", "unknown_tacs":
		return v.Uint(0, math.MaxUint16)
	case "sib", "scheduled":
		return part(v, strings.TrimPrefix(strings.ToLower(v.Text), "sib")).Uint(uint64(lte.SIB10), uint64(lte.SIB12))
	case "sfn":
		return v.Uint(0, 1023)
	case "subframe":
		return v.Uint(0, 9)
	case "segment":
		return v.Uint(0, scheduler.MaxSegments-1)
	case "segments":
		return v.Uint(0, scheduler.MaxSegments)
	case "cell_id":
		return v.Uint(0, 1<<lte.Home.Bits()-1)
	}
	if !strings.HasSuffix(name, "_ms") {
		return v.Uint(0, math.MaxInt32)
	}
	if _, err := spelling.ParseUint(v.Text); err == nil {
		return v.Uint(0, uint64(maxRunTime))
	}
	return uint64(readDuration(v))
}

var reservedType = regexp.MustCompile(`(?i)^reserved_\d+$`)

func (x *expecter) text(name string, v *value) string {
	if text, ok := x.signallingText(name, v); ok {
		return text
	}
	switch name {
	case "peer":
		return string(x.peer(v))
	case "cell":
		return string(resolveName(x.net, v, node.RoleCell))
	case "enb", "failed_enbs":
		return string(resolveName(x.net, v, node.RoleENB))
	case "pool":
		return yamltree.Choose(v, "pool", x.net.Pools())
	case "warning":
		return x.warningName(v)
	case "protocol":
		return string(x.protocol(v))
	case "message":
		x.message, x.protocols = messageName(v, x.protocols)
		x.checkCarried()
		return x.message
	case "cause":
		if !slices.ContainsFunc(x.types, hasProtocol) {
			x.limitProtocols(node.RoleCBC)
		}
		return causeName(v, x.protocols)
	case "kind":
		return x.kind(v)
	case "reason":
		if slices.Equal(x.types, []node.Type{node.BroadcastEnd}) {
			return yamltree.Choose(v, "reason of broadcast_end", []string{node.EndDone, node.EndKilled, node.EndReplaced, node.EndFailed})
		}
	case "request":
		return string(yamltree.Choose(v, name, []node.Request{node.Write, node.Stop}))
	case "type":
		if reservedType.MatchString(v.Text) {
			return strings.ToLower(v.Text)
		}
		return string(read[model.WarningKind](v))
	case "language":
		if x.Event == node.Alert && len(v.Word("a language")) != 2 {
			v.Failf("a handset learns only a language's two-letter code, so %s could never match; use one such as en", quote(v.Text))
		}
	case "hex", "plain":
		return hex.EncodeToString(readOctets(v))
	case "imsi":
		return string(read[imsi](v))
	case "plmn":
		return lte.PLMN(read[plmn](v)).String()
	case "nb":
		return string(read[nb](v))
	case "duplex":
		return string(read[duplex](v))
	case "repeat_mode":
		return string(read[repeatMode](v))
	}
	return read[string](v)
}

// aboutLink reports whether only events of a link could match.
func (x *expecter) aboutLink() bool {
	return !slices.ContainsFunc(x.types, func(t node.Type) bool { return !hasProtocol(t) })
}

func hasProtocol(t node.Type) bool { return slices.Contains(t.Fields(), "protocol") }

func (x *expecter) peer(v *value) node.Name {
	peer := resolveName(x.net, v, model.NodeRoles())
	if !x.aboutLink() {
		if response := x.Event.Roles() == node.RoleCBC && slices.Contains(x.Event.Fields(), "warning"); response {
			return resolveName(x.net, v, node.RoleMME)
		}
		return peer
	}
	if e := x.net.ENB(peer); e != nil && e.Quiet {
		v.Failf("the links of %s are not logged, so this could never match; %s", quote(peer), whyUnlogged(x.net, peer))
	}
	if x.Node != "" {
		_, err := x.net.ResolveLink(itself, x.Node, peer)
		failIf(v, err)
	}
	x.limitProtocols(x.net.Role(peer))
	return peer
}

func (x *expecter) protocol(v *value) node.Protocol {
	p := yamltree.Choose(v, "protocol", model.ProtocolNames())
	if !slices.Contains(x.protocols, p) {
		v.Failf("that link carries %s, not %s", x.protocols[0], p)
	}
	x.protocols = []node.Protocol{p}
	return p
}

func (x *expecter) kind(v *value) string {
	var kinds []string
	for _, t := range x.types {
		switch t {
		case node.Alarm, node.AlarmCleared:
			kinds = append(kinds, node.AlarmMMETimeout, node.AlarmLinkDown, node.AlarmCellFailure, node.AlarmUnconfirmedCells)
		case node.Fault:
			kinds = append(kinds, model.FaultKind("").Choices()...)
		default:
			kinds = append(kinds, node.KindPrimary, node.KindSecondary, node.KindCMAS)
		}
	}
	slices.Sort(kinds)
	kind := yamltree.Choose(v, "kind", slices.Compact(kinds))
	lacks := []string{"type"}
	if kind == node.KindPrimary {
		lacks = []string{"text", "language"}
	}
	for _, name := range lacks {
		if key := x.wanted(name); key != nil {
			key.Failf("a %s alert has no %s, so this could never match; remove it, or name another kind", kind, name)
		}
	}
	return kind
}

// wanted returns the key of a field that an event must have, or nil.
func (x *expecter) wanted(name string) *value {
	if p := x.keys[name]; p.Key != nil && !p.Value.Is(absent) {
		return p.Key
	}
	return nil
}

// checkCarried refuses a field that is read from an IE which the message does not have.
func (x *expecter) checkCarried() {
	defined := definedIEs(x.protocols, x.message)
	for _, f := range [][2]string{{"message_id", "MessageIdentifier"}, {"serial", "SerialNumber"}, {"cause", "Cause"}} {
		carries := func(ie definedIE) bool { return spelling.Fold(ie.name) == spelling.Fold(f[1]) }
		if key := x.wanted(f[0]); key != nil && !slices.ContainsFunc(defined, carries) {
			key.Failf("%s has no %s, so this could never match; remove it, or name another message", x.message, f[0])
		}
	}
}
