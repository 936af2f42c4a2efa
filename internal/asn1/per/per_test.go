package per_test

import (
	"bytes"
	"encoding/hex"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/internal/asn1/per"
)

func unhex(t *testing.T, s string) []byte {
	t.Helper()
	b, err := hex.DecodeString(strings.ReplaceAll(s, " ", ""))
	if err != nil {
		t.Fatal(err)
	}
	return b
}

// field is a value with the calls that write it and that read it back.
type field struct {
	write func(*per.Writer)
	read  func(*per.Reader) bool
}

func integer(v, lo, hi int64) field {
	return field{func(w *per.Writer) { w.Int(v, lo, hi, "") }, func(r *per.Reader) bool { return r.Int(lo, hi, "") == v }}
}

func extInteger(v, lo, hi int64) field {
	return field{func(w *per.Writer) { w.ExtInt(v, lo, hi) }, func(r *per.Reader) bool { return r.ExtInt(lo, hi, "") == v }}
}

func index(i, root int) field {
	return field{func(w *per.Writer) { w.Index(i, root, true, "") }, func(r *per.Reader) bool { return r.Index(root, true, "") == i }}
}

func octets(v string, s per.Size) field {
	return field{func(w *per.Writer) { w.Text(v, s, "") }, func(r *per.Reader) bool { return string(r.Octets(s, "")) == v }}
}

func bitString(v string, n int, s per.Size) field {
	return field{
		func(w *per.Writer) { w.BitString(per.BitString{Bytes: []byte(v), Len: n}, s, "") },
		func(r *per.Reader) bool { b := r.BitString(s, ""); return string(b.Bytes) == v && b.Len == n },
	}
}

func open(f field) field {
	return field{
		func(w *per.Writer) { m := w.Open(); f.write(w); w.Close(m) },
		func(r *per.Reader) bool { outer := r.Open(); defer r.Close(outer); return f.read(r) },
	}
}

// check puts a 1 bit before the field, so that alignment shows.
func (f field) check(t *testing.T, v per.Variant, want []byte) {
	t.Helper()
	w := per.NewWriter([]byte("kept"), v)
	w.Bool(true)
	f.write(&w)
	if got, err := w.Finish(); err != nil || string(got) != "kept"+string(want) {
		t.Errorf("aligned %t: wrote %.40x, %v; want %.40x", v, got[4:], err, want)
	}
	r := per.NewReader(want, v)
	if ok := r.Bool() && f.read(&r); !ok || r.Finish() != nil {
		t.Errorf("aligned %t: read another value: %v", v, r.Finish())
	}
	r = per.NewReader(want[:len(want)-1], v)
	r.Bool()
	f.read(&r)
	if err := r.Finish(); !errors.Is(err, per.ErrTruncated) {
		t.Errorf("aligned %t: without its last octet: %v", v, err)
	}
}

