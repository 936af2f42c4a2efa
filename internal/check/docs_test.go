package check_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/internal/check"
	"github.com/pwslab/pwslab/internal/testkit/testenv"
)

func TestTheManualHasEveryRuleAndFault(t *testing.T) {
	page, err := os.ReadFile(filepath.Join(testenv.Root(t), "docs", "checking.md"))
	if err != nil {
		t.Fatal(err)
	}
	row := func(name string) string {
		return regexp.MustCompile("(?m)^\\| `" + name + "` .*").FindString(string(page))
	}
	for _, rule := range check.Rules() {
		if text := row(string(rule)); text == "" || !strings.Contains(text, rule.Flag()) {
			t.Errorf("no row for %s", rule.Title())
		}
	}
	for kind, rules := range caughtBy {
		for _, rule := range rules {
			if !strings.Contains(row(string(kind)), "`"+string(rule)+"`") {
				t.Errorf("the row of %s lacks %s", kind, rule)
			}
		}
	}
}
