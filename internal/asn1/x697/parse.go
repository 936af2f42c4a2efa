package x697

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
)

// node is a JSON value. Unlike a map, it shows a key that is given twice.
type node struct {
	token json.Token // a scalar, or the opening delimiter
	keys  []string
	items []node // of an array, or under each key
}

func parse(src []byte) (node, error) {
	// Unmarshal checks the syntax, the depth and that there is just one value.
	if err := json.Unmarshal(src, new(json.RawMessage)); err != nil {
		if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			before := src[:max(min(int(syntax.Offset), len(src))-1, 0)]
			line, column := 1+bytes.Count(before, []byte("\n")), len(before)-bytes.LastIndexByte(before, '\n')
			return node{}, fmt.Errorf("not JSON at line %d, column %d: %w", line, column, err)
		}
		return node{}, err
	}
	d := json.NewDecoder(bytes.NewReader(src))
	d.UseNumber()
	p := parser{d, freeValues + len(src)/bytesPerValue}
	return p.node()
}

// A text may have freeValues, and one more for every bytesPerValue. The longest lists
// of real messages stay well below that, and it keeps the tree in proportion to the text.
const (
	freeValues    = 100_000
	bytesPerValue = 16
)

type parser struct {
	*json.Decoder
	allowance int
}

func (d *parser) node() (n node, err error) {
	d.allowance--
	if d.allowance < 0 {
		return n, fmt.Errorf("the JSON has more values than any message; the limit is %d, and one more for every %d bytes", freeValues, bytesPerValue)
	}
	n.token, err = d.Token()
	if err != nil || !n.isObject() && !n.isArray() {
		return n, err
	}
	for d.More() {
		if n.isObject() {
			key, err := d.Token()
			if err != nil {
				return n, err
			}
			name, _ := key.(string)
			n.keys = append(n.keys, name)
		}
		item, err := d.node()
		if err != nil {
			return n, err
		}
		n.items = append(n.items, item)
	}
	_, err = d.Token()
	return n, err
}

func (n *node) isObject() bool { return n.token == json.Delim('{') }
func (n *node) isArray() bool  { return n.token == json.Delim('[') }

// get returns the value under a key, or nil.
func (n *node) get(key string) *node {
	if i := slices.Index(n.keys, key); i >= 0 {
		return &n.items[i]
	}
	return nil
}

// String describes the value in an error.
func (n *node) String() string {
	switch v := n.token.(type) {
	case nil:
		return "null"
	case string:
		return fmt.Sprintf("the string %.40q", v)
	case json.Delim:
		if n.isObject() {
			return "an object"
		}
		return "an array"
	}
	return fmt.Sprintf("%.40s", fmt.Sprint(n.token))
}