func TestX691(t *testing.T) {
	for _, c := range []struct {
		name               string
		field              field
		aligned, unaligned string
	}{
		{"11.5.4 one value", integer(7, 7, 7), "80", "80"},
		{"11.5.7.1 range 255", integer(254, 0, 254), "ff00", "ff00"},
		{"11.5.7.2 range 256", integer(255, 0, 255), "80 ff", "ff80"},
		{"11.5.7.3 range 257", integer(256, 0, 256), "80 0100", "c000"},
		{"11.5.7.3 range 64K", integer(1, 0, 65535), "80 0001", "800080"},
		{"11.5.7.4 range 64K+1", integer(256, 0, 65536), "a0 0100", "804000"},
		{"11.5.7.4 lower bound", integer(4096, 4096, 131071), "80 00", "800000"},
		{"13 negative bounds", integer(-55, -70, -22), "9e", "9e"},
		{"13.1 in the root", extInteger(15, 0, 15), "bc", "bc"},
		{"13.1 needs a sign octet", extInteger(128, 0, 15), "c0 02 0080", "c0802000"},
		{"13.1 negative", extInteger(-128, 0, 15), "c0 01 80", "c06000"},
		{"13.1 least", extInteger(math.MinInt64, 0, 15), "c0 08 8000000000000000", "c2200000000000000000"},
		{"11.6.1 extension 63", index(65, 2), "df80", "df80"},
		{"11.6.2 extension 64", index(66, 2), "e0 01 40", "e02800"},
		{"16.9 sixteen bits", bitString("\xff\xff", 16, per.Size{Min: 16, Max: 16}), "ffff80", "ffff80"},
		{"16.10 seventeen bits", bitString("\xff\xff\x80", 17, per.Size{Min: 17, Max: 17}), "80 ffff80", "ffffc0"},
		{"16.11 variable", bitString("\xa0", 3, per.Size{Min: 1, Max: 4}), "c0 a0", "d4"},
		{"16.6 extended size", bitString("\xa0", 3, per.Size{Min: 16, Max: 16, Extensible: true}), "c0 03 a0", "c0e8"},
		{"17.6 two octets", octets("\xff\x00", per.Size{Min: 2, Max: 2}), "ff8000", "ff8000"},
		{"17.7 three octets", octets("\xff\x00\xff", per.Size{Min: 3, Max: 3}), "80 ff00ff", "ff807f80"},
		{"17.8 empty", octets("", per.Size{Max: per.Unbounded}), "80 00", "8000"},
		{"11.2 open type", open(integer(5, 0, 7)), "80 01 a0", "80d000"},
		{"11.2 empty open type", open(integer(7, 7, 7)), "80 01 00", "808000"},
		{"24 object identifier", field{
			func(w *per.Writer) { w.OID("2.999.3", "") },
			func(r *per.Reader) bool { return r.OID("") == "2.999.3" },
		}, "80 03 883703", "81c41b8180"},
	} {
		t.Run(c.name, func(t *testing.T) {
			c.field.check(t, per.Aligned, unhex(t, c.aligned))
			c.field.check(t, per.Unaligned, unhex(t, c.unaligned))
		})
	}
}

// afterOneBit returns b with a 1 bit before it.
func afterOneBit(b []byte) []byte {
	out := []byte{0x80}
	for _, c := range b {
		out[len(out)-1] |= c >> 1
		out = append(out, c<<7)
	}
	return out
}

func TestX691_11_9_3_Fragmentation(t *testing.T) {
	type part struct {
		length string
		items  int
	}
	for _, parts := range [][]part{
		{{"7f", 127}},
		{{"8080", 128}},
		{{"bfff", 16383}},
		{{"c1", 16384}, {"00", 0}},
		{{"c1", 16384}, {"01", 1}},
		{{"c3", 49152}, {"bfff", 16383}},
		{{"c4", 65536}, {"00", 0}},
		{{"c4", 65536}, {"c4", 65536}, {"c2", 32768}, {"8100", 256}},
	} {
		var value, want []byte
		for _, p := range parts {
			want = append(want, unhex(t, p.length)...)
			for range p.items {
				value = append(value, byte(len(value)%251))
				want = append(want, value[len(value)-1])
			}
		}
		each := field{
			func(w *per.Writer) {
				for _, c := range value {
					w.Bits(uint64(c), 8)
				}
			},
			func(r *per.Reader) bool {
				return !slices.ContainsFunc(value, func(c byte) bool { return r.Bits(8) != uint64(c) })
			},
		}
		for _, f := range []field{octets(string(value), per.Size{Max: per.Unbounded}), open(each)} {
			f.check(t, per.Aligned, append([]byte{0x80}, want...))
			f.check(t, per.Unaligned, afterOneBit(want))
		}
	}
	ones := strings.Repeat("\xff", 2048)
	bitString(ones+"\xe0", 16387, per.Size{Min: 1, Max: 131072}).check(t, per.Aligned, []byte("\x80\xc1"+ones+"\x03\xe0"))
}

