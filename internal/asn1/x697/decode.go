package x697

import (
	"encoding/hex"
	"encoding/json"
	"math"
	"strconv"

	"github.com/pwslab/pwslab/internal/asn1/per"
	"github.com/pwslab/pwslab/internal/asn1/schema"
)

// ToJSON decodes the PER encoding of a value of type t into one line of JSON.
func ToJSON(t *schema.Type, v per.Variant, encoding []byte) ([]byte, error) {
	d := decoder{r: per.NewReader(encoding, v), out: make([]byte, 0, 256+4*len(encoding))}
	d.value(t)
	if err := d.r.Finish(); err != nil {
		return nil, d.path.wrap(err)
	}
	return d.out, nil
}

type decoder struct {
	r    per.Reader
	out  []byte
	path path

	padding padding // see [Realign]
	partial bool    // see [Partial]
	sound   int     // the length of out after the last value that was read without a fault
}

func (d *decoder) text(s string) { d.out = append(d.out, s...) }

// name writes an ASN.1 identifier, which never needs escaping.
func (d *decoder) name(s string) { d.out = append(append(append(d.out, '"'), s...), '"') }

func (d *decoder) hex(b []byte) { d.out = append(hex.AppendEncode(append(d.out, '"'), b), '"') }

func (d *decoder) comma() {
	if last := d.out[len(d.out)-1]; last != '{' && last != '[' {
		d.text(",")
	}
}

func (d *decoder) key(name string) {
	d.comma()
	d.name(name)
	d.text(":")
}

// value decodes a value, and returns it if it is an INTEGER.
func (d *decoder) value(t *schema.Type) (number int64) {
	r := &d.r
	switch t.Kind {
	case schema.Null:
		d.text("null")
	case schema.Boolean:
		d.out = strconv.AppendBool(d.out, r.Bool())
	case schema.Integer:
		if t.Extensible {
			number = r.ExtInt(t.Min, t.Max, "")
		} else {
			number = r.Int(t.Min, t.Max, "")
		}
		d.out = strconv.AppendInt(d.out, number, 10)
	case schema.Unsigned64:
		d.out = strconv.AppendUint(d.out, r.Whole(math.MaxUint64), 10)
	case schema.Enumerated:
		d.name(t.ValueName(int64(r.Index(t.Root, t.Extensible, ""))))
	case schema.BitString:
		d.bitString(t)
	case schema.OctetString:
		if d.padding&beforeShortOctets != 0 {
			r.Align()
		}
		d.hex(r.Octets(t.Size, ""))
	case schema.Text:
		quoted, _ := json.Marshal(string(r.Octets(t.Size, ""))) // a string always marshals
		d.out = append(d.out, quoted...)
	case schema.ObjectIdentifier:
		d.name(r.OID(""))
	case schema.List:
		d.list(t)
	default:
		d.text("{")
		d.object(t)
		d.text("}")
	}
	if !r.Failed() {
		d.sound = len(d.out)
	}
	return number
}

func (d *decoder) object(t *schema.Type) {
	switch t.Kind {
	case schema.Containing:
		d.open("containing", t.Elem)
	case schema.Choice:
		d.choice(t)
	case schema.Keyed:
		d.keyed(t)
	default:
		d.sequence(t)
	}
}

func (d *decoder) bitString(t *schema.Type) {
	b := d.r.BitString(t.Size, "")
	if d.padding&afterLongBits != 0 && b.Len > 16 {
		d.r.Align()
	}
	if t.Size.Min == t.Size.Max && b.Len == t.Size.Min {
		d.hex(b.Bytes)
		return
	}
	d.text(`{"length":` + strconv.Itoa(b.Len) + `,"value":`)
	d.hex(b.Bytes)
	d.text("}")
}

func (d *decoder) list(t *schema.Type) {
	d.text("[")
	i := 0
	for more := true; more && !d.r.Failed(); {
		var n int
		if t.Size.Fragmentable() {
			n, more = d.r.Chunk(0, "")
		} else {
			n, more = d.r.Count(t.Size.Min, t.Size.Max, 0, ""), false
		}
		for n += i; i < n; i++ {
			d.comma()
			d.value(t.Elem)
			if d.r.Failed() {
				d.path.item(i)
				return
			}
		}
	}
	d.r.CheckSize(i, t.Size.Min, t.Size.Max, "")
	d.text("]")
}

// field decodes a component or, if it has no name, an extension group.
func (d *decoder) field(name string, t *schema.Type) (number int64) {
	switch {
	case d.r.Failed():
	case name == "":
		d.sequence(t)
	default:
		d.key(name)
		number = d.value(t)
		if d.r.Failed() {
			d.path.field(name)
		}
	}
	return number
}

func (d *decoder) open(name string, t *schema.Type) {
	outer := d.r.Open()
	d.field(name, t)
	d.r.Close(outer)
}

func (d *decoder) sequence(t *schema.Type) {
	extended := t.Extensible && d.r.Bool()
	var absent uint64
	for i, f := range t.Fields[:t.Root] {
		if f.Optional && !d.r.Bool() {
			absent |= 1 << i
		}
	}
	for i, f := range t.Fields[:t.Root] {
		if absent&(1<<i) == 0 {
			d.field(f.Name, f.Type)
		}
	}
	if !extended {
		return
	}
	additions := d.r.Additions(len(t.Fields) - t.Root)
	for additions.Next(&d.r) {
		f := t.Fields[t.Root+additions.Index]
		d.field(f.Name, f.Type)
	}
}

func (d *decoder) choice(t *schema.Type) {
	switch i := d.r.Index(t.Root, t.Extensible, ""); {
	case i < t.Root:
		d.field(t.Fields[i].Name, t.Fields[i].Type)
	case i < len(t.Fields):
		d.open(t.Fields[i].Name, t.Fields[i].Type)
	default:
		d.key(schema.ExtensionPrefix + strconv.Itoa(i-t.Root))
		d.hex(d.r.OpenBytes())
	}
}

func (d *decoder) keyed(t *schema.Type) {
	row := t.Set.Find(uint16(d.field(t.Fields[0].Name, t.Fields[0].Type)))
	d.field(t.Fields[1].Name, t.Fields[1].Type)
	if d.r.Failed() {
		return
	}
	name := t.Fields[2].Name
	d.key(name)
	switch {
	case row == nil:
		d.hex(d.r.OpenBytes())
	case d.partial:
		d.openOrRaw(row.Type)
	default:
		outer := d.r.Open()
		d.value(row.Type)
		d.r.Close(outer)
	}
	if d.r.Failed() {
		d.path.field(stepInto(name, row))
	}
}

// stepInto names an open type in a path, with the type that its id selects.
func stepInto(name string, row *schema.Row) string {
	if row == nil {
		return name
	}
	return name + "(" + row.TypeName + ")"
}
