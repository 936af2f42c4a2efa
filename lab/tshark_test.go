package lab_test

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/internal/record/pcap"
	"github.com/pwslab/pwslab/internal/scenario"
	"github.com/pwslab/pwslab/internal/testkit/testenv"
	"github.com/pwslab/pwslab/lab"
	"github.com/pwslab/pwslab/node"
)

// tshark prints fields of the packets that match, with stock settings
// but one: it dissects messages that look like retransmissions too.
func tshark(t *testing.T, file, filter string, fields ...string) string {
	t.Helper()
	args := []string{"-2", "-o", "sctp.tsn_analysis:false", "-r", file, "-Y", filter, "-T", "fields", "-E", "aggregator=\x01"}
	for _, f := range fields {
		args = append(args, "-e", f)
	}
	cmd := exec.Command(testenv.Tool(t, "tshark"), args...)
	cmd.Env = append(os.Environ(), "WIRESHARK_CONFIG_DIR="+t.TempDir())
	out, err := cmd.Output()
	if err != nil {
		t.Fatal(err)
	}
	return strings.NewReplacer("\x01", "", `\r`, "").Replace(string(out))
}

const faulty = `_ws.malformed || _ws.expert.severity == "error"`

func TestWiresharkShowsTheTextInEveryProtocol(t *testing.T) {
	t.Parallel()
	testenv.Tool(t, "tshark")
	for _, name := range []string{"etws-earthquake.yaml", "cmas-duplicate.yaml", "cmas-kill.yaml"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			dir := t.TempDir()
			summary := builtIn(t, name).Test(t, lab.Options{Dir: dir})
			out := tshark(t, filepath.Join(dir, "trace.pcapng"), "frame", "_ws.malformed",
				"sbc-ap.WarningMessageContents.decoded_page", "s1ap.WarningMessageContents.decoded_page", "lte-rrc.warningMessageSegment.decoded_page")
			for _, w := range summary.Warnings {
				for protocol, line := range map[string]string{"SBc-AP": "\t%s\t\t\n", "S1AP": "\t\t%s\t\n", "the reassembled SIB": "\t\t\t%s\n"} {
					if !strings.Contains(out, "\n"+fmt.Sprintf(line, w.Text)) {
						t.Errorf("tshark does not show the text in %s:\n%s", protocol, out)
					}
				}
			}
		})
	}
}

// faultsBySection has tshark read captures as the sections of one file.
func faultsBySection(t *testing.T, captures ...[]byte) []string {
	path := filepath.Join(t.TempDir(), "trace.pcapng")
	if err := os.WriteFile(path, bytes.Join(captures, nil), 0o600); err != nil {
		t.Fatal(err)
	}
	faults, dissected := make([]string, len(captures)), map[int]bool{}
	out := tshark(t, path, faulty+" || sbcap || s1ap || lte_rrc", "frame.section_number", "_ws.malformed", "_ws.expert.severity", "_ws.col.Info")
	for line := range strings.Lines(out) {
		const severityError = "8388608"
		fields := strings.Split(line, "\t")
		section, _ := strconv.Atoi(fields[0])
		dissected[section] = true
		if fields[1] != "" || strings.Contains(fields[2], severityError) {
			faults[section-1] += fields[3]
		}
	}
	if len(dissected) != len(captures) {
		t.Fatalf("tshark dissects %d of %d captures", len(dissected), len(captures))
	}
	return faults
}

// Tshark is slow to start, so it reads all captures at once. It then joins
// segments of different scenarios, so a capture with faults is read again alone.
func TestWiresharkFindsNoMalformedPacketInTheLibrary(t *testing.T) {
	t.Parallel()
	testenv.Tool(t, "tshark")
	var captures [][]byte
	for _, source := range scenario.BuiltIn() {
		captures = append(captures, captureOf(t, source))
	}
	for i, faults := range faultsBySection(t, captures...) {
		if faults != "" {
			faults = faultsBySection(t, captures[i])[0]
			if faults != "" {
				t.Errorf("%s: tshark faults %s", scenario.BuiltIn()[i].Path, faults)
			}
		}
	}
}

// captureOf leaves out what a send step put on a link, which may be faulty on purpose.
func captureOf(t *testing.T, source scenario.Source) []byte {
	parsed, err := source.Load()
	if err != nil {
		t.Fatal(err)
	}
	planted := map[string]bool{}
	for _, step := range parsed.Steps {
		if step.Action != nil && step.Action.Send != nil {
			planted[string(step.Action.Send.Bytes)] = true
		}
	}
	var file bytes.Buffer
	w := pcap.NewWriter(&file)
	builtIn(t, source.Path).Test(t, lab.Options{Event: func(e node.Event) {
		if !planted[string(e.Bytes)] {
			err = errors.Join(err, w.Write(&e))
		}
	}})
	if err := errors.Join(err, w.Flush()); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}
