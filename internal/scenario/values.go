package scenario

import (
	"strings"

	"github.com/pwslab/pwslab/internal/asn1/codec"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/scenario/yamltree"
	"github.com/pwslab/pwslab/internal/text/spelling"
	"github.com/pwslab/pwslab/internal/text/textfile"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/scheduler"
)

type (
	value        = yamltree.Node
	duration     = model.Duration
	field[T any] = yamltree.Field[T]
	// several is a key that takes one value or a list.
	several[T any] = yamltree.Field[yamltree.List[T]]
)

func quote[S ~string](s S) string { return textfile.Quote(string(s)) }

func texts[S ~string](values ...S) []string {
	out := make([]string, len(values))
	for i, v := range values {
		out[i] = string(v)
	}
	return out
}

// number is a whole number whose range depends on its key.
type number struct{}

func (*number) ReadYAML(*value) {}

func numberOr(f field[number], least, most, fallback int) int {
	if !f.Given() {
		return fallback
	}
	return int(f.Uint(uint64(least), uint64(most)))
}

// cyclesOrAlways is a number of paging cycles, or the word "always".
type cyclesOrAlways int

func (c *cyclesOrAlways) ReadYAML(n *value) {
	const want = "a whole number of cycles, or always"
	text := n.Word(want)
	if strings.EqualFold(text, "always") {
		*c = scheduler.AlwaysPaged
		return
	}
	if _, err := spelling.ParseUint(text); err != nil {
		n.Mismatch(want)
	}
	*c = cyclesOrAlways(n.Uint(1, scheduler.AlwaysPaged))
}

func readDuration(n *value) (d duration) {
	failIf(n, d.UnmarshalText([]byte(n.Scalar(model.DurationForm))))
	return d
}

func durationOr(f field[duration], fallback lte.Duration) lte.Duration {
	return lte.Duration(f.Or(duration(fallback)))
}

func positiveOr(f field[duration], fallback lte.Duration) lte.Duration {
	if f.Given() && f.Value == 0 {
		f.Failf("%s cannot be zero; use 1ms or more", f.Subject())
	}
	return durationOr(f, fallback)
}

type plmn lte.PLMN

func (p *plmn) ReadYAML(n *value) {
	v, err := lte.ParsePLMN(textfile.Excerpt(n.Scalar("a PLMN such as 001-01")))
	n.Check(err)
	*p = plmn(v)
}

type imsi lte.IMSI

func (i *imsi) ReadYAML(n *value) {
	v, err := lte.ParseIMSI(textfile.Excerpt(n.Word("an IMSI such as 001010123456789")))
	n.Check(err)
	*i = imsi(v)
}

func readEAI(n *value) lte.EAI { return lte.EAI(n.Uint(0, uint64(lte.MaxEAI))) }

func readOctets(n *value) node.Bytes {
	octets, err := codec.ParseHex(n.Scalar("octets in hex"))
	if err != nil {
		n.Failf("%s: %v", n.Subject(), err)
	}
	if octets == nil {
		return node.Bytes{} // in a spec, nil means that the key was left out
	}
	return octets
}

type nb scheduler.NB

// Choices lists the short names, and then those of the ASN.1 in the same order.
func (nb) Choices() []string {
	return append(texts(scheduler.NBs()...),
		"fourT", "twoT", "oneT", "halfT", "quarterT", "oneEighthT", "oneSixteenthT", "oneThirtySecondT")
}

func (v *nb) ReadYAML(n *value) {
	short := scheduler.NBs()
	name := yamltree.Choose(n, "nb", v.Choices())
	for i, choice := range v.Choices() {
		if choice == name {
			*v = nb(short[i%len(short)])
		}
	}
}

func portOr(f field[number], fallback uint16) uint16 {
	return uint16(numberOr(f, 1, 65535, int(fallback)))
}

type (
	duplex     string
	repeatMode string
	idType     string
	transport  string
	mncOrder   string
)

func (duplex) Choices() []string     { return texts(scheduler.FDD, scheduler.TDD) }
func (repeatMode) Choices() []string { return texts(scheduler.Continuous, scheduler.Burst) }
func (transport) Choices() []string  { return []string{"auto", "kernel", "raw", "udp"} }
func (mncOrder) Choices() []string   { return []string{"s1ap", "nas"} }

func (idType) Choices() []string {
	return []string{lte.Macro.String(), lte.Home.String(), lte.ShortMacro.String(), lte.LongMacro.String()}
}

func (t idType) kind() lte.ENBKind {
	for _, k := range []lte.ENBKind{lte.Home, lte.ShortMacro, lte.LongMacro} {
		if k.String() == string(t) {
			return k
		}
	}
	return lte.Macro
}
