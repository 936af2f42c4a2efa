package scenarios_test

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/internal/testkit/testenv"
	"github.com/pwslab/pwslab/lab"
	"github.com/pwslab/pwslab/node"
)

// These cases need a look at a run's results, or are too long to write out as scenarios.

const oneCell = `network:
  mmes: [{name: mme-a}]
  enbs: [{name: enb-1, cells: [{name: cell-1}]}]
  ues: [{name: ue-1, cell: cell-1}]
`

// playText runs a scenario, which must pass, and returns its events.
func playText(t *testing.T, yaml string) (events []node.Event) {
	t.Helper()
	s, err := lab.Parse(t.Name()+".yaml", []byte(yaml))
	if err != nil {
		t.Fatal(err)
	}
	s.Test(t, lab.Options{Event: func(e node.Event) { events = append(events, e) }})
	return events
}

func playFile(t *testing.T, path string, o lab.Options) *lab.Summary {
	t.Helper()
	s, err := lab.Load(path)
	if err != nil {
		t.Fatal(err)
	}
	return s.Test(t, o)
}

func TestAcceptedIsNotDelivered(t *testing.T) {
	w := playFile(t, "field/accepted-not-delivered.yaml", lab.Options{}).Warnings["flood"]
	if w.Delivered || w.Cells != 0 || w.UEsAlerted != 0 || w.CellsFailed != 3 || w.UEsInArea != 1 {
		t.Errorf("want no delivery to 3 cells and 1 UE, got %+v", w)
	}
}

func TestWiresharkShowsAThreeDigitMNC(t *testing.T) {
	tshark, dir := testenv.Tool(t, "tshark"), t.TempDir()
	playFile(t, "field/plmn-310-410.yaml", lab.Options{Dir: dir})
	out, err := exec.CommandContext(t.Context(), tshark, "-r", filepath.Join(dir, "trace.pcapng"), "-T", "fields",
		"-e", "_ws.col.Protocol", "-e", "e212.tai.mcc", "-e", "e212.tai.mnc", "-e", "lte-rrc.MCC_MNC_Digit").Output()
	if err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"s1ap\t310\t410\t\n", "sbcap\t310\t410\t\n", "\t3,1,0,4,1,0\n"} {
		if !strings.Contains(strings.ToLower(string(out)), want) {
			t.Errorf("no packet reads %q in:\n%s", want, out)
		}
	}
}

func TestAMessageCutShortAtAnyLength(t *testing.T) {
	const (
		warnings = oneCell + "warnings: {flood: {message_id: 4371, text: Flood., area: {tacs: [1]}, report: true}}\nsteps:\n"
		sound    = "  - warn: flood\n  - expect: {node: ue-1, event: alert}\n"
		stop     = "  - kill: flood\n  - expect: {node: cbc, event: confirmed, request: stop}\n"
	)
	var steps strings.Builder
	messages := 0
	for _, e := range playText(t, warnings+sound+stop) {
		if e.Type != node.Send {
			continue
		}
		messages++
		for n := 1; n < len(e.Bytes); n++ {
			fmt.Fprintf(&steps, "  - send: {from: %s, to: %s, hex: \"%x\"}\n", e.Node, e.Peer, []byte(e.Bytes[:n]))
		}
		fmt.Fprintf(&steps, "  - expect: {node: %s, event: recv, message: ErrorIndication, cause: transfer-syntax-error, count: %d}\n", e.Node, len(e.Bytes)-1)
		steps.WriteString("  - expect_no: {event: link_down, for: 100ms}\n  - expect_no: {event: broadcast_start, for: 1ms}\n")
	}
	if messages != 12 { // two of S1 Setup, and five each of the start and the stop
		t.Errorf("%d messages were cut, want 12", messages)
	}
	playText(t, warnings+steps.String()+sound)
}

// A count of up to 65535 takes two octets, and one of up to 256 only one.
func TestListsOfTrackingAreas(t *testing.T) {
	for _, n := range []int{1, 256, 257} {
		tacs, list := []string{}, binary.BigEndian.AppendUint16(nil, uint16(n-1))
		for tac := 1; tac <= n; tac++ {
			tacs = append(tacs, strconv.Itoa(tac))
			list = append(list, 0x00, 0x00, 0xF1, 0x10, byte(tac>>8), byte(tac))
		}
		events := playText(t, fmt.Sprintf(`network:
  mmes: [{name: mme-a}]
  fleets: [{name: land, enbs: %[1]d, cells_per_enb: 1, enbs_per_tac: 1}]
warnings: {flood: {message_id: 4371, text: Flood., area: {tacs: [%[2]s]}, report: true}}
steps:
  - warn: flood
  - expect: {node: mme-a, event: trace, asked: %[1]d, failed: 0}
  - expect: {node: cbc, event: confirmed, cells: %[1]d}
  - fault: {node: mme-a, kind: silent}
  - kill: flood
  - send: {from: mme-a, to: cbc, value: {successfulOutcome: {procedureCode: Stop-Warning, value: {protocolIEs: [
      {id: Message-Identifier, value: 4371}, {id: Serial-Number, value: 0x4010}, {id: Cause, value: 0},
      {id: Unknown-Tracking-Area-List, value: {_raw: "%[3]x"}}]}}}}
  - expect: {node: cbc, event: accepted, request: stop, unknown_tacs: [%[2]s]}
`, n, strings.Join(tacs, ", "), list))
		i := slices.IndexFunc(events, func(e node.Event) bool { return e.Message == "WriteReplaceWarningRequest" })
		if got := bytes.Count(events[i].Bytes, list); got != 2 {
			t.Errorf("%d TAIs: the list is in the request %d times; want it as List of TAIs and as Warning Area List", n, got)
		}
	}
}

func TestTheLongestTexts(t *testing.T) {
	scenario := func(text string) string {
		return fmt.Sprintf(oneCell+`warnings: {long: {message_id: 4371, text: &text %q}}
steps:
  - warn: long
  - expect: {node: ue-1, event: alert, text: *text}
`, text)
	}
	for _, c := range []struct {
		text  string
		named []string
	}{
		{strings.Repeat("a", 1395), []string{"1395"}},
		{strings.Repeat("a", 614) + "ж", []string{"615", "ж"}},
	} {
		playText(t, scenario(c.text))
		_, err := lab.Parse("long.yaml", []byte(scenario(c.text+"a")))
		for _, want := range c.named {
			if err == nil || !strings.Contains(strings.ReplaceAll(err.Error(), ",", ""), want) {
				t.Errorf("one character more: want an error that names %s, got %v", want, err)
			}
		}
	}
}

// The segment size is raised from 100 octets to 150, so that 64 segments hold them.
func TestContentsOf9600Octets(t *testing.T) {
	for sib, id := range map[int]int{11: 4352, 12: 4371} {
		playText(t, fmt.Sprintf(oneCell+`  radio: {segment_size: 100}
warnings: {long: {message_id: %[2]d, dcs: 0x44, contents: &contents "%[3]s", repeat: 30s}}
steps:
  - warn: long
  - expect: {node: enb-1, event: recv, ies: {WarningMessageContents: *contents}}
  - expect: {node: cell-1, event: broadcast_start, sib: %[1]d, segments: 64}
  - expect: {node: ue-1, event: sib%[1]d, last: false, count: 63, within: 23s}
  - expect: {node: ue-1, event: sib%[1]d, segment: 63, last: true, within: 23s}
  - expect: {node: ue-1, event: alert, within: 23s}
`, sib, id, strings.Repeat("a5", 9600)))
	}
}
