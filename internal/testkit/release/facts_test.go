package release

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// facts is a set of lines of the form "subject: what holds for it".
type facts map[string]bool

func (f facts) add(subject, format string, args ...any) {
	f[subject+": "+fmt.Sprintf(format, args...)] = true
}

// addJSON adds the path and the value of every leaf of a JSON text.
func (f facts) addJSON(t *testing.T, path string, text []byte) {
	t.Helper()
	f.addValue(path, parseJSON(t, text))
}

func (f facts) addValue(path string, value any) {
	switch value := value.(type) {
	case map[string]any:
		for key, item := range value {
			f.addValue(path+"."+key, item)
		}
	case []any:
		for i, item := range value {
			f.addValue(fmt.Sprintf("%s[%d]", path, i), item)
		}
	case string:
		f.add(path, "%q", value)
	default:
		f.add(path, "%v", value)
	}
}

// addShape adds the path and the JSON type of every leaf of a value.
func (f facts) addShape(path string, value any) {
	switch value := value.(type) {
	case map[string]any:
		for key, item := range value {
			f.addShape(path+"."+key, item)
		}
	case []any:
		for _, item := range value {
			f.addShape(path+"[]", item)
		}
	case string:
		f.add(path, "string")
	case json.Number:
		f.add(path, "number")
	case bool:
		f.add(path, "boolean")
	case nil:
		f.add(path, "null")
	}
}

func parseJSON(t *testing.T, text []byte) (value any) {
	t.Helper()
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.UseNumber()
	if err := decoder.Decode(&value); err != nil {
		t.Fatalf("%v: %.200s", err, text)
	}
	return value
}

// without returns the facts of f that other lacks, sorted.
func (f facts) without(other facts) []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(f)), func(fact string) bool { return other[fact] })
}

func readFacts(t *testing.T, path string) facts {
	t.Helper()
	read := facts{}
	for line := range strings.Lines(string(readFile(t, path))) {
		line = strings.TrimSpace(line)
		if line != "" && !strings.HasPrefix(line, "#") {
			read[line] = true
		}
	}
	return read
}

func writeFacts(t *testing.T, path string, f facts) {
	t.Helper()
	must(t, os.WriteFile(path, []byte(strings.Join(f.without(nil), "\n")+"\n"), 0o666))
}

func promisedFile(name string) string { return filepath.Join("testdata", "promised", name+".txt") }

// hold fails the test if a fact of the named list is not among today's. With -release it writes the list.
func hold(t *testing.T, name string, today facts) {
	t.Helper()
	if recording() {
		writeFacts(t, promisedFile(name), today)
	}
	promised := readFacts(t, promisedFile(name))
	if len(promised) == 0 {
		t.Fatalf("%s is empty", promisedFile(name))
	}
	for fact := range readFacts(t, filepath.Join("testdata", "corrected.txt")) {
		delete(promised, fact)
	}
	reportMissing(t, promised, today)
}

func reportMissing(t *testing.T, promised, today facts) {
	t.Helper()
	const mostShown = 30
	missing := promised.without(today)
	if len(missing) == 0 {
		return
	}
	added := today.without(promised)
	var report strings.Builder
	for _, fact := range missing[:min(len(missing), mostShown)] {
		fmt.Fprintf(&report, "\n- %s", fact)
		subject, _, _ := strings.Cut(fact, ": ")
		for _, other := range added {
			if strings.HasPrefix(other, subject+": ") {
				fmt.Fprintf(&report, "\n+ %s", other)
			}
		}
	}
	t.Errorf("%d facts of the release no longer hold (- the release, + today):%s", len(missing), &report)
}
