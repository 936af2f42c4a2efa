package scenario

import (
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/invopop/jsonschema"

	"github.com/pwslab/pwslab/internal/scenario/yamltree"
	"github.com/pwslab/pwslab/internal/text/spelling"
)

// everyKey uses each form that the schema describes by hand.
const everyKey = `network:
  plmn: 00101
  cbc: {snmp: {target: 127.0.0.1}, address: [127.0.0.1, "::1"]}
  cap: {etws: true, repeat: 1m, text_sources: [headline], too_long: shorten}
  mmes: [{name: mme-a, pool: west, plmns: 001-01}]
  enbs: [{name: enb-1, id: 0x19B, radio: {nb: T}, cells: [{name: bay, eai: [1, 2], at: [35, 139], radius: 1km}]}]
  ues: [{name: ue-1, cell: bay, at: {lat: 35, lon: 139}}]
  fleets: [{name: f, enbs: 2, bounds: [[34, 138], [36, 140]]}]
  geocodes: {SAME=006001: {circle: [35, 139, 10]}}
warnings:
  w: {message_id: 4370, text: 112, area: {polygon: [[34, 138], [36, 138], [35, 141]]}}
steps:
  - warn: w
  - update: {warning: w, from: cbc, area: {circle: {at: [35, 139], radius: 100}}}
  - fault: {link: [enb-1, mme-a], kind: slow, delay: 1.5s}
  - fault: {node: ue-1, kind: loss, rate: 30%}
  - heal: [enb-1, mme-a]
  - send: {from: cbc, to: mme-a, value: {initiatingMessage: {procedureCode: 2, value: {protocolIEs: [{id: Cause, value: 1}]}}}}
  - expect: {event: recv, ies: {Cause: 1, SerialNumber: absent}, within: 1s, count: 1}
  - expect_no: {event: sib1, scheduled: [10], for: 1h30m}
  - kill: {all: true}
`

// fits is as much of a JSON Schema validator as this schema needs.
func fits(root, s *jsonschema.Schema, v *value) bool {
	if name, ok := strings.CutPrefix(s.Ref, "#/$defs/"); ok {
		return fits(root, root.Definitions[name], v)
	}
	_, notWhole := spelling.ParseUint(v.Text)
	_, notNumber := strconv.ParseFloat(v.Text, 64)
	isNumber, isBool := !v.Quoted && (notWhole == nil || notNumber == nil), v.Is("true") || v.Is("false")
	switch s.Type {
	case "object":
		return v.Kind == yamltree.Mapping && fitsKeys(root, s, v)
	case "array":
		return v.Kind == yamltree.Sequence && !slices.ContainsFunc(v.Items, func(item *value) bool { return !fits(root, s.Items, item) })
	case "string":
		return v.Kind == yamltree.Scalar && !isNumber && !isBool &&
			regexp.MustCompile(s.Pattern).MatchString(v.Text) && (s.Enum == nil || slices.Contains(s.Enum, any(v.Text)))
	case "integer":
		n, _ := spelling.ParseUint(v.Text)
		most, unbounded := spelling.ParseUint(string(s.Maximum))
		return isNumber && notWhole == nil && (unbounded != nil || n <= most)
	case "number":
		return isNumber
	case "boolean":
		return isBool
	}
	return slices.ContainsFunc(s.AnyOf, func(choice *jsonschema.Schema) bool { return fits(root, choice, v) })
}

func fitsKeys(root, s *jsonschema.Schema, v *value) bool {
	for _, p := range v.Pairs {
		member := s.AdditionalProperties
		if s.Properties != nil && s.Properties.Value(p.Key.Text) != nil {
			member = s.Properties.Value(p.Key.Text)
		}
		if member != nil && !fits(root, member, p.Value) {
			return false
		}
	}
	return !slices.ContainsFunc(s.Required, func(key string) bool { return v.Get(key) == nil })
}

func fitsSchema(t *testing.T, text []byte) bool {
	t.Helper()
	tree, err := yamltree.Parse("s.yaml", text)
	if err != nil {
		t.Fatal(err)
	}
	root := fileSchema()
	return fits(root, root, tree)
}

func TestSchemaAgreesWithTheLoader(t *testing.T) {
	load(t, everyKey)
	if !fitsSchema(t, []byte(everyKey)) || !fitsSchema(t, []byte("mmes: [{name: a}]")) {
		t.Error("the schema refuses what the loader takes")
	}
	for _, text := range []string{
		small + "stpes: []", step("wait: 10"), step("expect: {event: alret}"), step("move: {ue: ue-1}"), warning("message_id: 65536"),
	} {
		if fitsSchema(t, []byte(text)) {
			t.Errorf("the schema takes %s", strings.TrimPrefix(text, small))
		}
	}
}

func TestEveryKeyIsDocumented(t *testing.T) {
	var docs string
	for _, name := range []string{"scenarios.md", "expectations.md", "areas.md", "alarms.md", "cap.md", "attach.md"} {
		text, err := os.ReadFile("../../docs/" + name)
		if err != nil {
			t.Fatal(err)
		}
		docs += string(text)
	}
	for name, s := range fileSchema().Definitions {
		for p := s.Properties.Oldest(); p != nil; p = p.Next() {
			if !regexp.MustCompile("[`{ ]" + p.Key + "[`:]").MatchString(docs) {
				t.Errorf("%s of %s is not in the docs", p.Key, name)
			}
		}
	}
}
