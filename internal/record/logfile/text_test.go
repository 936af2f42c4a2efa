package logfile_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding/unicode"

	"github.com/pwslab/pwslab/internal/record/logfile"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// brief reads a log, and writes each event on a short line.
func brief(log *logfile.Log) (string, error) {
	var lines []string
	err := log.Each(func(e *logfile.Entry) {
		line := fmt.Sprintf("%d %s %s", e.At, e.Node, e.Type)
		for field, value := range e.Values() {
			if !slices.Contains([]string{"cell", "sfn", "subframe", "hex"}, field) {
				line += " " + string(value)
			}
		}
		lines = append(lines, line)
	})
	return strings.Join(lines, "\n"), err
}

const want = `0 ue paging true false
6 ue sib1 [10,11]
1280 ue sib11 4352 12288 1 true
10246 ue sib1 []`

const cleanJSON = `{"t_ms":0,"node":"ue","event":"paging","etws":true,"cmas":false}
{"t_ms":6,"node":"ue","event":"sib1","scheduled":[10,11]}
{"t_ms":1280,"node":"ue","event":"sib11","message_id":4352,"serial":12288,"segment":1,"last":true}
{"t_ms":10246,"node":"ue","event":"sib1","scheduled":[]}
`

// table returns the same log with semicolons, under a heading for the time.
func table(heading string, times ...any) string {
	return heading + fmt.Sprintf(`;node;event;etws;scheduled;message_id;serial;segment;last
%s;ue;paging;true
%s;ue;sib1;;[10, 11]
%s;ue;sib11;;;4352;12288;1;true
%s;ue;sib1;;[]
`, times...)
}

var cleanCSV = table("t_ms", "0", "6", "1280", "10246")

func utf16(s string) string {
	s, _ = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(s)
	return s
}

var sameLog = map[string]string{
	"JSON":        cleanJSON,
	"JSON UTF-16": utf16(strings.ReplaceAll(cleanJSON, "\n", "\r\n\r\n")),
	"JSON loosely": "\uFEFF" + strings.NewReplacer(":", " : ", "1280", "1279.6", "12288", `"0x3000"`, "sib11", "SIB11",
		`"cmas":false`, `"cmas":null,"rf":{"a":["}\"",1]},"time":"noon"`, `"ue"`, `"\u0075e"`).Replace(cleanJSON),
	"JSON from a data frame": strings.NewReplacer("[10,11]", "[10.0, 11.0]", "4352", "4352.0", `6,"node":"ue"`, `6.0,"node":" ue "`).Replace(cleanJSON),
	"CSV":                    cleanCSV,
	"CSV UTF-16, tabs":       utf16(strings.ReplaceAll(cleanCSV, ";", "\t")),
	"CSV commas":             strings.NewReplacer(";", ",", "[10, 11]", `"10,11"`, "[]", "").Replace(cleanCSV),
	"CSV title, case":        "\uFEFFDrive test;;\r\n\r\n" + strings.NewReplacer("t_ms", "T_MS", "node", "UE", "message_id", "Message ID", "true", "WAHR", "paging", "Paging").Replace(cleanCSV),
	"decimal commas":         table("t_ms", "0,0", "6,2", "1280,0", "10245,500"),
	"thousands":              strings.Replace(table("t_ms", "0", "6", "1,280", "10,246"), "[10, 11]", "10,11", 1),
	"seconds":                table("Time (s)", "0", "0,006", "1,280", "10,246"),
	"units":                  table("t_ms", "0 ms", "6 ms", "1280ms", "10246 ms"),
	"month names":            table("time", "Mar 4, 2026 09:15:00.000000", "4 Mar 2026 09:15:00.006", "4. März 2026 09:15:01,280", "Mar  4, 2026 09:15:10.246 UTC"),
	"plain time":             table("time", "0", "6", "1280", "10246"),
	"clock":                  table("Time", "9:15:00,000", "9:15:00,006", "9:15:01,28", "9:15:10,246"),
	"clock in t_ms":          table("t_ms", "00:00:00.000", "00:00:00.006", "00:00:01.280", "00:00:10.246"),
	"over midnight":          table("time", "31.12.2026 23:59:59,000", "31.12.2026 23:59:59,006", "01.01.2027 00:00:00,280", "01.01.2027 00:00:09,246"),
	"over the hour":          table("time", "59:59.000", "59:59.006", "00:00.280", "00:09.246"),
	"plain time, fractions":  table("time", "0,000", "6,200", "1280,000", "10245,500"),
	"plain time, thousands":  table("time", "0", "6", "1.280,0", "10.246,0"),
	"over noon":              table("time", "11:59:59.000 AM", "11:59:59.006 AM", "12:00:00.280 PM", "12:00:09.246 PM"),
	"zones":                  table("timestamp", "2026-03-29T01:59:59+01:00", "2026-03-29T00:59:59.006Z", "2026-03-29T03:00:00.280+02:00", "2026-03-29 01:00:09.245900"),
	"newest first":           "t_ms,node,event,etws,scheduled,message_id,serial,segment,last\n10246,ue,sib1\n1280,ue,sib11,,,4352,0x3000,1,1\n6,ue,sib1,,SIB10 SIB11\n0,ue,paging,1\n",
}

func TestFilesAsPeopleSaveThemReadAlike(t *testing.T) {
	for name, text := range sameLog {
		if got, err := brief(logfile.New("log", []byte(text))); err != nil || got != want {
			t.Errorf("%s: %v\n%s", name, err, got)
		}
	}
}

