package lab_test

import (
	"bytes"
	"encoding/hex"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/lab"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
)

const (
	testK   = "000102030405060708090a0b0c0d0e0f"
	testOPc = "f0e0d0c0b0a090807060504030201000"
)

const ciphered = `
network:
  mmes: [{name: mme-a, security: {ciphering: eea2}}]
  enbs: [{name: enb-1, cells: [{name: cell-1}]}]
  ues: [{name: ue-1, cell: cell-1, attach: true, state: connected, sim: {k: ` + testK + `, opc: ` + testOPc + `}}]
steps:
  - release: ue-1
  - expect: {node: ue-1, event: rrc_state, state: idle}
  - wait: 100ms
  - page: ue-1
  - expect: {node: mme-a, event: recv, message: InitialContextSetupResponse}
`

// runCiphered returns the run's folder, and each KeNB that the MME sent.
func runCiphered(t *testing.T, live *lab.Live) (dir string, keys [][]byte) {
	s, err := lab.Parse("ciphered.yaml", []byte(ciphered))
	if err != nil {
		t.Fatal(err)
	}
	dir = t.TempDir()
	s.Test(t, lab.Options{Dir: dir, Live: live, Event: func(e node.Event) {
		if m, _ := s1ap.Decode(e.Wire); e.Type == node.Send && m != nil {
			keys = append(keys, m.(*s1ap.InitialContextSetupRequest).SecurityKey.Bytes)
		}
	}})
	return dir, keys
}

func TestOnlyTheCaptureHoldsAKey(t *testing.T) {
	t.Parallel()
	dir, sent := runCiphered(t, nil)
	if len(sent) != 2 {
		t.Fatalf("%d keys were sent, want 2", len(sent))
	}
	err := filepath.WalkDir(dir, func(path string, d fs.DirEntry, err error) error {
		if err != nil || d.IsDir() {
			return err
		}
		content, err := os.ReadFile(path)
		for _, key := range []string{testK, testOPc, hex.EncodeToString(sent[0]), hex.EncodeToString(sent[1])} {
			octets, _ := hex.DecodeString(key)
			want := d.Name() == "trace.pcapng" && key != testK && key != testOPc
			if got := bytes.Contains(bytes.ToLower(content), []byte(key)) || bytes.Contains(content, octets); got != want {
				t.Errorf("%s holds %s: %t", d.Name(), key, got)
			}
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

// The run is live, so that the streams are those on which SCTP delivered the messages.
func TestWiresharkNamesEveryMessageOfACipheredAttach(t *testing.T) {
	t.Parallel()
	dir, _ := runCiphered(t, &lab.Live{})
	capture := filepath.Join(dir, "trace.pcapng")
	if faults := tshark(t, capture, faulty, "_ws.col.Info"); faults != "" {
		t.Errorf("tshark faults %s", faults)
	}
	named := tshark(t, capture, "frame", "sctp.data_sid", "_ws.col.Info")
	for _, name := range []string{
		"SIB2 SIB3", "RRCConnectionRequest", "RRCConnectionSetup\n", "RRCConnectionSetupComplete, Attach request, PDN connectivity request",
		"0x0002\tInitialUEMessage", "Authentication request", "Authentication response", "Security mode command", "Security mode complete",
		"0x0002\tInitialContextSetupRequest", "SecurityModeCommand", "SecurityModeComplete", "UECapabilityInfoIndication, UECapabilityInformation",
		"RRCConnectionReconfigurationComplete", "Attach accept, Activate default EPS bearer context request", "Attach complete",
		"RRCConnectionRelease", "0x0000\tPaging", "Paging (1 PagingRecord)", "0x0003\tInitialUEMessage, Service request",
	} {
		if !strings.Contains(named, name) {
			t.Errorf("tshark does not show %q", name)
		}
	}
	events, err := os.ReadFile(filepath.Join(dir, "events.jsonl"))
	if want := `"event":"recv","protocol":"s1ap","peer":"enb-1","message":"InitialUEMessage","stream":2,`; !bytes.Contains(events, []byte(want)) {
		t.Errorf("the log lacks %s (%v)", want, err)
	}
}
