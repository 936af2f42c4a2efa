package docs_test

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var (
	fencedCode  = regexp.MustCompile("(?ms)^```.*?^```")
	inlineCode  = regexp.MustCompile("`[^`\n]*`")
	link        = regexp.MustCompile(`\]\(([^)\s]+)\)`)
	heading     = regexp.MustCompile(`(?m)^#+ (.*)$`)
	punctuation = regexp.MustCompile(`[^\pL\pN_ -]`)
	packagePath = regexp.MustCompile(`\binternal(/[a-z0-9]+)+`)
)

func read(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(text), "\r\n", "\n")
}

func pages(t *testing.T) []string {
	t.Helper()
	names, err := filepath.Glob("*.md")
	if err != nil || len(names) == 0 {
		t.Fatalf("no pages found (%v)", err)
	}
	return names
}

// anchors returns the names that GitHub gives to a page's headings.
func anchors(page string) []string {
	var names []string
	for _, h := range heading.FindAllStringSubmatch(fencedCode.ReplaceAllString(page, ""), -1) {
		words := punctuation.ReplaceAllString(strings.ToLower(h[1]), "")
		names = append(names, strings.ReplaceAll(words, " ", "-"))
	}
	return names
}

func TestEveryLinkLeadsSomewhere(t *testing.T) {
	for _, page := range append(pages(t), "../README.md") {
		prose := inlineCode.ReplaceAllString(fencedCode.ReplaceAllString(read(t, page), ""), "")
		for _, l := range link.FindAllStringSubmatch(prose, -1) {
			if strings.Contains(l[1], "://") {
				continue
			}
			file, anchor, _ := strings.Cut(l[1], "#")
			target := page
			if file != "" {
				target = filepath.Join(filepath.Dir(page), file)
			}
			if _, err := os.Stat(target); err != nil {
				t.Errorf("%s links to %s, which does not exist", page, l[1])
			} else if anchor != "" && !slices.Contains(anchors(read(t, target)), anchor) {
				t.Errorf("%s links to %s, but that page has no such heading", page, l[1])
			}
		}
	}
}

func TestEveryPackageThatIsNamedExists(t *testing.T) {
	for _, page := range append(pages(t), "../README.md") {
		for _, path := range packagePath.FindAllString(read(t, page), -1) {
			_, asFolder := os.Stat("../" + path)
			files, _ := filepath.Glob("../" + path + "[._]*")
			if asFolder != nil && len(files) == 0 {
				t.Errorf("%s names %s, which does not exist", page, path)
			}
		}
	}
}

func TestTheREADMEListsEveryPage(t *testing.T) {
	_, index, _ := strings.Cut(read(t, "../README.md"), "\n## Docs\n")
	for _, page := range pages(t) {
		if !strings.Contains(index, "(docs/"+page+")") {
			t.Errorf("the README's index lacks docs/%s", page)
		}
	}
}
