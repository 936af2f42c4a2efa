package geojson

import (
	"encoding/json"
	"iter"
	"strconv"
	"strings"
)

// value is a JSON value in a text that is known to be valid. It is only a place
// in that text, so a file of any make-up needs no memory beyond itself.
type value struct {
	text   string // empty for a member that is not there
	offset int    // of text in the file
}

func (v value) isObject() bool { return strings.HasPrefix(v.text, "{") }
func (v value) isArray() bool  { return strings.HasPrefix(v.text, "[") }
func (v value) isNull() bool   { return v.text == "" || v.text == "null" }

// parts yields the items of an array, or the names and values of an object in turn.
func (v value) parts() iter.Seq[value] {
	return func(yield func(value) bool) {
		for at := 1; at < len(v.text)-1; {
			if strings.IndexByte(" \t\r\n,:", v.text[at]) >= 0 {
				at++
				continue
			}
			end := endOfValue(v.text, at)
			if !yield(value{v.text[at:end], v.offset + at}) {
				return
			}
			at = end
		}
	}
}

func endOfValue(text string, start int) int {
	depth := 0
	for at := start; ; at++ {
		switch text[at] {
		case '"':
			at = closingQuote(text, at)
		case '[', '{':
			depth++
		case ']', '}':
			depth--
		default:
			if depth == 0 {
				return at + strings.IndexAny(text[at:], " \t\r\n,]}")
			}
		}
		if depth == 0 {
			return at + 1
		}
	}
}

func closingQuote(text string, opening int) int {
	at := opening + 1
	for ; text[at] != '"'; at++ {
		if text[at] == '\\' {
			at++
		}
	}
	return at
}

// items yields nothing unless v is an array.
func (v value) items() iter.Seq[value] {
	if !v.isArray() {
		return value{}.parts()
	}
	return v.parts()
}

// members yields nothing unless v is an object.
func (v value) members() iter.Seq2[string, value] {
	return func(yield func(string, value) bool) {
		if !v.isObject() {
			return
		}
		var name value
		for part := range v.parts() {
			if name.text == "" {
				name = part
				continue
			}
			if !yield(name.String(), part) {
				return
			}
			name = value{}
		}
	}
}

// get returns the member of that name, or else one that differs only in letter case.
func (v value) get(name string) (found value) {
	for key, member := range v.members() {
		if key == name {
			return member
		}
		if found.text == "" && strings.EqualFold(key, name) {
			found = member
		}
	}
	return found
}

// String returns a string without its quotes and escapes, and any other value as it is written.
func (v value) String() string {
	if !strings.HasPrefix(v.text, `"`) {
		return v.text
	}
	if !strings.Contains(v.text, `\`) {
		return v.text[1 : len(v.text)-1]
	}
	var s string
	_ = json.Unmarshal([]byte(v.text), &s) // the text is valid
	return s
}

// number also takes a number in quotes, as some publishers write it.
func (v value) number() (float64, bool) {
	f, err := strconv.ParseFloat(strings.TrimSpace(v.String()), 64)
	return f, err == nil
}
