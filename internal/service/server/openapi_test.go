package server_test

import (
	"encoding/json"
	"flag"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/goccy/go-yaml"
	"github.com/google/go-cmp/cmp"

	"github.com/pwslab/pwslab/internal/service/server"
	"github.com/pwslab/pwslab/internal/testkit/testenv"
)

var update = flag.Bool("update", false, "rewrite docs/openapi.yaml")

func TestOpenAPIFileIsCurrent(t *testing.T) {
	want, err := server.OpenAPI()
	if err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(testenv.Root(t), "docs", "openapi.yaml")
	if *update {
		if err := os.WriteFile(path, want, 0o644); err != nil {
			t.Fatal(err)
		}
	}
	got, err := os.ReadFile(path)
	if diff := cmp.Diff(string(got), string(want)); err != nil || diff != "" {
		t.Errorf("run go test ./internal/service/server -update: %v\n%s", err, diff)
	}
}

type spec struct {
	Paths      map[string]map[string]*operation
	Components struct{ Schemas map[string]*schema }
}

type operation struct {
	Responses map[string]struct {
		Content map[string]struct{ Schema *schema }
	}
	used bool
}

type schema struct {
	Ref                  string `json:"$ref"`
	Type                 string
	Enum                 []any
	Required             []string
	Properties           map[string]*schema
	Items                *schema
	OneOf                []*schema
	AdditionalProperties *schema
}

func readSpec(t *testing.T) (s *spec) {
	text := got(os.ReadFile(filepath.Join(testenv.Root(t), "docs", "openapi.yaml")))(t)
	must(t, json.Unmarshal(got(yaml.YAMLToJSON(text))(t), &s))
	return s
}

// judge holds an answer against the file.
func (s *spec) judge(t *testing.T, request string, status int, answer string) {
	t.Helper()
	method, path, _ := strings.Cut(request, " ")
	path, _, _ = strings.Cut(path, "?")
	op := s.Paths[regexp.MustCompile(`^(/v1/\w+)/.+`).ReplaceAllString(path, "$1/{name}")][strings.ToLower(method)]
	if op == nil {
		t.Fatalf("the file lacks %s", request)
	}
	response, ok := op.Responses[strconv.Itoa(status)]
	op.used = op.used || status == http.StatusOK
	if !ok {
		response = op.Responses["default"]
	}
	for media, content := range response.Content {
		for line := range strings.Lines(answer) {
			if strings.HasSuffix(media, "json") {
				var value any
				must(t, json.Unmarshal([]byte(line), &value))
				s.fit(t, request, content.Schema, value)
			}
		}
	}
}

func (s *spec) fit(t *testing.T, at string, want *schema, value any) {
	t.Helper()
	if want == nil {
		t.Errorf("%s is not described", at)
		return
	}
	if name, ok := strings.CutPrefix(want.Ref, "#/components/schemas/"); ok {
		want = s.Components.Schemas[name]
	}
	fits := false
	switch v := value.(type) {
	case map[string]any:
		fits = want.Type == "object" && !slices.ContainsFunc(want.Required, func(key string) bool { _, ok := v[key]; return !ok })
		for key, member := range v {
			of := want.Properties[key]
			if of == nil {
				of = want.AdditionalProperties
			}
			s.fit(t, at+"."+key, of, member)
		}
	case []any:
		fits = want.Type == "array"
		for _, item := range v {
			s.fit(t, at+"[]", want.Items, item)
		}
	case string:
		fits = want.Type == "string" && (want.Enum == nil || slices.Contains(want.Enum, value))
	case float64:
		fits = want.Type == "number" || want.Type == "integer" && v == float64(int64(v))
	case bool:
		fits = want.Type == "boolean"
	case nil:
		fits = slices.ContainsFunc(want.OneOf, func(o *schema) bool { return o.Type == "null" })
	}
	if value != nil && want.OneOf != nil {
		s.fit(t, at, want.OneOf[0], value)
	} else if !fits {
		t.Errorf("%s is %v, which does not fit %+v", at, value, want)
	}
}

func (s *spec) allUsed(t *testing.T) {
	for path, methods := range s.Paths {
		for method, op := range methods {
			if !op.used {
				t.Errorf("%s %s never gave 200", method, path)
			}
		}
	}
}
