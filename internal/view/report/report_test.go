package report

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/pwslab/pwslab/geo"
	"github.com/pwslab/pwslab/internal/record/rundir"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/summary"
)

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

// crowd writes a made-up run in which each eNB has one cell and one UE, which
// reads a segment in each round. The last UE breaks a rule in the last round.
// Every name and text ends in suffix.
func crowd(tb testing.TB, enbs, rounds int, suffix string) (dir string) {
	tb.Helper()
	name := func(kind string, i int) node.Name { return node.Name(fmt.Sprint(kind, "-", i, suffix)) }
	mme, warning, end := name("mme", 0), "flood"+suffix, lte.Time(1000+320*rounds)
	var log []byte
	emit := func(at lte.Time, e node.Event) {
		e.At, e.Wall, e.MessageID, e.Serial = at, time.UnixMilli(int64(at)), 4371, 0x4000
		log = append(e.AppendJSON(log), '\n')
	}
	s := &summary.Summary{
		Format: summary.Format, Name: "Crowd" + suffix, Description: suffix, File: "crowd.yaml" + suffix, Duration: end,
		Notices: []string{"notice" + suffix},
		Steps:   []summary.Step{{Step: 1, Text: "expect" + suffix, Verdict: summary.Fail, At: end, Detail: "detail" + suffix}},
		Checks:  []summary.Check{{UE: name("ue", enbs-1), Violations: []summary.Violation{{Rule: "rhythm", At: end - 320, Text: "late" + suffix}}}},
		Warnings: map[string]*summary.Warning{warning: {
			MessageID: 4371, Serial: 0x4000, Text: "text" + suffix, Delivered: true, Cells: enbs, CellsInArea: enbs + 1, CellsFailed: 1,
			FailedCells: []node.Name{name("cell", 0)}, UEsInArea: enbs, UEsAlerted: enbs,
			Latency: summary.Latency{P50: 900, P95: 900, Max: 900, Histogram: []int{0, enbs}, BinWidth: 500},
			Shapes:  geo.Area{Circles: []geo.Circle{{Centre: geo.Point{Lon: 180}, Radius: 3000}}},
		}},
		Network: summary.Network{CBCs: []node.Name{"cbc"}, MMEs: []summary.MME{{Name: mme, Pool: "pool" + suffix}}, ENBs: enbs, Cells: enbs, UEs: enbs,
			Map: []summary.MapCell{
				{Name: name("cell", 0), At: geo.Point{Lon: 179.99}, Radius: 900, Failed: []string{warning}},
				{Name: name("cell", 1), At: geo.Point{Lon: -179.99}, Radius: 900, Broadcast: []string{warning}},
			}},
	}
	for i := range enbs {
		emit(0, node.Event{Node: name("cell", i), Type: node.CellConfig, CellSettings: &node.CellSettings{ENB: name("enb", i)}})
		emit(0, node.Event{Node: name("ue", i), Type: node.Camped, Cell: name("cell", i)})
	}
	emit(1, node.Event{Node: "cbc", Type: node.Submitted, Request: node.Write, Warning: warning, Text: "text" + suffix})
	for i := range enbs {
		emit(2, node.Event{Node: mme, Type: node.Send, Protocol: node.S1AP, Peer: name("enb", i), Message: "Request", Bytes: []byte{0, byte(i)}})
	}
	for i := range enbs {
		emit(80, node.Event{Node: name("cell", i), Type: node.BroadcastStart, SIB: 12, Repeat: 5000, Segments: 3})
	}
	for i := range enbs {
		emit(900, node.Event{Node: name("ue", i), Type: node.Alert, Kind: node.KindCMAS, Text: "אזהרה" + suffix, Language: "he" + suffix})
	}
	for round := range rounds {
		for i := range enbs {
			emit(lte.Time(1000+320*round), node.Event{Node: name("ue", i), Type: node.SIB12, Cell: name("cell", i), Segment: round % 3, Bytes: make([]byte, 100)})
		}
	}
	emit(end, node.Event{Node: node.Lab, Type: node.Verdict, Step: 1, Text: "expect" + suffix, Reason: "detail" + suffix})
	emit(end, node.Event{Node: node.Lab, Type: node.RunEnd})
	dir = tb.TempDir()
	must(tb, os.WriteFile(filepath.Join(dir, rundir.EventsFile), log, 0o600))
	must(tb, rundir.WriteSummary(dir, s))
	return dir
}

func draw(t *testing.T, dir string) []byte {
	t.Helper()
	must(t, Write(dir))
	page, err := os.ReadFile(filepath.Join(dir, rundir.ReportFile))
	must(t, err)
	return page
}

