package lab_test

import (
	"fmt"
	"runtime"
	"testing"

	"github.com/pwslab/pwslab/lab"
	"github.com/pwslab/pwslab/node"
)

const attaching = `
network:
  setup_timeout: 10m
  mmes: [{name: mme-a, security: {integrity: eia2, ciphering: eea2}}]
  fleets: [{name: town, enbs: %d, cells_per_enb: 2, ues_per_cell: %d, attach: true}]
steps:
  - wait: 1ms
`

func attachAll(b *testing.B, enbs, ues int, o lab.Options) {
	s, err := lab.Parse("attach.yaml", fmt.Appendf(nil, attaching, enbs, ues/enbs/2))
	if err != nil {
		b.Fatal(err)
	}
	if got := s.Test(b, o).Network.Attach.Registered; got != ues {
		b.Fatalf("%d of %d UEs are registered", got, ues)
	}
}

// BenchmarkAttach lets a fleet attach and go idle in virtual time, and writes the
// run's files. Run one case a process to compare sys-MB.
func BenchmarkAttach(b *testing.B) {
	for _, ues := range []int{10_000, 100_000, 300_000} {
		b.Run(fmt.Sprint(ues, "_UEs"), func(b *testing.B) {
			for b.Loop() {
				attachAll(b, ues/100, ues, lab.Options{Dir: b.TempDir()})
			}
			var m runtime.MemStats
			runtime.ReadMemStats(&m)
			b.ReportMetric(float64(m.Sys)/1e6, "sys-MB")
		})
	}
}

// BenchmarkAttachLive does the same over SCTP in UDP, with the MME, 100 eNBs and the
// UEs in one process. The time runs until the last UE is idle, a second after its attach.
func BenchmarkAttachLive(b *testing.B) {
	const ues = 40_000
	var seconds float64
	for b.Loop() {
		attachAll(b, 100, ues, lab.Options{Live: &lab.Live{}, Event: func(e node.Event) {
			if e.Type == node.Step {
				seconds += float64(e.At) / 1000
			}
		}})
	}
	b.ReportMetric(float64(b.N)*ues/seconds, "attaches/s")
}
