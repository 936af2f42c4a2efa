package server

import (
	"bytes"
	"cmp"
	"encoding"
	"encoding/json"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/goccy/go-yaml"
	"github.com/invopop/jsonschema"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/node"
)

// object is a part of the OpenAPI document, which is written once and never read.
type object = map[string]any

func (s *Server) openAPI(r *request) (string, error) {
	text, err := OpenAPI()
	if err != nil {
		return "", err
	}
	r.w.Header().Set("Content-Type", yamlMedia)
	_, _ = r.w.Write(text) // it fails only if the client has gone
	return "", errWritten
}

// OpenAPI describes the API in YAML. It is made from the routes and the types that are served.
func OpenAPI() ([]byte, error) {
	d := describer{jsonschema.Definitions{}}
	paths := map[string]object{}
	for _, r := range routes() {
		if paths[r.path] == nil {
			paths[r.path] = object{}
		}
		paths[r.path][strings.ToLower(r.method)] = d.operation(r)
	}
	confirmed, _ := d.schemas["Status"].Properties.Get("confirmed")
	*confirmed = jsonschema.Schema{
		OneOf: []*jsonschema.Schema{{Type: "integer"}, {Type: "null"}}, Description: "How many cells have confirmed; null without report, when the CBC cannot know.",
	}
	d.schemas["WarningState"].Properties.Set("confirmed", confirmed)
	text, err := json.Marshal(struct {
		OpenAPI    string            `json:"openapi"`
		Info       object            `json:"info"`
		Security   []object          `json:"security"`
		Paths      map[string]object `json:"paths"`
		Components object            `json:"components"`
	}{
		"3.1.0",
		object{"title": "pwslab control API", "version": "1", "description": "Each pwslab daemon serves this API. See control.md."},
		[]object{{"token": []string{}}}, paths,
		object{"schemas": d.schemas, "securitySchemes": object{"token": object{"type": "http", "scheme": "bearer"}}},
	})
	if err != nil {
		return nil, err
	}
	return yaml.JSONToYAML(bytes.ReplaceAll(text, []byte("#/$defs/"), []byte("#/components/schemas/")))
}

type describer struct{ schemas jsonschema.Definitions }

func (d describer) operation(r route) object {
	op := object{"operationId": r.id, "summary": r.summary, "responses": d.responses(r)}
	params := ies.Map(r.params, func(p param) object {
		return object{"name": p.name, "in": "query", "description": p.doc, "schema": object{"type": p.kind}}
	})
	if strings.Contains(r.path, "{name}") {
		params = append(params, object{"name": "name", "in": "path", "required": true, "schema": object{"type": "string"}})
	}
	if len(params) > 0 {
		op["parameters"] = params
	}
	content := object{}
	body := object{"schema": object{"type": "string"}}
	if r.body != nil {
		body = object{"schema": d.schema(r.body)}
		content["application/json"] = body
	}
	for _, media := range r.takes {
		content[media] = body
	}
	if len(content) > 0 {
		op["requestBody"] = object{"content": content}
	}
	if r.open {
		op["security"] = []object{}
	}
	return op
}

func (d describer) responses(r route) object {
	response := func(about, media string, t reflect.Type) object {
		return object{"description": about, "content": object{cmp.Or(media, "application/json"): object{"schema": d.schema(t)}}}
	}
	all := object{"200": response("The answer", r.gives, r.reply), "default": response("Not carried out", "", reflect.TypeFor[api.Problem]())}
	if r.id == "ready" {
		all["503"] = response("Not ready", "", r.reply)
	}
	if slices.ContainsFunc(r.params, func(p param) bool { return p.name == "wait" }) {
		about := map[int][]string{}
		for _, outcome := range api.Outcome("").Choices() {
			status := api.Reply{Outcome: api.Outcome(outcome)}.HTTPStatus()
			about[status] = append(about[status], outcome)
			all[strconv.Itoa(status)] = response("The outcome is "+strings.Join(about[status], " or "), "", r.reply)
		}
	}
	return all
}

