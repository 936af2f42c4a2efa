package check_test

import (
	"fmt"
	"testing"

	"github.com/pwslab/pwslab/internal/check"
	"github.com/pwslab/pwslab/internal/record/logfile"
	"github.com/pwslab/pwslab/internal/testkit/paperlog"
	"github.com/pwslab/pwslab/node"
)

var sizes = []int{1_000, 10_000, 100_000, 1_000_000}

// measure reads and judges a log of JSON Lines.
func measure(b *testing.B, text []byte, o check.Options, violations int) {
	events := 0
	for b.Loop() {
		c := check.New(o)
		if err := logfile.New("log", text).Each(func(e *logfile.Entry) { c.Add(&e.Event, e.Line); events++ }); err != nil {
			b.Fatal(err)
		}
		if r := c.Finish()[0]; r.Err != nil || len(r.Violations) != violations {
			b.Fatal(r)
		}
	}
	b.ReportMetric(float64(events/b.N), "events")
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(events), "ns/event")
}

// The last paging is missing, so that no delay can be taken or dropped early.
func BenchmarkForeignLog(b *testing.B) {
	for _, size := range sizes {
		b.Run(fmt.Sprint(size), func(b *testing.B) {
			spec := paperlog.Default()
			spec.Segments, spec.Broadcasts = 18, size/20
			var text []byte
			for _, e := range without(node.Paging, -1)(spec.Log()) {
				text = e.AppendJSON(text)
			}
			measure(b, text, check.Options{Given: spec.Given()}, 1)
		})
	}
}
