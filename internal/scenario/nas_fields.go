package scenario

import (
	"encoding/json"
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/scenario/yamltree"
	"github.com/pwslab/pwslab/nas"
)

func readNASFields(n *value) model.NASFields {
	if n.Kind != yamltree.Mapping {
		n.Mismatch("fields with values, such as {cause: 22}")
	}
	fields := model.NASFields{}
	for _, p := range n.Pairs {
		fields[p.Key.Text] = jsonOf(p.Value)
	}
	return fields
}

var plainDecimal = regexp.MustCompile(`^(0|[1-9][0-9]*)$`)

// jsonOf writes a value as JSON. Digits with a leading zero are text, as in hex or an IMSI.
func jsonOf(n *value) json.RawMessage {
	var v any = n.Text
	switch {
	case n.Kind == yamltree.Null:
		v = nil
	case n.Kind == yamltree.Mapping:
		v = readNASFields(n)
	case n.Kind == yamltree.Sequence:
		items := []json.RawMessage{}
		for _, item := range n.Items {
			items = append(items, jsonOf(item))
		}
		v = items
	case n.Quoted:
	case n.Is("true"), n.Is("false"):
		v = n.Bool()
	case plainDecimal.MatchString(n.Text):
		v = json.Number(n.Text)
	case strings.HasPrefix(n.Text, "0x"):
		v = json.Number(strconv.FormatUint(n.Uint(0, 1<<32-1), 10))
	}
	text, err := json.Marshal(v)
	n.Check(err)
	return text
}

// nasMatches reads an expectation's key fields.
func (x *expecter) nasMatches(p yamltree.Pair) []model.NASMatch {
	message := x.keys["message"].Value
	if !x.only(isNAS) || message == nil {
		p.Key.Failf("fields looks into a NAS message; add message, with a name such as AttachRequest")
	}
	if len(p.Value.Pairs) == 0 {
		p.Value.Failf("fields needs names with values, such as {cause: 22}")
	}
	return nasLeaves(x.text("message", message), nil, nil, p.Value)
}

// nasLeaves returns a match for each value under a path. The message of that name lies at base.
func nasLeaves(message string, base, path []string, n *value) (matches []model.NASMatch) {
	negated := len(n.Pairs) == 1 && n.Pairs[0].Key.Is("not")
	if len(n.Pairs) == 0 || negated && len(path) > 0 {
		m := model.NASMatch{Path: slices.Concat(base, path), Not: negated || n.Is("present")}
		if negated {
			n = n.Pairs[0].Value
		}
		m.Value = nasValue(message, path, n)
		return []model.NASMatch{m}
	}
	if slices.Equal(path, []string{"esm"}) {
		inner := n.Get("message")
		if inner == nil {
			n.Failf("esm needs message, with a name such as PDNConnectivityRequest")
		}
		nasValue(message, path, &value{Position: n.Position})
		return nasLeaves(yamltree.Choose(inner, "NAS message", nasNames(nas.Uplink, nas.Downlink)), path, nil, n)
	}
	for _, p := range n.Pairs {
		matches = append(matches, nasLeaves(message, base, append(slices.Clone(path), p.Key.Text), p.Value)...)
	}
	return matches
}

// nasValue checks that a message has a field, and spells the wanted value as package nas does.
func nasValue(message string, path []string, n *value) json.RawMessage {
	wanted := jsonOf(n)
	noValue := n.Kind == yamltree.Null || n.Is(absent) || n.Is("present")
	if noValue {
		wanted = json.RawMessage("null")
	}
	for _, key := range slices.Backward(path[1:]) {
		wanted, _ = json.Marshal(model.NASFields{key: wanted}) // it is JSON already
	}
	whole, err := respell(message, path[0], wanted)
	n.Check(err)
	if noValue {
		return nil
	}
	return (&model.NASMatch{Path: path}).At(whole)
}

// respell returns the JSON of a message that has just one field set.
func respell(message, field string, value json.RawMessage) (whole json.RawMessage, err error) {
	switch field {
	case "message":
		return json.Marshal(map[string]string{field: message})
	case "security":
		var header nas.PDU
		decoder := json.NewDecoder(strings.NewReader(string(value)))
		decoder.DisallowUnknownFields()
		if err := decoder.Decode(&header); err != nil {
			return nil, err
		}
		return json.Marshal(map[string]nas.PDU{field: header})
	}
	err = errNoFields
	for _, d := range []nas.Direction{nas.Downlink, nas.Uplink} { // a DetachRequest has two forms
		m := nas.New(message, d)
		if m == nil {
			continue
		}
		_, err = model.SetNASField(m, field, value)
		if err == nil {
			return nas.MarshalJSON(m)
		}
	}
	return nil, err
}

var errNoFields = errors.New("what is no message has no fields")
