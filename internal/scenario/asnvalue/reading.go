package asnvalue

import (
	"encoding/json"
	"maps"
	"slices"

	"github.com/pwslab/pwslab/internal/model"
)

// Reading returns r with this value as its pattern.
func (v Value) Reading(r model.Reading) model.Reading {
	r.Pattern = v.AppendJSON(nil)
	r.Compare = func(path string, got json.RawMessage) (all []model.Difference) {
		for _, d := range v.Compare(path, got) {
			all = append(all, model.Difference{Field: d.Path, Want: d.Want, Got: d.Got})
		}
		return all
	}
	return r
}

// FromJSON reads back a pattern that [Value.AppendJSON] wrote.
func FromJSON(pattern json.RawMessage) Value {
	var members map[string]json.RawMessage
	var items []json.RawMessage
	switch {
	case string(pattern) == `"`+Absent+`"`:
		return Value{shape: absent}
	case string(pattern) == `"`+Present+`"`:
		return Value{shape: present}
	case json.Unmarshal(pattern, &members) == nil && members != nil:
		v := Value{shape: object}
		for _, key := range slices.Sorted(maps.Keys(members)) {
			v.add(key, FromJSON(members[key]))
		}
		return v
	case json.Unmarshal(pattern, &items) == nil && items != nil:
		v := Value{shape: array}
		for _, item := range items {
			v.items = append(v.items, FromJSON(item))
		}
		return v
	}
	return Value{text: pattern}
}
