package x697

import (
	"github.com/pwslab/pwslab/internal/asn1/per"
	"github.com/pwslab/pwslab/internal/asn1/schema"
)

// Partial is [ToJSON] for a faulty encoding. An IE that cannot be read is given as
// {"_raw": HEX}, and at any other fault the value ends. It is nil if nothing can be read.
func Partial(t *schema.Type, v per.Variant, encoding []byte) []byte {
	d := decoder{r: per.NewReader(encoding, v), partial: true}
	d.value(t)
	if d.sound == 0 {
		return nil
	}
	return closeBrackets(d.out[:d.sound])
}

// openOrRaw decodes an open type on its own, so that a fault in it does not stop the rest.
func (d *decoder) openOrRaw(t *schema.Type) {
	encoding := d.r.OpenBytes()
	inner := decoder{r: per.NewReader(encoding, per.Aligned), partial: true}
	inner.value(t)
	if inner.r.Finish() == nil {
		d.out = append(d.out, inner.out...)
		return
	}
	d.text("{")
	d.key(rawKey)
	d.hex(encoding)
	d.text("}")
}

// closeBrackets completes JSON that ends after a value.
func closeBrackets(text []byte) []byte {
	var open []byte
	quoted := false
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '\\':
			i++
		case c == '"':
			quoted = !quoted
		case quoted:
		case c == '{':
			open = append(open, '}')
		case c == '[':
			open = append(open, ']')
		case c == '}' || c == ']':
			open = open[:len(open)-1]
		}
	}
	for i := range open {
		text = append(text, open[len(open)-1-i])
	}
	return text
}
