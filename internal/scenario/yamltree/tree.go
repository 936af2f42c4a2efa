// Package yamltree reads YAML into a tree whose scalars keep the text that was
// typed and the place where it stands, and fills typed structs from that tree.
//
// Whoever walks a tree reports a mistake with [Node.Failf], which unwinds to
// the nearest deferred [Catch], as the parsers of the standard library do.
package yamltree

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/pwslab/pwslab/internal/text/spelling"
	"github.com/pwslab/pwslab/internal/text/textfile"
)

// Position is a place in a file.
type Position = textfile.Position

// Error is a mistake in the input.
type Error = textfile.Error

type bailout struct{ err error }

// Failf reports a mistake at the node, and does not return.
func (n *Node) Failf(format string, args ...any) { FailAt(n.Position, format, args...) }

// FailAt reports a mistake at p, and does not return.
func FailAt(p Position, format string, args ...any) {
	panic(bailout{&Error{Position: p, Message: fmt.Sprintf(format, args...)}})
}

// Raise reports again an error that [Catch] stored, and does not return.
func Raise(err error) { panic(bailout{err}) }

// Catch stores the [*Error] of a Failf in *err. It must be deferred.
func Catch(err *error) {
	switch r := recover().(type) {
	case nil:
	case bailout:
		*err = r.err
	default:
		panic(r)
	}
}

// Kind is the shape of a node.
type Kind uint8

// The shapes.
const (
	Null Kind = iota
	Scalar
	Sequence
	Mapping
)

// Node is a YAML value, with aliases and merge keys resolved.
type Node struct {
	Position
	Kind   Kind
	Quoted bool    // the scalar is text for certain
	Key    string  // the key under which it, or its list, stands; for messages
	Text   string  // of a scalar, and of a null that is spelt out
	CutAt  string  // a comment that ends a plain scalar, and looks like a part of it
	Items  []*Node // of a sequence
	Pairs  []Pair  // of a mapping, in the order written
}

// Pair is an entry of a mapping. Its key is a scalar.
type Pair struct{ Key, Value *Node }

// Check reports err, if there is one, as a mistake in the node.
func (n *Node) Check(err error) {
	if err != nil {
		n.Failf("%v", err)
	}
}

// Get returns the value under a key, however that is spelt, or nil.
func (n *Node) Get(key string) *Node {
	key = spelling.Fold(key)
	if i := slices.IndexFunc(n.Pairs, func(p Pair) bool { return spelling.Fold(p.Key.Text) == key }); i >= 0 {
		return n.Pairs[i].Value
	}
	return nil
}

// List returns the items of a sequence. Nothing stands for no items, and
// anything else for a list of one.
func (n *Node) List() []*Node {
	if n.Kind == Sequence || n.Kind == Null {
		return n.Items
	}
	return []*Node{n}
}

// Is reports whether the node is that word, unquoted, in any case.
func (n *Node) Is(word string) bool {
	return n.Kind == Scalar && !n.Quoted && strings.EqualFold(n.Text, word)
}

// Subject names the node in a message.
func (n *Node) Subject() string {
	if n.Key == "" {
		return "this"
	}
	return textfile.Excerpt(n.Key)
}

// Mismatch reports that the node is not what is wanted, such as "a number".
func (n *Node) Mismatch(want string) {
	switch {
	case n.Kind == Null && n.Text != "":
		n.Failf("%s has no value, since YAML reads %s as nothing; give %s, put text in quotes, or remove it", n.Subject(), n.Text, want)
	case n.Kind == Null:
		n.Failf("%s has no value; give %s, or remove it", n.Subject(), want)
	case n.Kind == Scalar:
		n.Failf("%s must be %s, not %s", n.Subject(), want, textfile.Quote(n.Text))
	case n.Kind == Sequence:
		n.Failf("%s must be %s, not a list", n.Subject(), want)
	default:
		n.Failf("%s must be %s, not keys with values", n.Subject(), want)
	}
}

// String returns the node on one line, in flow style.
func (n *Node) String() string {
	var b strings.Builder
	n.write(&b)
	return b.String()
}

func (n *Node) write(b *strings.Builder) {
	switch n.Kind {
	case Null:
		b.WriteString("null")
	case Scalar:
		if n.Text == "" || strings.ContainsAny(n.Text, ",:#[]{}\"\n\t") || strings.TrimSpace(n.Text) != n.Text {
			b.WriteString(strconv.Quote(n.Text))
		} else {
			b.WriteString(n.Text)
		}
	case Sequence:
		b.WriteByte('[')
		for i, item := range n.Items {
			if i > 0 {
				b.WriteString(", ")
			}
			item.write(b)
		}
		b.WriteByte(']')
	case Mapping:
		b.WriteByte('{')
		for i, p := range n.Pairs {
			if i > 0 {
				b.WriteString(", ")
			}
			p.Key.write(b)
			b.WriteString(": ")
			p.Value.write(b)
		}
		b.WriteByte('}')
	}
}
