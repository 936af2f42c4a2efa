package logfile_test

import (
	"strings"
	"testing"

	"github.com/pwslab/pwslab/internal/check"
	"github.com/pwslab/pwslab/internal/check/mutate"
	"github.com/pwslab/pwslab/internal/record/logfile"
	"github.com/pwslab/pwslab/internal/testkit/paperlog"
)

// readAnything wants an error that names the file, or else events that can be
// judged, mutated, written and read again.
func readAnything(t *testing.T, data []byte) {
	entries, err := logfile.New("log", data).All()
	if err != nil {
		if !strings.Contains(err.Error(), "log") {
			t.Errorf("the file is not named: %v", err)
		}
		return
	}
	paperlog.Checker(entries, check.Options{}).Finish()
	paperlog.Checker(entries, check.Options{Tolerance: 15}).Finish()
	paperlog.Checker(entries, check.Options{Given: paperlog.Default().Given()}).Finish()
	for _, kind := range mutate.Kinds() {
		_, _ = mutate.Apply(entries, kind, "", 1) // most logs have no place for a fault
	}
	var text []byte
	for i := range entries {
		entries[i].JSON = nil
		text = entries[i].AppendJSON(text)
	}
	if again, err := logfile.New("log", text).All(); err != nil || len(again) != len(entries) {
		t.Errorf("%d events came back as %d: %v\n%s", len(entries), len(again), err, text)
	}
}

func FuzzText(f *testing.F) {
	for _, text := range sameLog {
		f.Add([]byte(text))
	}
	f.Add([]byte(`{"t_ms":0,"node":"c","event":"cell_config","paging_cycle_ms":320,"nb":"T","si_window_ms":20,"sib10_period_ms":160,"sib11_period_ms":320,"sib12_period_ms":320,"primary_paging_cycles":4,"repeat_mode":"burst"}
{"t_ms":0,"node":"ue","event":"camped","cell":"c","imsi":"001010","reason":"move"}
{"t_ms":0,"node":"c","event":"broadcast_start","sib":11,"message_id":4352,"serial":12288,"segments":2,"repeat_ms":5000,"broadcasts":2}
{"t_ms":0,"node":"c","event":"broadcast_start","sib":12,"message_id":4370,"serial":1,"segments":2,"repeat_ms":5000,"broadcasts":0}
` + cleanJSON + `{"t_ms":10250,"node":"c","event":"broadcast_end","sib":11,"message_id":4352,"serial":12288,"broadcasts":2,"reason":"done"}
{"t_ms":20000,"node":"lab","event":"run_end"}`))
	f.Fuzz(readAnything)
}

func FuzzCapture(f *testing.F) {
	for _, framing := range framings {
		f.Add(framing.pcap())
	}
	f.Add(ownCapture("ue"))
	f.Fuzz(readAnything)
}