func TestWhatCannotBeReadIsNamed(t *testing.T) {
	edit := func(text, old, with string) string { return strings.Replace(text, old, with, 1) }
	for text, want := range map[string]string{
		edit(cleanJSON, `"t_ms":6,`, ``):                               "log:2:1: an event needs t_ms, node and event",
		edit(cleanJSON, `:6,`, `:"soon",`):                             `log:2:9: t_ms: "soon" is not a number of milliseconds`,
		edit(cleanJSON, `:6,`, `:1e300,`):                              "log:2:9: t_ms:",
		edit(cleanJSON, `"segment":1,`, ``):                            "log:3:1: a sib11 event needs segment",
		edit(cleanJSON, `"segment":1`, `"segment":-1`):                 "segment: -1 is out of range",
		edit(cleanJSON, `4352`, `70000`):                               "log:3:55: message_id: 70000 is out of range",
		edit(cleanJSON, `,"scheduled":[]`, ``):                         "log:4:1: a sib1 event needs scheduled",
		edit(cleanJSON, `,"etws":true,"cmas":false`, ``):               "log:1:1: a paging event needs etws or cmas",
		edit(cleanJSON, `[10,11]}`, `[10,11]`):                         "log:2:56: not an event",
		"junk\n" + cleanJSON:                                           "log:1:1: not an event",
		cleanJSON[:len(cleanJSON)-9]:                                   "log:4: the log ends in the middle of a line",
		edit(cleanCSV, "1280", "12x0"):                                 `log:4:1: "12x0" is not a number`,
		edit(cleanCSV, "[10, 11]", "10. Nov"):                          `log:3:12: scheduled: "10. nov" is not a list`,
		edit(cleanCSV, "paging;true", "paging;maybe"):                  `log:2:13: etws: "maybe" is neither true nor false`,
		edit(cleanCSV, "event", "what"):                                `log:1:1: the header has no column "event"`,
		edit(cleanCSV, "t_ms", "time (us)"):                            "give times in milliseconds",
		"Dear all,\nthe log is attached.\n":                            "log:1:1: not a log",
		table("time", "15:00.0", "15:00.0", "15:01.3", "15:10.2"):      "log:2:1: the times have lost their milliseconds",
		table("Time", "0.000000", "0.006000", "1.280000", "10.246000"): `log:1:1: "Time" names no unit, and its values look like seconds`,
		table("Time", "0,000", "0,006", "1,280", "10,246"):             `log:1:1: "Time" names no unit`,
		table("time", "9:15:00.000", "9:61:00.006", "", ""):            `log:3:1: "9:61:00.006" is not a time`,
	} {
		if _, err := brief(logfile.New("log", []byte(text))); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v\nwant %s", err, want)
		}
	}
}

func TestNothingIsSkippedInSilence(t *testing.T) {
	unknown := `{"t_ms":10300,"node":"ue","event":"mib"}` + "\n"
	log := logfile.New("log", []byte(cleanJSON+unknown+unknown+"junk\n"+`{"t_ms":1`))
	log.SkipBad = true
	got, err := brief(log)
	notes := strings.Join(log.Notes, "\n")
	for _, note := range []string{"log:7:1: not an event", "log:8: the log ends", `log:5: passed over: an event of the unknown type "mib" (and 1 more like it)`} {
		if err != nil || got != want || !strings.Contains(notes, note) {
			t.Errorf("%v\n%s\n%s\nwant the note %s", err, got, notes, note)
		}
	}
}

// The standard library judges our splitting of JSON, on every type of event.
func TestOurOwnLinesReadAsWithEncodingJSON(t *testing.T) {
	plmn, _ := lte.ParsePLMN("001-01")
	full := node.Event{
		At: 7, Wall: time.UnixMilli(7).UTC(), Node: "né \"1\"", Protocol: node.S1AP, Peer: "p", Message: "m", Cause: "c", Bytes: []byte{0, 1},
		Warning: "w", MessageID: 1, Serial: 2, Request: node.Write, Kind: "k", WarningType: "t", Text: " a\n\x1b}, ", Language: "l", Reason: "r",
		Pool: "o", UnknownTACs: []lte.TAC{3, 65535}, Cells: 4, Asked: 5, Answered: 6, Failed: 7, FailedENBs: []node.Name{"a,b", "]"},
		Cell: "e", SFN: 8, Subframe: 9, ETWS: true, CMAS: true, Scheduled: []lte.SIB{12}, SIB: 11, Segment: 1, Last: true,
		Segments: 2, Repeat: 3, Broadcasts: 4, IMSI: "001010", Step: 5, Passed: true,
		CellSettings: &node.CellSettings{ENB: "n", PLMN: plmn, TAC: 1, CellID: 2, PagingCycle: 3, NB: "T/2", Duplex: "tdd", SIWindow: 4,
			SIB10Period: 5, SIB11Period: 6, SIB12Period: 7, SegmentSize: 8, PrimaryPagingCycles: 9, RepeatMode: "burst"},
	}
	for _, full.Type = range node.Types() {
		line := full.AppendJSON(nil)
		var want node.Event
		if err := json.Unmarshal(line, &want); err != nil {
			t.Fatal(err)
		}
		got, err := logfile.New("log", line).All()
		if err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(want, got[0].Event); diff != "" {
			t.Errorf("%s:\n%s", full.Type, diff)
		}
	}
}
