package release

import (
	"encoding/json"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/goccy/go-yaml"
)

// A schema is the part of JSON Schema that pwslab publishes.
type schema struct {
	Ref                  string `json:"$ref"`
	Type                 string
	Enum                 []json.RawMessage
	AnyOf, OneOf         []*schema
	Items                *schema
	Properties           map[string]*schema
	AdditionalProperties *schema
	Required             []string
	Defs                 map[string]*schema `json:"$defs"`
}

// UnmarshalJSON reads the schemas true and false as empty ones.
func (s *schema) UnmarshalJSON(text []byte) error {
	if text[0] != '{' {
		return nil
	}
	type plain schema
	return json.Unmarshal(text, (*plain)(s))
}

// A schemaWalk adds the path and type of every key, whatever the definitions are called.
type schemaWalk struct {
	facts facts
	defs  map[string]*schema
	// In an input an optional key must stay optional. In an output a key that is always there must stay so.
	input bool
	open  []string // the definitions being walked
}

func (w schemaWalk) add(subject string, s *schema) {
	if s == nil {
		return
	}
	if s.Ref != "" && !slices.Contains(w.open, s.Ref) {
		inner := w
		inner.open = append(slices.Clone(w.open), s.Ref)
		inner.add(subject, w.defs[path.Base(s.Ref)])
	}
	if s.Type != "" {
		w.facts.add(subject, "%s", s.Type)
	}
	for _, value := range s.Enum {
		w.facts.add(subject, "may be %s", value)
	}
	for _, choice := range slices.Concat(s.AnyOf, s.OneOf) {
		w.add(subject, choice)
	}
	w.add(subject+"[]", s.Items)
	w.add(subject+".*", s.AdditionalProperties)
	for key, property := range s.Properties {
		w.add(subject+"."+key, property)
		required := slices.Contains(s.Required, key)
		if w.input && !required {
			w.facts.add(subject+"."+key, "optional")
		}
		if !w.input && required {
			w.facts.add(subject+"."+key, "always there")
		}
	}
}

func TestTheScenarioKeysHold(t *testing.T) {
	t.Parallel()
	var root schema
	must(t, json.Unmarshal(pwslab(t, "", "schema"), &root))
	today := facts{}
	schemaWalk{facts: today, defs: root.Defs, input: true}.add("file", &root)
	hold(t, "scenario-keys", today)
}

type openAPI struct {
	Paths      map[string]map[string]operation
	Components struct{ Schemas map[string]*schema }
}

type operation struct {
	Security   []json.RawMessage
	Parameters []struct {
		Name, In string
		Schema   *schema
	}
	RequestBody body
	Responses   map[string]body
}

type body struct {
	Content map[string]struct{ Schema *schema }
}

// A daemon serves and describes its routes from one table, so the description stands for both.
func TestTheRoutesHold(t *testing.T) {
	t.Parallel()
	cbc := newLab(t, silentPort(t)).start("cbc", "cbc")
	text, err := yaml.YAMLToJSON(cbc.get("/v1/openapi.yaml"))
	must(t, err)
	var described openAPI
	must(t, json.Unmarshal(text, &described))

	today := facts{}
	in := schemaWalk{facts: today, defs: described.Components.Schemas, input: true}
	out := schemaWalk{facts: today, defs: described.Components.Schemas}
	for address, operations := range described.Paths {
		for method, op := range operations {
			route := strings.ToUpper(method) + " " + address
			if op.Security != nil && len(op.Security) == 0 {
				today.add(route, "needs no token")
			}
			for _, p := range op.Parameters {
				in.add(route+" "+p.In+"."+p.Name, p.Schema)
			}
			for media, content := range op.RequestBody.Content {
				today.add(route, "takes %s", media)
				in.add(route+" request", content.Schema)
			}
			for status, response := range op.Responses {
				subject := route + " answer"
				if status == "default" {
					subject = "problem"
				}
				for media, content := range response.Content {
					today.add(route, "answers %s with %s", status, media)
					out.add(subject, content.Schema)
				}
			}
		}
	}
	hold(t, "routes", today)
}
