package control_test

import (
	"flag"
	"os"
	"path/filepath"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pwslab/pwslab/internal/control"
	"github.com/pwslab/pwslab/internal/testenv"
)

var update = flag.Bool("update", false, "rewrite docs/openapi.yaml")

func TestOpenAPIFileIsCurrent(t *testing.T) {
	want, err := control.OpenAPI()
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
		t.Errorf("run go test ./internal/control -update: %v\n%s", err, diff)
	}
}
