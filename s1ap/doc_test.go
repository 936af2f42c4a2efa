package s1ap_test

import (
	"os"
	"reflect"
	"regexp"
	"slices"
	"testing"

	"github.com/pwslab/pwslab/s1ap"
)

// The documentation of an alias does not show its fields, so its comment lists
// them. The comments of sbcap and rrc come from the same template.
func TestTheCommentOfAnAliasListsItsFields(t *testing.T) {
	source, err := os.ReadFile("api_gen.go")
	if err != nil {
		t.Fatal(err)
	}
	fieldLine := regexp.MustCompile(`(?m)^//\t\t(\w+)`)
	for _, value := range []any{s1ap.BitString{}, s1ap.UnknownAlternative{}, s1ap.Header{}, s1ap.Irregular{}, s1ap.RawIE{}, s1ap.Finding{}} {
		typ := reflect.TypeOf(value)
		comment := regexp.MustCompile(`(//.*\r?\n)+type ` + typ.Name() + ` = `).Find(source)
		var listed, fields []string
		for _, match := range fieldLine.FindAllSubmatch(comment, -1) {
			listed = append(listed, string(match[1]))
		}
		for _, f := range reflect.VisibleFields(typ) {
			fields = append(fields, f.Name)
		}
		if !slices.Equal(listed, fields) {
			t.Errorf("the comment of %s lists %v, but its fields are %v", typ.Name(), listed, fields)
		}
	}
}