func TestX691_19_7_MoreThan64UnknownAdditions(t *testing.T) {
	r := per.NewReader(unhex(t, "80 48 80000000000000 0001 01aa 02bbbb 55"), per.Aligned)
	a := r.Additions(1)
	if !a.Next(&r) || a.Index != 0 || r.Bits(8) != 0xaa || a.Next(&r) || r.Bits(8) != 0x55 || r.Finish() != nil {
		t.Errorf("at addition %d: %v", a.Index, r.Finish())
	}
}

func TestReaderRefuses(t *testing.T) {
	for _, c := range []struct {
		input string
		read  func(*per.Reader)
		want  error
		text  string
	}{
		{"1001", func(r *per.Reader) { r.Int(0, 4095, "period") }, per.ErrRange, "period: 4097 is out of range (0..4095)"},
		{"fffe00", func(r *per.Reader) { r.Count(1, 65535, 40, "tais") }, per.ErrTruncated, "tais: cut short: a length of 65535 needs 327675 octet(s), and 1 are left"},
		{"c5", func(r *per.Reader) { r.OpenBytes() }, per.ErrMalformed, "malformed: length octet 0xc5"},
		{"c0", func(r *per.Reader) { r.OpenBytes() }, per.ErrMalformed, "malformed: length octet 0xc0"},
		{"c000000000", func(r *per.Reader) { r.Whole(1<<24 - 1) }, per.ErrMalformed, "malformed: a number of 4 octets, where 3 is the most"},
		{"0100ffff", func(r *per.Reader) { outer := r.Open(); r.Bits(16); r.Close(outer) }, per.ErrTruncated, "cut short"},
		{"0001", func(r *per.Reader) { r.Bool() }, per.ErrMalformed, "malformed: 1 octet(s) left over after the value"},
		{"0188", func(r *per.Reader) { r.OID("id") }, per.ErrMalformed, "id: malformed object identifier"},
	} {
		r := per.NewReader(unhex(t, c.input), per.Aligned)
		c.read(&r)
		if err := r.Finish(); !errors.Is(err, c.want) || err.Error() != c.text {
			t.Errorf("%s: got %v, want %s", c.input, err, c.text)
		}
	}
}

// FuzzReader runs any sequence of calls over any input. No call may panic,
// return more than the input holds, or undo a failure.
func FuzzReader(f *testing.F) {
	f.Add([]byte{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10}, []byte("\x05\x81\x02\xc1\xff\x00\x10"), true)
	f.Add([]byte{0, 0, 5, 1, 1}, append([]byte{0xc1}, make([]byte, 16390)...), false)
	f.Fuzz(func(t *testing.T, calls, input []byte, aligned bool) {
		before := bytes.Clone(input)
		r := per.NewReader(input, per.Variant(aligned))
		var open []per.Outer
		for _, call := range calls {
			failed, arg, size := r.Failed(), int(call>>4), 0
			s := per.Size{Min: arg, Max: arg << arg, Extensible: arg&1 != 0}
			switch call & 15 {
			case 0:
				open = append(open, r.Open())
			case 1:
				if last := len(open) - 1; last >= 0 {
					r.Close(open[last])
					open = open[:last]
				}
			case 2:
				r.ExtInt(-1, 1<<(4*arg), "")
			case 3:
				r.Index(arg+1, true, "")
			case 4:
				size = len(r.Octets(s, ""))
			case 5:
				size = r.BitString(s, "").Len / 8
			case 6:
				size = r.Count(0, 1<<arg, 8, "")
			case 7:
				r.SkipAdditions()
			case 8:
				r.OID("")
			case 9:
				r.Short(8)
			default:
				r.Wide(4*arg + 4)
			}
			if size > len(input) || failed && !r.Failed() {
				t.Fatalf("call %#x: size %d of %d; failed %t, then %t", call, size, len(input), failed, r.Failed())
			}
		}
		if (r.Err() != nil) != r.Failed() || !bytes.Equal(input, before) {
			t.Fatalf("Err is %v and Failed %t, or the input changed", r.Err(), r.Failed())
		}
	})
}
