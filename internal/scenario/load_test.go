package scenario

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io/fs"
	"strings"
	"testing"
	"testing/fstest"
	"unicode/utf16"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/geo"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/text/textfile"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// small is a network on one line, so that what follows it starts on line 2.
const small = "network: {mmes: [{name: mme-a}], enbs: [{name: enb-1, cells: [{name: bay, tac: 7, at: [35, 139], radius: 500}]}], " +
	"ues: [{name: ue-1, cell: bay}]}\n"

func files(namesAndTexts ...string) fs.FS {
	fsys := fstest.MapFS{}
	for i := 0; i < len(namesAndTexts); i += 2 {
		fsys[namesAndTexts[i]] = &fstest.MapFile{Data: []byte(namesAndTexts[i+1])}
	}
	return fsys
}

func load(t testing.TB, text string, others ...string) *model.Scenario {
	t.Helper()
	s, err := LoadFS(files(append(others, "s.yaml", text)...), "s.yaml")
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func same[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

const clean = `network:
  plmn: 001-01
  mmes:
    - name: mme-a
  enbs:
    - name: enb-1
      id: 411
      id_type: long_macro
      radio: {paging_cycle: 1280ms, duplex: tdd}
      cells: [{name: bay, tac: 10}]
  ues:
    - {name: ue-1, cell: bay, imsi: "001010123456701", state: connected}
warnings:
  quake:
    type: earthquake_and_tsunami
    text: |-
      Aléa
      地震
    repeat: 90s
steps:
  - warn: quake
  - expect: {node: ue-1, event: alert, kind: primary}
`

func inUTF16(text string, order binary.AppendByteOrder) (b []byte) {
	for _, unit := range utf16.Encode([]rune(text)) {
		b = order.AppendUint16(b, unit)
	}
	return b
}

func TestFilesAsPeopleSaveAndTypeThem(t *testing.T) {
	edit := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(clean) }
	want := load(t, clean)
	same(t, "IMSI", want.Network.UEs[0].IMSI, "001010123456701")
	same(t, "text", want.Warnings[0].Text, "Aléa\n地震")
	for name, text := range map[string]string{
		"BOM":             "\uFEFF" + clean,
		"CRLF":            edit("\n", "\r\n"),
		"UTF-16LE, CRLF":  string(inUTF16("\uFEFF"+edit("\n", "\r\n"), binary.LittleEndian)),
		"UTF-16BE":        string(inUTF16("\uFEFF"+clean, binary.BigEndian)),
		"idle tabs":       edit("steps:", "\t\n\t# The steps.\n  \t\nsteps:\t# a\tb", "plmn: ", "plmn:\t"),
		"document marks":  "---\n" + clean + "...\n",
		"keys in case":    edit("network:", "Network:", "plmn:", "PLMN:", "id_type:", "ID-Type:", "warn:", "WARN:", "event:", "Event:"),
		"values in case":  edit("tdd", "TDD", "connected", "Connected", "earthquake_and_tsunami", "Earthquake-And-Tsunami", "alert", "ALERT", "primary", "Primary"),
		"names in case":   edit("warn: quake", "warn: Quake", "cell: bay", "cell: BAY", "node: ue-1", "node: UE-1"),
		"PLMN with slash": edit("001-01", "001/01"),
		"PLMN as digits":  edit("001-01", "00101"),
		"unquoted IMSI":   edit(`"001010123456701"`, "001010123456701"),
		"durations":       edit("1280ms", "1.28s", "90s", "1m 30 sec"),
		"numbers":         edit("411", "0x19B", "tac: 10", "tac: 010"),
	} {
		t.Run(name, func(t *testing.T) {
			options := cmp.Options{cmpopts.IgnoreUnexported(model.Network{}, model.Crowd{}, model.Match{}), cmpopts.IgnoreFields(model.Step{}, "At", "Text")}
			if diff := cmp.Diff(want, load(t, text), options); diff != "" {
				t.Error(diff)
			}
		})
	}
}

func TestNoTextIsCutSilently(t *testing.T) {
	for written, want := range map[string]struct{ text, notice string }{
		"Go to gate #5 now":          {"Go to gate", `ends before "#5 now"`},
		"'Go to gate #5'":            {"Go to gate #5", ""},
		"Go. # a comment":            {"Go.", ""},
		"Go.\n    #repeat: 5s":       {"Go.", ""},
		"'a\tb'":                     {"a\tb", ""},
		`"a\tb"`:                     {"a\tb", ""},
		"|- # a comment\n      a\tb": {"a\tb", ""},
	} {
		s := load(t, small+"warnings:\n  w:\n    message_id: 4370\n    text: "+written+"\n")
		same(t, written, s.Warnings[0].Text, want.text)
		if got := strings.Join(s.Notices, ""); !strings.Contains(got, want.notice) || (got == "") != (want.notice == "") {
			t.Errorf("%s: got the notice %q, want %q", written, got, want.notice)
		}
	}
}

func TestWarningDefaults(t *testing.T) {
	s := load(t, small+`warnings:
  primary: {type: tsunami}
  cmas: {message_id: 4370, text: Go., area: {circle: {at: [35, 139], radius: 2km}}}
steps:
  - warn: {warning: cmas, from: mme-a}
  - update: {warning: cmas, text: Stay.}
  - kill: cmas`)
	primary, cmas := s.Warnings[0], s.Warnings[1]
	same(t, "primary", []any{primary.MessageID, primary.Repeat, primary.Concurrent}, []any{cbs.MessageID(4353), lte.Duration(0), false})
	same(t, "cmas", []any{cmas.Repeat, cmas.Broadcasts, cmas.Concurrent, cmas.Text}, []any{10 * lte.Second, uint16(1), true, "Go."})
	same(t, "cells", cmas.Area.Cells, []lte.ECGI{s.Network.Cells()[0].ECGI})
	if area, err := geo.DecodeCoordinates(cmas.Coordinates); err != nil || len(area.Circles) != 1 || area.Circles[0].Radius < 2000 {
		t.Errorf("the coordinates give %v, %v", area, err)
	}
	kill := s.Steps[2].Action.Kill
	same(t, "kill", []string{string(kill.From), kill.Warning.Text}, []string{"mme-a", "Stay."})
}

func TestFleetsSpreadOverTheirBounds(t *testing.T) {
	s := load(t, `network:
  mmes: [{name: mme-a}]
  fleets: [{name: north, enbs: 100, ues_per_cell: 2, bounds: [[50, 10], [51, 11]]}]
warnings:
  west: {type: test, area: {polygon: [[49, 9], [52, 9], [52, 10.5], [49, 10.5]]}}
steps:
  - power_off: north-1-cell-2-ue-2`)
	if n := len(s.Warnings[0].Area.Cells); n < 140 || n > 190 {
		t.Errorf("the western half has %d of 300 cells", n)
	}
	same(t, "UEs that left their crowd", len(s.Network.UEs), 2)
	same(t, "tracking areas", []lte.TAC{s.Network.ENBs[49].Cells[0].TAC, s.Network.ENBs[50].Cells[0].TAC}, []lte.TAC{1, 2})
}

func TestCellPlan(t *testing.T) {
	n := load(t, "network: shared/net.yaml",
		"shared/net.yaml", `mmes: [{name: mme-a}]
enbs: [{name: listed, cells: [{name: own}]}]
ues: [{name: ue-1, cell: hills}]
cell_plan: {file: cells.csv, radius: 2km, ues_per_cell: 1}`,
		"shared/cells.csv", "name;plmn;enb;cell;tac;lat;lon;radius\nharbour;262-01;1;1;7;53,5;9,9;900\nhills;262-01;1;2;8;53,6;9,9;\nother;262-02;1;1;7;;;\n",
	).Network
	same(t, "PLMN", n.PLMN.String(), "262-01")
	same(t, "PLMNs served", len(n.MMEs[0].PLMNs), 2)
	same(t, "the allocated id", n.ENB("listed").ID.ID, 2)
	hills, enb := n.Cell("hills")
	same(t, "hills", []any{hills.ECGI.Cell, hills.TAC, *hills.Coverage, len(enb.Cells), enb.Quiet},
		[]any{lte.CellID(258), lte.TAC(8), geo.Circle{Centre: geo.Point{Lat: 53.6, Lon: 9.9}, Radius: 2000}, 2, false})
	same(t, "a UE of the plan", n.Role("harbour-ue-1"), node.RoleUE)
}

func TestEntryPointsOfARunningNetwork(t *testing.T) {
	n, err := ParseNetwork("test", []byte("{mmes: [{name: mme-a}], enbs: [{name: enb-1, cells: [{name: cell-1}]}], ues: [{name: ue-1, cell: cell-1}]}"))
	if err != nil {
		t.Fatal(err)
	}
	w, err := ParseWarning(n, "storm", []byte(`{"message_id": 4371, "text": "Storm", "area": {"cells": ["cell-1"]}}`))
	if err != nil {
		t.Fatal(err)
	}
	a, err := ParseAction(n, []*model.Warning{w}, []byte("update: {warning: storm, repeat: 20s}"))
	if err != nil {
		t.Fatal(err)
	}
	if u := a.Update.Warning; u.Repeat != 20*lte.Second || !bytes.Equal(u.Contents, w.Contents) || w.Repeat != 10*lte.Second {
		t.Errorf("the update is %+v, and left %+v", u, w)
	}
	for text, want := range map[string]string{"wait: 1s": "takes time", "cap: alert.xml": "cannot be read from here", "kill: strom": `"storm"`} {
		if _, err := ParseAction(n, []*model.Warning{w}, []byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
	}
}

func TestBuiltInNames(t *testing.T) {
	fsys := files("cbc/start-1.yaml", "network: net.yaml\nsteps: []", "cbc/start-2.yaml", small+"steps: []", "cbc/net.yaml", small)
	for name, want := range map[string]int{"START-1": 1, "cbc/start-2.yaml": 1, "cbc": 2, "scenarios/cbc/": 2} {
		if found, err := findBuiltIn(fsys, name); len(found) != want {
			t.Errorf("%s: found %d, %v", name, len(found), err)
		}
	}
	if _, err := findBuiltIn(fsys, "stqrt-1"); err == nil || !strings.Contains(err.Error(), `did you mean "start-1"`) {
		t.Error(err)
	}
}

func TestAShownScenarioNeedsNoOtherFile(t *testing.T) {
	for _, source := range BuiltIn() {
		text, err := ShowBuiltIn(source.Stem)
		if err != nil {
			t.Fatal(err)
		}
		got, err := LoadFS(files("copy.yaml", string(text)), "copy.yaml")
		if err != nil {
			t.Errorf("%s: %v", source.Path, err)
			continue
		}
		want, _ := source.Load()
		same(t, source.Path+": cells", len(got.Network.Cells()), len(want.Network.Cells()))
		same(t, source.Path+": steps", len(got.Steps), len(want.Steps))
	}
	if text, err := ShowBuiltIn("builtin:cap/alerts/river.xml"); !bytes.Contains(text, []byte("<alert")) {
		t.Errorf("got %.80s, %v", text, err)
	}
}

const national = `network:
  mmes: [{name: a}, {name: b}]
  fleets: [{name: land, enbs: 20000, ues_per_cell: 17}]
warnings: {w: {message_id: 4370, text: Go.}}`

func BenchmarkLoadNational(b *testing.B) {
	b.ReportAllocs()
	for b.Loop() {
		load(b, national)
	}
}

func FuzzParse(f *testing.F) {
	f.Add(clean)
	f.Add(everyKey)
	for _, m := range mistakes {
		if len(m.text) < 1000 {
			f.Add(m.text)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		if largeCount.MatchString(text) {
			t.Skip("a legal network of that size only takes time")
		}
		s, err := Parse("s.yaml", []byte(text), nil)
		if wrong, ok := errors.AsType[*textfile.Error](err); err != nil && (!ok || wrong.Line < 1 || wrong.Column < 1 || wrong.Message == "") {
			t.Fatalf("an error without a place or a cause: %v", err)
		} else if err != nil {
			return
		}
		for _, step := range s.Steps {
			if e := (&node.Event{Type: node.Send, Protocol: node.S1AP}); step.Expect != nil && step.Expect.Match(e) != (len(step.Expect.Differences(e)) == 0) {
				t.Fatalf("Match and Differences disagree on %s", step.Text)
			}
		}
	})
}
