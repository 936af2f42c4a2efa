package export_test

import (
	"bytes"
	"encoding/csv"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/pwslab/pwslab/internal/record/export"
	"github.com/pwslab/pwslab/internal/record/logfile"
	"github.com/pwslab/pwslab/internal/testkit/paperlog"
	"github.com/pwslab/pwslab/node"
)

func toCSV(t *testing.T, log []logfile.Entry) []byte {
	t.Helper()
	var text []byte
	for i := range log {
		text = log[i].AppendJSON(text)
	}
	s, err := export.Select(logfile.New("log", text), "")
	if err != nil {
		t.Fatal(err)
	}
	var out bytes.Buffer
	if err := s.CSV(&out); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func alert(text string) logfile.Entry {
	return logfile.Entry{Event: node.Event{At: 40000, Node: "-ue", Type: node.Alert, Kind: node.KindCMAS, Text: text}}
}

func TestCellsStayText(t *testing.T) {
	for text, want := range map[string]string{
		"=1+1": "'=1+1", "+49 30": "'+49 30", "-5 degrees": "'-5 degrees", "@all": "'@all", " =A1": "' =A1", "\n=A1": "'\n=A1",
		"'tis": "''tis", "001010123456789": "'001010123456789", "310150123456789": "'310150123456789", "4e10": "'4e10", "001-01": "'001-01",
		"\t=A1": `\t=A1`, "red\x1b[31m": `red\x1b[31m`, "a, \"b\"\nc": "a, \"b\"\nc", "1 + 1 = 2": "1 + 1 = 2", "112": "112",
	} {
		rows, err := csv.NewReader(bytes.NewReader(toCSV(t, []logfile.Entry{alert(text)}))).ReadAll()
		if err != nil || rows[1][2] != "'-ue" || rows[1][slices.Index(rows[0], "text")] != want {
			t.Errorf("%q gives %q, %v; want %q", text, rows, err, want)
		}
	}
}

func TestOnlyTextBeyondASCIIGetsAByteOrderMark(t *testing.T) {
	for text, start := range map[string]string{"run": "t_ms,", "逃げて": "\uFEFFt_ms,"} {
		if got := string(toCSV(t, []logfile.Entry{alert(text)})); !strings.HasPrefix(got, start) {
			t.Errorf("%q", got)
		}
	}
}

func TestCSVReadsBackAsTheSameEvents(t *testing.T) {
	log := append(paperlog.Default().Log(), alert("=地震; \"now\",\n'go'"), alert("'0123"))
	log[0].Bytes = []byte{0x04, 0xe1}
	got, err := logfile.New("log.csv", toCSV(t, log)).All()
	if diff := cmp.Diff(log, got, cmpopts.IgnoreFields(logfile.Entry{}, "Line")); err != nil || diff != "" {
		t.Error(err, diff)
	}
}