// schemaNames has the schemas that are not named after their Go type. Generated clients depend on these names.
var schemaNames = map[reflect.Type]string{
	reflect.TypeFor[describedStep]():    "Step",
	reflect.TypeFor[model.FaultSpec]():  "Fault",
	reflect.TypeFor[model.TargetSpec](): "Target",
	reflect.TypeFor[model.MoveSpec]():   "Move",
	reflect.TypeFor[model.SendSpec]():   "Send",
}

// describedStep gives a step's kill the same schema as POST /v1/kill, as generated clients expect.
type describedStep struct {
	model.ActionSpec
	Kill *api.Kill `json:"kill,omitempty" doc:"Stop a warning. Only POST /v1/kill takes a definition."`
}

// textForms describes the keys that the API gives as text, and a scenario usually as lists.
var textForms = map[reflect.Type]string{
	reflect.TypeFor[*model.Polygon](): "As in CAP: lat,lon lat,lon ...",
	reflect.TypeFor[*model.Circle]():  "As in CAP: lat,lon kilometres",
	reflect.TypeFor[*model.GeoJSON](): "GeoJSON as text: a FeatureCollection, a Feature or a geometry",
}

func (d describer) schema(t reflect.Type) *jsonschema.Schema {
	reflector := jsonschema.Reflector{
		Anonymous: true, AllowAdditionalProperties: true, Mapper: d.special,
		Namer: func(t reflect.Type) string { return schemaNames[t] },
		LookupComment: func(t reflect.Type, name string) string {
			if name == "" || t.Kind() != reflect.Struct {
				return ""
			}
			field, _ := t.FieldByName(name)
			return cmp.Or(textForms[field.Type], field.Tag.Get("doc"))
		},
	}
	s := reflector.ReflectFromType(t)
	maps.Copy(d.schemas, s.Definitions)
	s.Version = ""
	s.Definitions = nil
	return s
}

// special describes the types whose JSON is not that of their fields.
func (d describer) special(t reflect.Type) *jsonschema.Schema {
	switch v := reflect.Zero(t).Interface().(type) {
	case time.Time:
		return nil
	case node.Event:
		d.schemas["Event"] = eventSchema()
		return &jsonschema.Schema{Ref: "#/$defs/Event"}
	case node.Facts, model.NASFields:
		return &jsonschema.Schema{Type: "object"}
	case interface{ Choices() []string }:
		return &jsonschema.Schema{Type: "string", Enum: ies.Map(v.Choices(), func(s string) any { return s })}
	case encoding.TextMarshaler:
		return &jsonschema.Schema{Type: "string"}
	}
	return nil
}

func eventSchema() *jsonschema.Schema {
	number, text := &jsonschema.Schema{Type: "integer"}, &jsonschema.Schema{Type: "string"}
	kinds := map[node.ValueKind]*jsonschema.Schema{
		node.NumberValue: number, node.StringValue: text, node.BoolValue: {Type: "boolean"},
		node.NumberList: {Type: "array", Items: number}, node.StringList: {Type: "array", Items: text},
	}
	s := &jsonschema.Schema{
		Type: "object", Description: "A line of the event log; see outputs.md.",
		Properties: jsonschema.NewProperties(), Required: []string{"t_ms", "time", "node", "event"},
	}
	s.Properties.Set("t_ms", number)
	s.Properties.Set("time", &jsonschema.Schema{Type: "string", Format: "date-time"})
	s.Properties.Set("node", text)
	s.Properties.Set("event", &jsonschema.Schema{Type: "string", Enum: ies.Map(node.Types(), func(t node.Type) any { return fmt.Sprint(t) })})
	for _, t := range node.Types() {
		for _, name := range t.Fields() {
			s.Properties.Set(name, kinds[node.FieldKind(name)])
		}
	}
	return s
}
