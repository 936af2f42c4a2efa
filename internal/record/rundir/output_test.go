package rundir

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/gopacket/gopacket/pcapgo"
	"golang.org/x/text/encoding/unicode"

	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/summary"
)

var (
	wall   = time.Date(2026, 1, 1, 0, 0, 1, 289e6, time.UTC)
	paging = node.Event{At: 1289, Wall: wall, Node: "ue-1", Type: node.Paging, ETWS: true, Cell: "hills", SFN: 128, Subframe: 9, Bytes: []byte{8}}
	alert  = node.Event{At: 1289, Wall: wall, Node: "ue-1", Type: node.Alert, Kind: "cmas", MessageID: 4370, Serial: 0x4010, Text: "Go\x1b[2J up\nnow"}
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func writeRun(t *testing.T, dir string, o Options, events ...node.Event) {
	t.Helper()
	r, err := Open(dir, o)
	must(t, err)
	for _, e := range events {
		must(t, r.Write(&e))
	}
	must(t, r.Close())
}

func read(t *testing.T, elem ...string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(elem...))
	must(t, err)
	return data
}

func readAll(data []byte) (events []node.Event, _ error) {
	for e, err := range ReadEvents(bytes.NewReader(data), "log") {
		if err != nil {
			return events, err
		}
		events = append(events, *e)
	}
	return events, nil
}

func countPackets(t *testing.T, dir string) (n int) {
	t.Helper()
	r, err := pcapgo.NewNgReader(bytes.NewReader(read(t, dir, CaptureFile)), pcapgo.DefaultNgReaderOptions)
	must(t, err)
	for ; ; n++ {
		if _, _, err := r.ReadPacketData(); errors.Is(err, io.EOF) {
			return n
		} else if err != nil {
			t.Fatal(err)
		}
	}
}

func TestRunWritesItsFiles(t *testing.T) {
	dir := t.TempDir()
	writeRun(t, dir, Options{UEs: []node.Name{"ue-1", "quiet"}}, paging, alert)
	events, err := readAll(read(t, dir, EventsFile))
	must(t, err)
	if diff := cmp.Diff([]node.Event{paging, alert}, events); diff != "" {
		t.Error(diff)
	}
	want := `2026-01-01 00:00:01.289      1.289 s  ue-1  paging           128.9  etws=true cmas=false cell=hills
2026-01-01 00:00:01.289      1.289 s  ue-1  alert                   kind=cmas message_id=4370 serial=0x4010 text="Go\u001b[2J up\nnow"
`
	if diff := cmp.Diff(want, string(read(t, dir, "ue", "ue-1.log"))); diff != "" {
		t.Error(diff)
	}
	if len(read(t, dir, "ue", "quiet.log")) != 0 || countPackets(t, dir) != 1 {
		t.Error("want an empty log for the quiet UE, and one packet")
	}
}

func TestOnlyOurStaleFilesGo(t *testing.T) {
	dir := t.TempDir()
	writeRun(t, dir, Options{UEs: []node.Name{"ue-1", "quiet"}}, paging)
	for _, name := range []string{ReportFile, SummaryFile, "notes.txt", "ue/modem.log"} {
		must(t, os.WriteFile(filepath.Join(dir, name), []byte("text"), 0o600))
	}
	writeRun(t, dir, Options{})
	top, _ := filepath.Glob(filepath.Join(dir, "*.*"))
	ues, _ := filepath.Glob(filepath.Join(dir, "ue", "*"))
	got := strings.ReplaceAll(strings.Join(append(top, ues...), " "), dir+"/", "")
	if want := "events.jsonl notes.txt trace.pcapng ue/modem.log"; got != want || countPackets(t, dir) != 0 {
		t.Errorf("left %s, want %s and an empty capture", got, want)
	}
}

func TestAppendMendsTornFiles(t *testing.T) {
	dir, o := t.TempDir(), Options{UEs: []node.Name{"ue-1"}, Append: true}
	writeRun(t, dir, o, paging, paging)
	for _, name := range []string{EventsFile, CaptureFile, "ue/ue-1.log"} {
		must(t, os.Truncate(filepath.Join(dir, name), int64(len(read(t, dir, name))-7)))
	}
	if events, err := readAll(read(t, dir, EventsFile)); len(events) != 1 || !errors.Is(err, ErrTorn) {
		t.Errorf("a torn log gave %d events and %v", len(events), err)
	}
	writeRun(t, dir, o, paging)
	events, err := readAll(read(t, dir, EventsFile))
	must(t, err)
	line := string(AppendText(nil, &paging, 0))
	if len(events) != 2 || countPackets(t, dir) != 2 || string(read(t, dir, "ue/ue-1.log")) != line+line {
		t.Error("want two whole records in each file")
	}
}

