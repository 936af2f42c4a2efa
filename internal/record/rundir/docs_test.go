package rundir

import (
	"slices"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/internal/testkit/testenv"
	"github.com/pwslab/pwslab/node"
)

func TestDocsListEveryEventWithItsFields(t *testing.T) {
	page := string(read(t, testenv.Root(t), "docs", "outputs.md"))
	_, page, _ = strings.Cut(page, "### CBC, MME and eNB")
	page, _, _ = strings.Cut(page, "### Shared fields")
	documented := map[node.Type][]string{}
	for line := range strings.Lines(strings.NewReplacer("`", "", "?", "", ",", "").Replace(page)) {
		if cells := strings.Split(line, "|"); len(cells) == 5 {
			for typ := range strings.FieldsSeq(cells[1]) {
				documented[node.Type(typ)] = strings.Fields(cells[2])
			}
		}
	}
	for _, typ := range node.Types() {
		if fields, ok := documented[typ]; !ok || !slices.Equal(fields, typ.Fields()) {
			t.Errorf("docs/outputs.md gives %s the fields %v, want %v", typ, fields, typ.Fields())
		}
	}
}
