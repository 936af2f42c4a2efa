package asnvalue

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/pwslab/pwslab/internal/asn1/schema"
	"github.com/pwslab/pwslab/internal/scenario/yamltree"
	"github.com/pwslab/pwslab/internal/text/spelling"
	"github.com/pwslab/pwslab/internal/text/textfile"
)

// Read reads a whole value. Like all that walks a tree, it reports a mistake with Failf.
func Read(n *yamltree.Node, t *schema.Type) Value { return reader{}.value(n, t) }

// ReadPattern reads a value that may leave out members, or call them absent or present.
func ReadPattern(n *yamltree.Node, t *schema.Type) Value { return reader{partial: true}.member(n, t) }

type reader struct{ partial bool }

// rawKey gives the octets of an open type in place of its value.
const rawKey = "_raw"

var laterName = regexp.MustCompile(`^` + schema.ExtensionPrefix + `\d+$`)

func (r reader) member(n *yamltree.Node, t *schema.Type) Value {
	switch {
	case r.partial && n.Is(Absent):
		return Value{shape: absent}
	case r.partial && n.Is(Present):
		return Value{shape: present}
	}
	return r.value(n, t)
}

func (r reader) value(n *yamltree.Node, t *schema.Type) Value {
	if t == nil { // an open type that nothing defines
		return hexOf(octets(n))
	}
	switch t.Kind {
	case schema.Null:
		if n.Kind != yamltree.Null {
			n.Mismatch("null")
		}
		return Value{text: []byte("null")}
	case schema.Boolean:
		return Value{text: strconv.AppendBool(nil, n.Bool())}
	case schema.Integer:
		return number(integer(n, t))
	case schema.Unsigned64:
		return Value{text: strconv.AppendUint(nil, n.Uint(0, math.MaxUint64), 10)}
	case schema.Enumerated:
		if t.Extensible && laterName.MatchString(n.Text) {
			return text(n.Text)
		}
		return text(yamltree.Choose(n, n.Subject(), t.Names))
	case schema.BitString:
		return r.bitString(n, t)
	case schema.OctetString:
		return octetString(n, t)
	case schema.Text, schema.ObjectIdentifier:
		return text(n.Scalar("text"))
	case schema.Containing:
		if n.Kind == yamltree.Scalar && !r.partial {
			return hexOf(octets(n))
		}
		return r.sequence(n, []schema.Field{{Name: "containing", Type: t.Elem}})
	case schema.List:
		return r.list(n, t)
	case schema.Choice:
		return r.choice(n, t)
	case schema.Keyed:
		return r.keyed(n, t)
	}
	return r.sequence(n, flatten(t.Fields))
}

func integer(n *yamltree.Node, t *schema.Type) int64 {
	word := n.Word("a whole number")
	digits, negative := strings.CutPrefix(word, "-")
	size, err := spelling.ParseUint(digits)
	if err != nil && len(t.Names) > 0 {
		return t.Numbers[slices.Index(t.Names, yamltree.Choose(n, n.Subject(), t.Names))]
	}
	v := int64(size)
	if negative {
		v = -v
	}
	if err != nil || size > math.MaxInt64 || !t.Extensible && (v < t.Min || v > t.Max) {
		n.Mismatch("a whole number from " + strconv.FormatInt(t.Min, 10) + " to " + strconv.FormatInt(t.Max, 10))
	}
	return v
}

func (r reader) list(n *yamltree.Node, t *schema.Type) Value {
	v := Value{shape: array}
	for _, item := range n.List() {
		v.items = append(v.items, r.value(item, t.Elem))
	}
	checkSize(n, len(v.items), t, "items")
	return v
}

// flatten puts the members of extension groups beside the others, as X.697 does.
func flatten(fields []schema.Field) (flat []schema.Field) {
	for _, f := range fields {
		if f.Name != "" {
			flat = append(flat, f)
			continue
		}
		for _, member := range flatten(f.Type.Fields) {
			member.Optional = true
			flat = append(flat, member)
		}
	}
	return flat
}

