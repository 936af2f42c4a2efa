package lab_test

import (
	"fmt"
	"runtime"
	"testing"

	"github.com/pwslab/pwslab/lab"
)

const national = `
network:
  mmes: [{name: n1, pool: north}, {name: n2, pool: north}, {name: s1, pool: south}, {name: s2, pool: south}]
  fleets:
    - {name: north, enbs: %[1]d, ues_per_cell: 17, mmes: [n1, n2]}
    - {name: south, enbs: %[1]d, ues_per_cell: 17, mmes: [s1, s2]}
warnings:
  tsunami: {type: tsunami, text: %[4]s, repeat: 20s, broadcasts: %[3]d}
  advice: {message_id: 4370, text: %[4]s %[4]s %[4]s, repeat: 20s, broadcasts: %[3]d}
steps:
  - warn: tsunami
  - warn: advice
  - wait: %[2]ds
`

// BenchmarkNational loads and runs a country with two warnings that last two
// thirds of the run, and writes its files. Run one case a process to compare
// sys-MB, which is all the memory that Go has taken from the system.
func BenchmarkNational(b *testing.B) {
	const text = "The sea is about to flood the coast. Walk inland or uphill and wait there for news."
	for _, c := range []struct{ enbs, seconds int }{{20_000, 60}, {20_000, 600}, {200_000, 60}} {
		b.Run(fmt.Sprintf("%d_eNBs_%d_s", c.enbs, c.seconds), func(b *testing.B) {
			for b.Loop() {
				s, err := lab.Parse("national.yaml", fmt.Appendf(nil, national, c.enbs/2, c.seconds, c.seconds/30, text))
				if err != nil {
					b.Fatal(err)
				}
				if got := s.Test(b, lab.Options{Dir: b.TempDir()}).Warnings["advice"].UEsAlerted; got != c.enbs*51 {
					b.Fatalf("%d UEs were alerted", got)
				}
			}
			var m runtime.MemStats
			runtime.ReadMemStats(&m)
			b.ReportMetric(float64(m.Sys)/1e6, "sys-MB")
		})
	}
}

func BenchmarkScenario(b *testing.B) {
	for _, path := range []string{"etws-earthquake.yaml", "ue/duplicate-24-hours.yaml"} {
		b.Run(path, func(b *testing.B) {
			for b.Loop() {
				builtIn(b, path).Test(b, lab.Options{Dir: b.TempDir()})
			}
		})
	}
}
