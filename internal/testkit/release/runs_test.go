package release

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"encoding/csv"
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "record testdata/scenarios.sha256 from today's source")

// runAll plays scenarios and returns the folder of each run. A failed verdict is no error here.
func runAll(t *testing.T, dir string, scenarios ...string) []string {
	_, err := output(command(t, dir, append([]string{"run", "--out", "out"}, scenarios...)...))
	if exit, ok := errors.AsType[*exec.ExitError](err); !ok || exit.ExitCode() != 1 {
		must(t, err)
	}
	runs, err := filepath.Glob(filepath.Join(dir, "out", "*"))
	must(t, err)
	return runs
}

func TestTheBuiltInScenariosWriteTheRecordedBytes(t *testing.T) {
	t.Parallel()
	var names []string
	for line := range strings.Lines(string(pwslab(t, "", "list"))) {
		names = append(names, strings.Fields(line)[0])
	}
	today := facts{}
	for _, run := range runAll(t, t.TempDir(), names...) {
		for _, file := range []string{"events.jsonl", "trace.pcapng"} {
			today.add(filepath.Base(run)+"/"+file, "%x", sha256.Sum256(readFile(t, run, file)))
		}
	}
	table := filepath.Join("testdata", "scenarios.sha256")
	if *update {
		writeFacts(t, table, today)
	}
	recorded := readFacts(t, table)
	changed := facts{}
	for _, fact := range append(recorded.without(today), today.without(recorded)...) {
		file, _, _ := strings.Cut(fact, ": ")
		changed[file] = true
	}
	if len(changed) > 0 {
		t.Errorf("%d files are changed, new or gone. If that is meant, record them with -run BuiltIn -update:\n%s",
			len(changed), strings.Join(changed.without(nil), "\n"))
	}
}

// The release's library stands for what users have written, so it stays as it was when today's library changes.
func TestTheOldScenariosRunAndLogTheirFields(t *testing.T) {
	t.Parallel()
	if recording() {
		recordScenarios(t)
	}
	library, err := zip.OpenReader(stored("scenarios.zip"))
	must(t, err)
	defer library.Close()
	dir := t.TempDir()
	must(t, os.CopyFS(filepath.Join(dir, "scenarios"), library))

	logged := facts{}
	verdicts := facts{}
	for _, run := range runAll(t, dir, "scenarios") {
		for line := range bytes.Lines(readFile(t, run, "events.jsonl")) {
			event := parseJSON(t, line).(map[string]any)
			logged.addShape(fmt.Sprint("event ", event["event"]), event)
		}
		summary := parseJSON(t, readFile(t, run, "summary.json")).(map[string]any)
		verdicts.addValue(filepath.Base(run)+".passed", summary["passed"])
		warnings, _ := summary["warnings"].(map[string]any)
		for _, warning := range warnings {
			logged.addShape("summary.warnings.*", warning)
		}
		delete(summary, "warnings")
		logged.addShape("summary", summary)
	}
	hold(t, "log-fields", logged)
	hold(t, "verdicts", verdicts)
}

func recordScenarios(t *testing.T) {
	dir := t.TempDir()
	must(t, os.CopyFS(dir, os.DirFS(filepath.Join(source(t), "scenarios"))))
	code, err := fs.Glob(os.DirFS(dir), "*.go")
	must(t, err)
	for _, file := range code {
		must(t, os.Remove(filepath.Join(dir, file)))
	}
	var packed bytes.Buffer
	w := zip.NewWriter(&packed)
	must(t, w.AddFS(os.DirFS(dir)))
	must(t, w.Close())
	must(t, os.WriteFile(stored("scenarios.zip"), packed.Bytes(), 0o666))
}

func TestAnOldRunIsReadWhole(t *testing.T) {
	t.Parallel()
	if recording() {
		run := runAll(t, t.TempDir(), "etws-earthquake")[0]
		must(t, os.MkdirAll(stored("run"), 0o777))
		for _, file := range []string{"events.jsonl", "summary.json", "trace.pcapng"} {
			must(t, os.WriteFile(stored("run", file), readFile(t, run, file), 0o666))
		}
	}
	dir := t.TempDir()
	must(t, os.CopyFS(dir, os.DirFS(stored("run"))))

	today := facts{}
	today.addJSON(t, "check", pwslab(t, dir, "check", "events.jsonl", "--json"))
	for _, file := range []string{"events.jsonl", "trace.pcapng"} {
		rows, err := csv.NewReader(bytes.NewReader(pwslab(t, dir, "export", file))).ReadAll()
		must(t, err)
		for i, row := range rows[1:] {
			for column, cell := range row {
				if cell != "" {
					today.add(fmt.Sprintf("export %s %03d.%s", file, i+1, rows[0][column]), "%q", cell)
				}
			}
		}
	}
	hold(t, "old-run", today)

	pwslab(t, dir, "report", ".")
	page := string(readFile(t, dir, "report.html"))
	for _, want := range []string{"Earthquake warning", "Strong tremors will reach you", "expect_no: {event: alert, for: 5s}", "WriteReplaceWarningRequest", "ue-1"} {
		if !strings.Contains(page, want) {
			t.Errorf("the report lacks %q", want)
		}
	}
}