// members returns the node under each field, or nil where it is left out.
func members(n *yamltree.Node, fields []schema.Field) []*yamltree.Node {
	names := make([]string, len(fields))
	for i, f := range fields {
		names[i] = f.Name
	}
	if n.Kind != yamltree.Mapping {
		n.Mismatch("keys with values (" + strings.Join(names, ", ") + ")")
	}
	nodes := make([]*yamltree.Node, len(fields))
	for _, p := range n.Pairs {
		name, ok := spelling.Pick(p.Key.Text, names)
		if !ok {
			yamltree.UnknownKey(p, "member", names)
		}
		i := slices.Index(names, name)
		if nodes[i] != nil {
			yamltree.Repeated(p.Key, nodes[i])
		}
		nodes[i] = p.Value
	}
	return nodes
}

func missing(n *yamltree.Node, name string) { n.Failf("the member %q is missing here; add it", name) }

func (r reader) sequence(n *yamltree.Node, fields []schema.Field) Value {
	v := Value{shape: object}
	for i, member := range members(n, fields) {
		if f := fields[i]; member != nil {
			v.add(f.Name, r.member(member, f.Type))
		} else if !f.Optional && !r.partial {
			missing(n, f.Name)
		}
	}
	return v
}

func (r reader) choice(n *yamltree.Node, t *schema.Type) Value {
	fields := flatten(t.Fields)
	if len(n.Pairs) > 1 {
		n.Pairs[1].Key.Failf("%s is a choice, and takes only one of %s and %s; remove one",
			n.Subject(), textfile.Excerpt(n.Pairs[0].Key.Text), textfile.Excerpt(n.Pairs[1].Key.Text))
	} else if len(n.Pairs) == 1 && t.Extensible && laterName.MatchString(n.Pairs[0].Key.Text) {
		fields = []schema.Field{{Name: n.Pairs[0].Key.Text}}
	}
	for i := range fields {
		fields[i].Optional = true
	}
	v := r.sequence(n, fields)
	if len(v.keys) == 0 && !r.partial {
		n.Failf("%s is a choice, and needs one key, such as %s", n.Subject(), fields[0].Name)
	}
	return v
}

// keyed reads an IE or a procedure. Its id may be a name, and a criticality
// that is left out is the standard's.
func (r reader) keyed(n *yamltree.Node, t *schema.Type) Value {
	nodes, v := members(n, t.Fields), Value{shape: object}
	idNode, criticality, content := nodes[0], nodes[1], nodes[2]
	if idNode == nil {
		missing(n, t.Fields[0].Name)
	}
	ids := *t.Fields[0].Type
	ids.Names, ids.Numbers = nil, nil
	for _, row := range t.Set {
		ids.Names, ids.Numbers = append(ids.Names, row.Name), append(ids.Numbers, int64(row.ID))
	}
	id := integer(idNode, &ids)
	v.add(t.Fields[0].Name, number(id))

	row := t.Set.Find(uint16(id))
	name := t.Fields[1].Name
	switch {
	case criticality != nil:
		v.add(name, r.value(criticality, t.Fields[1].Type))
	case r.partial:
	case row != nil:
		v.add(name, text(row.Criticality.String()))
	default:
		missing(n, name)
	}

	name = t.Fields[2].Name
	switch {
	case content == nil && r.partial:
	case content == nil:
		missing(n, name)
	case len(content.Pairs) == 1 && content.Pairs[0].Key.Text == rawKey && !r.partial:
		v.add(name, r.sequence(content, []schema.Field{{Name: rawKey}}))
	case row != nil:
		v.add(name, r.member(content, row.Type))
	case content.Kind != yamltree.Scalar:
		content.Failf("%s %d is not defined here, so its value must be octets in hex", t.Fields[0].Name, id)
	default:
		v.add(name, r.member(content, nil))
	}
	return v
}