func TestALargeRunIsSummarisedAndSaysSo(t *testing.T) {
	t.Parallel()
	d, err := collect(crowd(t, 300, 80, ""), newLimits(1))
	must(t, err)
	if len(d.Lanes) != 6 || len(d.UEs) != 200 || !slices.Contains(d.UEs, "ue-299") || len(d.Events) > 15000 {
		t.Errorf("%d lanes, %d events and the UEs %v", len(d.Lanes), len(d.Events), d.UEs)
	}
	said := strings.Join(d.Omissions, "\n")
	for _, want := range []string{"shows 6 of 302 nodes", "shows 200 of the logged UEs", "events are left out"} {
		if !strings.Contains(said, want) {
			t.Errorf("want %q in:\n%s", want, said)
		}
	}
	events, err := json.Marshal(d.Events)
	must(t, err)
	for _, want := range []string{`{"t_ms":26280,"node":"ue-299"`, `"event":"verdict"`, `"node":"cell-299","event":"broadcast_start"`} {
		if !bytes.Contains(events, []byte(want)) {
			t.Errorf("the failure's event %s was dropped", want)
		}
	}
}

func TestLongNamesStillFit(t *testing.T) {
	t.Parallel()
	if page := draw(t, crowd(t, 20, 40, strings.Repeat("<", 600))); len(page) >= 5e6 || !bytes.Contains(page, []byte("The air timeline shows 12 of the logged UEs")) {
		t.Errorf("the page has %d bytes", len(page))
	}
}

func TestTheSameLogGivesTheSamePageHoweverItIsSaved(t *testing.T) {
	t.Parallel()
	dir := crowd(t, 3, 5, "")
	want := draw(t, dir)
	path := filepath.Join(dir, rundir.EventsFile)
	log, err := os.ReadFile(path)
	must(t, err)
	must(t, os.WriteFile(path, []byte("\ufeff"+strings.NewReplacer("\n", "\r\n", `":`, `": `).Replace(string(log))), 0o600))
	if !bytes.Equal(draw(t, dir), want) {
		t.Error("a BOM, CRLF and spaces changed the page")
	}
	var sorted bytes.Buffer
	for line := range bytes.Lines(log) {
		var fields map[string]json.RawMessage
		must(t, json.Unmarshal(line, &fields))
		must(t, json.NewEncoder(&sorted).Encode(fields)) // in alphabetical order
	}
	must(t, os.WriteFile(path, sorted.Bytes(), 0o600))
	if !bytes.Equal(draw(t, dir), want) {
		t.Error("the order of the fields changed the page")
	}
	must(t, os.WriteFile(path, log[:len(log)-9], 0o600))
	if !bytes.Contains(draw(t, dir), []byte("ends in the middle of a line")) {
		t.Error("the page keeps quiet about a torn log")
	}
	must(t, os.WriteFile(path, append([]byte("\nhello\n"), log...), 0o600))
	if err := Write(dir); !errors.Is(err, ErrInput) || !strings.Contains(err.Error(), "events.jsonl:2: ") {
		t.Errorf("a bad line gave %v", err)
	}
}

// FuzzPeek holds the quick reader to what encoding/json reads.
func FuzzPeek(f *testing.F) {
	f.Add(int64(5), "cbc", "mme-a", `,"peer":"x"`)
	f.Add(int64(0), `a"b`, `c\`, "")
	f.Fuzz(func(t *testing.T, at int64, name, peer, reason string) {
		e := node.Event{At: lte.Time(at), Node: node.Name(name), Type: node.Notice, Peer: node.Name(peer), Reason: reason}
		(&entry{Line: rundir.Line{Text: []byte(reason)}}).peek()
		en := entry{Line: rundir.Line{Text: e.AppendJSON(nil)}}
		peeked, rest, ok := en.peek()
		if !ok || !en.peekPeer(rest) {
			return
		}
		must(t, json.Unmarshal(en.Text, &e))
		if en.at != e.At || string(peeked) != string(e.Node) || en.peer != e.Peer || en.typ != e.Type {
			t.Errorf("read %+v from %s", en, en.Text)
		}
	})
}

func BenchmarkWrite(b *testing.B) {
	for _, size := range [][2]int{{1, 50}, {10_000, 95}} {
		b.Run(fmt.Sprint("events=", size[0]*(size[1]+5)), func(b *testing.B) {
			dir := crowd(b, size[0], size[1], "")
			b.ReportAllocs()
			for b.Loop() {
				must(b, Write(dir))
			}
		})
	}
}