func TestFileNames(t *testing.T) {
	var names FileNames
	for _, c := range [][2]string{
		{"ue-1", "ue-1"}, {"UE-1", "UE-1~2"}, {"ue-1~2", "ue-1_2"}, {"../../etc", "_._.._etc"}, {"..", "__"}, {"", "_"},
		{`a\b`, "a_b"}, {"a/b", "a_b~2"}, {"NUL", "_NUL"}, {"com1.x", "_com1.x"}, {"港", "港"},
		{"\u00e9", "\u00e9"}, {"E\u0301", "E\u0301~2"},
		{strings.Repeat("x", 300), strings.Repeat("x", 200)}, {strings.Repeat("x", 301), strings.Repeat("x", 200) + "~2"},
	} {
		if got := names.For(c[0]); got != c[1] {
			t.Errorf("%q became %q, want %q", c[0], got, c[1])
		}
	}
}

func TestReadEventsAsSaved(t *testing.T) {
	line := string(alert.AppendJSON(nil))
	utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(line + "\r\n")
	must(t, err)
	for _, log := range []string{line, "\ufeff" + line + "\r\n\r\n", utf16} {
		if events, err := readAll([]byte(log)); err != nil || !cmp.Equal(events, []node.Event{alert}) {
			t.Errorf("%q gave %v, %v", log, events, err)
		}
	}
	if events, err := readAll([]byte(line + "\r" + line + "\r")); err != nil || len(events) != 2 {
		t.Errorf("lines that end in CR gave %v, %v", events, err)
	}
	for log, want := range map[string]string{
		line + "\nhello\n":           "log:2: not an event",
		`{"t_ms":"soon"}`:            "log:1: t_ms cannot be this string",
		`{"node":"a","event":"foo"}`: "log:1: an event needs t_ms",
	} {
		if _, err := readAll([]byte(log)); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q gave %v, want %s", log, err, want)
		}
	}
}

func FuzzReadEvents(f *testing.F) {
	f.Add(alert.AppendJSON(nil))
	f.Add([]byte(`{"t_ms":0,"node":"c","event":"cell_config"}`))
	f.Fuzz(func(t *testing.T, data []byte) {
		events, _ := readAll(data)
		for _, e := range events {
			e.AppendJSON(nil)
			if text := AppendText(nil, &e, 8); bytes.ContainsAny(text[:len(text)-1], "\n\x1b") {
				t.Errorf("%q is not one safe line", text)
			}
		}
	})
}

func TestSummaryRoundTrip(t *testing.T) {
	dir := t.TempDir()
	must(t, WriteSummary(dir, &summary.Summary{Format: summary.Format, Name: "<a>"}))
	s, err := ReadSummary(dir)
	must(t, err)
	if s.Name != "<a>" || s.Steps == nil || s.Checks == nil || s.Warnings == nil {
		t.Errorf("read %+v", s)
	}
}

func TestJUnit(t *testing.T) {
	path := filepath.Join(t.TempDir(), "new", "junit.xml")
	must(t, WriteJUnit(path, []*summary.Summary{
		{File: "bad.yaml", Error: "bad.yaml:3:1: unknown key <\x1b>"},
		{File: "a.yaml", Name: "A", Error: "interrupted", Steps: []summary.Step{
			{Step: 1, Text: "warn", Verdict: summary.Pass},
			{Step: 2, Text: "expect", Verdict: summary.Fail, Detail: "none\nat all"},
			{Step: 3, Text: "wait", Verdict: summary.Skipped},
		}, Checks: []summary.Check{{UE: "ue-1", Violations: []summary.Violation{{Rule: "stray", At: 5, Text: "paged"}}}}},
	}))
	var all junitSuites
	must(t, xml.Unmarshal(read(t, path), &all))
	got := fmt.Sprint(all.junitCounts, all.Suites[0].Cases[0].Error, all.Suites[1].Cases[1].Failure.Message, all.Suites[1].Cases[3].Failure.Text)
	if want := `{6 2 2 1} &{bad.yaml:3:1: unknown key <\x1b> bad.yaml:3:1: unknown key <\x1b>}nonestray at 0.005 s: paged`; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestTextInventsNoPlaceOnTheAir(t *testing.T) {
	got := string(AppendText(nil, &node.Event{At: 5, Node: "ue", Type: node.Paging, ETWS: true}, 0))
	if want := "0.005 s  ue  paging                  etws=true cmas=false\n"; !strings.HasSuffix(got, want) {
		t.Errorf("got %q, want it to end in %q", got, want)
	}
}
