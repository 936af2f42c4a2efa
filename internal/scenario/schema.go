package scenario

import (
	"encoding/json"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/invopop/jsonschema"

	"github.com/pwslab/pwslab/geo"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/scenario/yamltree"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// JSONSchema describes scenario and network files for editors. It is made from
// the structs that the loader decodes into, and has each key's proper spelling only.
func JSONSchema() ([]byte, error) { return json.MarshalIndent(fileSchema(), "", "  ") }

func fileSchema() *jsonschema.Schema {
	d := describer{}
	s := anyOf(d.of(reflect.TypeFor[rawScenario]()), d.of(reflect.TypeFor[rawNetwork]()))
	s.Version, s.Title, s.Definitions = jsonschema.Version, "pwslab scenario or network", jsonschema.Definitions(d)
	d["scenario"].Required = []string{"network"}
	d["step"].MinProperties, d["step"].MaxProperties = new(uint64(1)), new(uint64(1))
	return s
}

func anyOf(choices ...*jsonschema.Schema) *jsonschema.Schema {
	return &jsonschema.Schema{AnyOf: choices}
}
func typed(name string) *jsonschema.Schema { return &jsonschema.Schema{Type: name} }
func listOf(item *jsonschema.Schema) *jsonschema.Schema {
	return &jsonschema.Schema{Type: "array", Items: item}
}

// word is any scalar, since the loader takes its text as typed.
func word() *jsonschema.Schema { return anyOf(typed("string"), typed("number"), typed("boolean")) }

func enumOf[S ~string](choices []S) *jsonschema.Schema {
	s := typed("string")
	for _, c := range choices {
		s.Enum = append(s.Enum, string(c))
	}
	return s
}

func keysWithValues() *jsonschema.Schema {
	return &jsonschema.Schema{Type: "object", Properties: jsonschema.NewProperties(), AdditionalProperties: jsonschema.FalseSchema}
}

// describer holds the definitions made so far.
type describer jsonschema.Definitions

// shortForm is implemented by [brief].
type shortForm interface{ longForm() reflect.Type }

func (*brief[T]) longForm() reflect.Type { return reflect.TypeFor[T]() }

// noneForm is implemented by [orNone].
type noneForm interface{ unlessNone() reflect.Type }

func (d describer) of(t reflect.Type) *jsonschema.Schema {
	if s := d.special(t); s != nil {
		return s
	}
	switch t.Kind() {
	case reflect.String:
		return word()
	case reflect.Bool:
		return typed("boolean")
	case reflect.Float64:
		return typed("number")
	case reflect.Uint8, reflect.Uint16, reflect.Uint32, reflect.Uint64:
		return &jsonschema.Schema{Type: "integer", Minimum: "0", Maximum: json.Number(strconv.FormatUint(math.MaxUint64>>(64-t.Bits()), 10))}
	case reflect.Pointer:
		return d.of(t.Elem())
	case reflect.Slice:
		if t.Elem().Kind() != reflect.Struct { // a list in one of the model's specs
			return anyOf(d.of(t.Elem()), listOf(d.of(t.Elem())))
		}
		item, _ := t.Elem().FieldByName("Value")
		s := d.of(item.Type)
		switch {
		case len(item.Index) > 1: // the entries of a yamltree.Named embed their field
			return &jsonschema.Schema{Type: "object", AdditionalProperties: s}
		case t.Name() != "": // yamltree.List
			return anyOf(s, listOf(s))
		default:
			return listOf(s)
		}
	}
	if wrapped, ok := t.FieldByName("Value"); ok && wrapped.Tag == "" { // yamltree.Field
		return d.of(wrapped.Type)
	}
	return d.keys(t)
}

// special describes the types that have forms of their own, and returns nil for others.
func (d describer) special(t reflect.Type) *jsonschema.Schema {
	numbers, text := listOf(typed("number")), typed("string")
	switch v := reflect.New(t).Interface().(type) {
	case yamltree.Enum:
		return enumOf(v.Choices())
	case noneForm:
		return anyOf(d.of(v.unlessNone()), enumOf([]string{"none"}))
	case shortForm:
		return anyOf(word(), d.of(v.longForm()))
	case *model.WarnSpec, *model.KillSpec, *model.CAPSpec, *model.ConnectSpec, *model.ReleaseSpec, *model.PageSpec, *model.DetachSpec,
		*model.AtMME, *model.HoldSpec, *model.ResumeSpec:
		return anyOf(word(), d.keys(t))
	case *number, *lte.EAI:
		return &jsonschema.Schema{Type: "integer", Minimum: "0"}
	case *cyclesOrAlways:
		return anyOf(&jsonschema.Schema{Type: "integer", Minimum: "1"}, enumOf([]string{"always"}))
	case *identifiers:
		return anyOf(word(), listOf(word()))
	case *parameter:
		return text
	case *duration:
		return anyOf(&jsonschema.Schema{Type: "string", Pattern: `^([0-9.]+ *[A-Za-z]+ *)+$`}, &jsonschema.Schema{Type: "integer", Minimum: "0", Maximum: "0"})
	case *plmn, *imsi, *secret, *sqn, *node.Bytes, *metres, *model.Share:
		return anyOf(text, typed("number"))
	case *geo.Point:
		return anyOf(&jsonschema.Schema{Type: "array", Items: typed("number"), MinItems: new(uint64(2)), MaxItems: new(uint64(2))},
			text, d.of(reflect.TypeFor[rawPoint]()))
	case *model.Polygon:
		return anyOf(listOf(d.of(reflect.TypeFor[geo.Point]())), text)
	case *model.Circle:
		return anyOf(d.of(reflect.TypeFor[rawCircle]()), listOf(word()), text)
	case *model.GeoJSON:
		return anyOf(text, d.of(reflect.TypeFor[rawGeoJSON]()), &jsonschema.Schema{Type: "object", Required: []string{"type"}})
	case *bounds:
		return anyOf(listOf(d.of(reflect.TypeFor[geo.Point]())), numbers, text, d.of(reflect.TypeFor[rawBounds]()))
	case *model.TargetSpec:
		return anyOf(word(), listOf(word()), d.keys(t))
	case *wanted:
		s := d.expectation("within")
		s.Properties.Set("count", &jsonschema.Schema{Type: "integer", Minimum: "1"})
		return s
	case *unwanted:
		return d.expectation("for")
	case *model.NASFields:
		return typed("object")
	case *model.Message:
		return anyOf(typed("object"), text)
	}
	return nil
}

func (d describer) keys(t reflect.Type) *jsonschema.Schema {
	name := strings.ToLower(strings.TrimSuffix(strings.TrimPrefix(t.Name(), "raw"), "Spec"))
	if d[name] == nil {
		s := keysWithValues()
		d[name] = s
		for _, m := range yamltree.Members(t) {
			member := d.of(m.Type)
			member.Description = m.Tag.Get("doc")
			s.Properties.Set(m.Key, member)
			if m.Required {
				s.Required = append(s.Required, m.Key)
			}
		}
	}
	return &jsonschema.Schema{Ref: "#/$defs/" + name}
}

func (d describer) expectation(timing string) *jsonschema.Schema {
	s := keysWithValues()
	s.Properties.Set("node", word())
	s.Properties.Set("clause", word())
	s.Properties.Set("choice", anyOf(word(), listOf(word())))
	s.Properties.Set("event", enumOf(node.Types()))
	s.Properties.Set(timing, d.of(reflect.TypeFor[duration]()))
	s.Properties.Set("ies", typed("object"))
	s.Properties.Set("fields", typed("object"))
	for _, name := range eventFields() {
		field := word()
		if slices.Contains([]node.ValueKind{node.NumberList, node.StringList}, node.FieldKind(name)) {
			field = anyOf(listOf(word()), word())
		}
		s.Properties.Set(name, field)
	}
	return s
}
