package scenarios_test

import (
	"os"
	"path"
	"regexp"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/internal/scenario"
)

func conformancePage(t *testing.T) string {
	t.Helper()
	page, err := os.ReadFile("../docs/conformance.md")
	if err != nil {
		t.Fatal(err)
	}
	return string(page)
}

func TestTheConformancePageNamesTheWholeLibrary(t *testing.T) {
	builtIn, named := map[string]bool{}, map[string]bool{}
	for _, link := range regexp.MustCompile(`\]\(\.\./scenarios/([^)]+\.yaml)\)`).FindAllStringSubmatch(conformancePage(t), -1) {
		named[link[1]] = true
	}
	for _, s := range scenario.BuiltIn() {
		builtIn[s.Path] = true
		if folder := path.Dir(s.Path); folder != "." && folder != "bugs" && folder != "derived" && !named[s.Path] {
			t.Errorf("docs/conformance.md has no link to %s", s.Path)
		}
	}
	for name := range named {
		if !builtIn[name] {
			t.Errorf("docs/conformance.md names %s, which is no built-in scenario", name)
		}
	}
}

func TestTheConformancePageNamesRealTests(t *testing.T) {
	links := regexp.MustCompile(`\[(Test\w+)\]\((\.\./[^)]+)\)`).FindAllStringSubmatch(conformancePage(t), -1)
	if len(links) == 0 {
		t.Error("docs/conformance.md names no test")
	}
	for _, link := range links {
		if source, err := os.ReadFile(link[2]); err != nil || !strings.Contains(string(source), "func "+link[1]+"(") {
			t.Errorf("docs/conformance.md names %s, which %s does not have (%v)", link[1], link[2], err)
		}
	}
}
