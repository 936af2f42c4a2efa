package scenarios_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/internal/spec/document"
	"github.com/pwslab/pwslab/internal/testkit/testenv"
)

func TestTheConformancePageAccountsForEachShall(t *testing.T) {
	row := regexp.MustCompile(`(?m)^\| ([\d.]+ \(\d+\)) \|[^|]+\| (?:Not covered|\[)`)
	for _, c := range []struct {
		file, heading string
		clauses       []string
	}{
		{"ts36413-v19.2.0.txt", "### TS 36.413 V19.2.0", []string{"8.12"}},
		{"ts36331-v15.14.0.txt", "### TS 36.331 V15.14.0", strings.Fields("5.2.1.3 5.2.1.4 5.2.1.5 5.2.2.2 5.2.2.3 5.2.2.4 5.2.2.17 5.2.2.18 5.2.2.19 5.3.2.3")},
	} {
		standard, err := document.Read(testenv.Shared(t, "spec-text", c.file))
		if err != nil {
			t.Fatal(err)
		}
		shalls, err := standard.Shalls(c.clauses...)
		if err != nil {
			t.Fatal(err)
		}
		var want, got []string
		for _, s := range shalls {
			want = append(want, fmt.Sprintf("%s (%d)", s.Clause, s.Index))
		}
		_, section, _ := strings.Cut(conformancePage(t), c.heading)
		section, _, _ = strings.Cut(section, "\n#")
		for _, match := range row.FindAllStringSubmatch(section, -1) {
			got = append(got, match[1])
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s has the sentences\n%q, and docs/conformance.md accounts for\n%q", c.file, want, got)
		}
	}
}
