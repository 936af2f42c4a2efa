package asn1gen

import (
	"bytes"
	"cmp"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/internal/testkit/testenv"
)

func TestGeneratedCodeIsCurrent(t *testing.T) {
	for _, pkg := range Packages() {
		t.Run(pkg, func(t *testing.T) {
			t.Parallel()
			cfg, err := Preset(pkg)
			if err != nil {
				t.Fatal(err)
			}
			files, err := Generate(cfg, testenv.Shared(t, "asn1", cmp.Or(cfg.PartOf, pkg)))
			if err != nil {
				t.Fatal(err)
			}
			for _, f := range files {
				have, err := os.ReadFile(filepath.Join(testenv.Root(t), f.Path))
				if err != nil || !bytes.Equal(bytes.ReplaceAll(have, []byte("\r\n"), []byte("\n")), f.Content) {
					t.Errorf("%s is out of date (%v); run go generate ./...", f.Path, err)
				}
			}
		})
	}
}

func generateFrom(body string) (files []File, err error) {
	defer catch(&err)
	m := newModules()
	m.parse("test.asn", "M DEFINITIONS AUTOMATIC TAGS ::= BEGIN\n"+body+"\nEND")
	return generate(Config{Package: "rrc", Roots: []string{"Top"}}, m), nil
}

var refusals = []struct{ body, want string }{
	{"Top ::= SEQUENCE { a A-B, b AB }\nA-B ::= BOOLEAN\nAB ::= NULL", "A-B and AB would both be AB in Go"},
	{"Top ::= SEQUENCE { a-b NULL, aB NULL }", "Top.a-b and Top.aB would both be AB in Go"},
	{"Top ::= SEQUENCE { a BitString }\nBitString ::= NULL", "the package's own BitString and BitString would both be"},
	{"Top ::= SEQUENCE {\n a Missing }", "test.asn:3: type Missing is not defined"},
	{"Top ::= SEQUENCE { a Top OPTIONAL }", "test.asn:2: Top is recursive"},
	{"Top ::= SEQUENCE { a INTEGER }", "test.asn:2: an INTEGER without bounds"},
	{"Top ::= SEQUENCE { a INTEGER (0..most) }", "test.asn:2: most is not a number"},
	{"Top ::= SEQUENCE { a ENUMERATED { b (1) } }", `test.asn:2: found "(", want ","`},
	{"Top ::= SEQUENCE { a NULL, ..., b NULL, ..., c NULL }", "a second extension marker"},
	{"Top ::= SEQUENCE { a BOOLEAN DEFAULT TRUE }", "DEFAULT is supported for INTEGER, ENUMERATED and a BIT STRING of fixed size only"},
	{"Top ::= SEQUENCE { a BIT STRING (SIZE (4)) DEFAULT 'A'H }", "'A'H is not a string of bits"},
	{"Top ::= CHOICE { }", "test.asn:2: CHOICE needs a member before any extension marker"},
	{"Top ::= P {NULL}\nP {X} ::= SEQUENCE { a P {X} }", "test.asn:3: P is recursive"},
	{"Top ::= NULL\nTop ::= NULL", "test.asn:3: Top is defined twice"},
	{"Top ::= SEQUENCE { a NULL", "unexpected end"},
}

func TestRefusals(t *testing.T) {
	for _, c := range refusals {
		if _, err := generateFrom(c.body); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q: got %v, want %s", c.body, err, c.want)
		}
	}
}

const sample = `Top ::= SEQUENCE {
	level INTEGER (-70..most), -- a comment -- id BIT STRING (SIZE (28)),
	gain ENUMERATED {dB-3, dB3} DEFAULT dB3,
	some SEQUENCE (SIZE (1..2)) OF BOOLEAN OPTIONAL,
	maybeNone OCTET STRING OPTIONAL,
	..., [[ added Wrap {NULL} ]] }
Wrap {T} ::= CHOICE { it T, ... }
most INTEGER ::= -22`

func TestGoTypes(t *testing.T) {
	files, err := generateFrom(sample)
	if err != nil {
		t.Fatal(err)
	}
	types := strings.Join(strings.Fields(string(files[1].Content)), " ")
	for _, want := range []string{
		"Level int8", "Id uint32", "Gain *TopGain", "TopGainDBMinus3 TopGain = 0", "Some []bool",
		"MaybeNone *[]byte", "Added *TopAdded", "It *struct{}", "Unknown *UnknownAlternative",
	} {
		if !strings.Contains(types, want) {
			t.Errorf("no %q in %s", want, types)
		}
	}
}

// FuzzGenerate wants files or an error from any text, and never a panic.
func FuzzGenerate(f *testing.F) {
	f.Add(sample)
	for _, c := range refusals {
		f.Add(c.body)
	}
	f.Fuzz(func(t *testing.T, body string) {
		if files, err := generateFrom(body); (err == nil) != (len(files) == 4) {
			t.Fatalf("%d files, and error %v", len(files), err)
		}
	})
}
