package scenario

import (
	"path/filepath"
	"testing"

	"github.com/pwslab/pwslab/internal/testkit/testenv"
)

func TestSharedExamplesLoad(t *testing.T) {
	sources, err := Find([]string{filepath.Clean(testenv.Shared(t, "examples"))})
	if err != nil {
		t.Fatal(err)
	}
	for _, source := range sources {
		s, err := source.Load()
		if err != nil {
			t.Error(err)
		} else if len(s.Steps) == 0 || len(s.Notices) > 0 {
			t.Errorf("%s has %d steps and the notices %q", source.Path, len(s.Steps), s.Notices)
		}
		if text, _ := source.Read(); !fitsSchema(t, text) {
			t.Errorf("%s does not fit the schema", source.Path)
		}
	}
}
