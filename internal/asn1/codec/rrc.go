package codec

import (
	"strings"

	"github.com/pwslab/pwslab/internal/asn1/per"
	"github.com/pwslab/pwslab/internal/asn1/schema"
)

// RRCName returns the name of an RRC message, as [MessageNames] spells it. It
// reads only the first bits, which choose the message.
func RRCName(p Protocol, pdu []byte) string {
	t, variant, err := p.root()
	if err != nil || variant != per.Unaligned {
		return Unknown
	}
	r := per.NewReader(pdu, per.Unaligned)
	chosen := t.Fields[0]
	for chosen.Type.Kind == schema.Choice {
		i := r.Index(chosen.Type.Root, false, "")
		if r.Failed() {
			return Malformed
		}
		chosen = chosen.Type.Fields[i]
	}
	if len(chosen.Type.Fields) == 0 { // a spare, or room for later releases
		return Unknown
	}
	return rrcTypeName(chosen.Name)
}

// rrcMessages lists the messages in a channel's tree of choices.
func rrcMessages(choice *schema.Type) (names []string) {
	for _, f := range choice.Fields {
		switch {
		case f.Type.Kind == schema.Choice:
			names = append(names, rrcMessages(f.Type)...)
		case len(f.Type.Fields) > 0:
			names = append(names, rrcTypeName(f.Name))
		}
	}
	return names
}

// rrcTypeName turns an alternative such as "rrcConnectionResume-r13" into "RRCConnectionResume".
func rrcTypeName(alternative string) string {
	name, _, _ := strings.Cut(alternative, "-")
	capitals := 1
	for _, abbreviation := range []string{"rrc", "ue", "ul", "dl", "rn", "csfb", "mbms", "scg", "mcg", "wlan", "pur"} {
		if strings.HasPrefix(name, abbreviation) {
			capitals = len(abbreviation)
		}
	}
	return strings.ToUpper(name[:capitals]) + name[capitals:]
}
