package yamltree

import (
	"fmt"
	"io/fs"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pwslab/pwslab/scenarios"
)

// The library, reading the whole file, is the judge of every value and position.
func TestPiecesReadAsTheWholeDoes(t *testing.T) {
	texts := map[string]string{
		"json":     `{"a":[1,2,{"b":"x,]\"y"},[3,4,5]],"c":{"d":[[1,2],[3,4]],"e":'it''s, so'}}`,
		"markers":  "# top\n---\na:\n- 1\n- - 2\n  - 3\n- b: 1\n  c: [1, 2]\nd: 4\n...\n",
		"anchors":  "a: &x\n  p: 1\n  q: [1, 2, 3]\nb: &y [1, 2, 3, &z \"a, b\"]\nc:\n  <<: *x\n  r: *y\n  s: *z\n",
		"comments": "a: [ # one, ]\n  it's, b, # two\n  {c: d, e: f},\n]\nb: |\n  x: 1\n  - y, z\n\n  # kept\nc: gate #5\n",
		"flush":    "a: [\n{b: 1, c: 2},\n{b: é, c: 4}\n]\n\"k: 1\": {u: http://x, v: [1, 2, 3]}\n",
	}
	err := fs.WalkDir(scenarios.FS(), ".", func(path string, _ fs.DirEntry, err error) error {
		if strings.HasSuffix(path, ".yaml") {
			data, err := fs.ReadFile(scenarios.FS(), path)
			texts[path] = string(data)
			return err
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	for name, text := range texts {
		whole, err := parse(name, []byte(text), MaxValues, MaxValues)
		if err != nil {
			t.Fatal(err)
		}
		for _, marks := range []int{2, 12} {
			cut, err := parse(name, []byte(text), marks, MaxValues)
			if err != nil {
				t.Errorf("in pieces of %d: %v", marks, err)
			} else if diff := cmp.Diff(describe(whole), describe(cut)); diff != "" {
				t.Errorf("%s in pieces of %d:\n%s", name, marks, diff)
			}
		}
	}
}

func describe(n *Node) []string {
	lines := []string{fmt.Sprintf("%v %d %q %q %t %q", n.Position, n.Kind, n.Key, n.Text, n.Quoted, n.CutAt)}
	for _, item := range n.Items {
		lines = append(lines, describe(item)...)
	}
	for _, p := range n.Pairs {
		lines = append(append(lines, describe(p.Key)...), describe(p.Value)...)
	}
	return lines
}

func TestLargeFilesAreRefusedByAStatedLimit(t *testing.T) {
	for text, want := range map[string]string{
		"a: [" + strings.Repeat("1,", MaxItems) + "1]":         "more than 200000 items",
		strings.Repeat("- 1\n", MaxItems+1):                    "more than 200000 items",
		strings.Repeat("- [1,1,1,1,1,1,1,1,1]\n", 25_000):      "too many items in all",
		"a: !!seq [" + strings.Repeat("1,", maxUncut) + "1]":   "cannot be read in pieces",
		"a: 1\nb: [" + strings.Repeat("1,", maxUncut):          "f:2:4: not valid YAML: this [ is not closed",
		strings.Repeat("- 1\n", pieceMarks) + "---\n- 2\n":     "f:4001:1: a second YAML document",
		strings.Repeat("- 1\n", pieceMarks) + "- a: b: c\n- 1": "f:4001:6: not valid YAML",
	} {
		if _, err := Parse("f", []byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.20q: got %v, want %s", text, err, want)
		}
	}
}
