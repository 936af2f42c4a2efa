//go:build unix

package lab_test

import (
	"fmt"
	"runtime"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/pwslab/pwslab/lab"
)

// BenchmarkLoggedUEs runs a minute of BenchmarkNational's scenario on a small
// network in which every UE is played, logged, captured and checked by itself.
// The rate is per second of CPU time, user and system, over all cores.
func BenchmarkLoggedUEs(b *testing.B) {
	const (
		text = "The sea is about to flood the coast. Walk inland or uphill and wait there for news."
		enbs = 100
		ues  = enbs * 51
	)
	logged := strings.ReplaceAll(national, "ues_per_cell: 17", "ues_per_cell: 17, log: all")
	start := cpuTime(b)
	for b.Loop() {
		s, err := lab.Parse("logged.yaml", fmt.Appendf(nil, logged, enbs/2, 60, 2, text))
		if err != nil {
			b.Fatal(err)
		}
		summary := s.Test(b, lab.Options{Dir: b.TempDir()})
		if alerted := summary.Warnings["advice"].UEsAlerted; alerted != ues || len(summary.Checks) != ues {
			b.Fatalf("%d UEs were alerted and %d checked, want %d", alerted, len(summary.Checks), ues)
		}
	}
	b.ReportMetric(float64(b.N*ues)/(cpuTime(b)-start).Seconds(), "UEs/cpu-s")
	var m runtime.MemStats
	runtime.ReadMemStats(&m)
	b.ReportMetric(float64(m.Sys)/1e6, "sys-MB")
}

func cpuTime(b *testing.B) time.Duration {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		b.Fatal(err)
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
