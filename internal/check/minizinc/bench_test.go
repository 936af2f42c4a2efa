package minizinc_test

import (
	"fmt"
	"testing"

	"github.com/pwslab/pwslab/internal/check"
	"github.com/pwslab/pwslab/internal/check/minizinc"
	"github.com/pwslab/pwslab/internal/record/logfile"
	"github.com/pwslab/pwslab/internal/testkit/paperlog"
	"github.com/pwslab/pwslab/internal/testkit/testenv"
)

// Both engines start from the same JSON Lines and end with the same results.
func BenchmarkEngines(b *testing.B) {
	testenv.Tool(b, "minizinc")
	for _, broadcasts := range []int{3, 30, 100} {
		spec := paperlog.Default()
		spec.Broadcasts = broadcasts
		var text []byte
		log := spec.Log()
		for i := range log {
			text = log[i].AppendJSON(text)
		}
		run := func(engine string, judge func(*check.Checker) ([]check.Result, error)) {
			b.Run(fmt.Sprintf("events=%d/%s", len(log), engine), func(b *testing.B) {
				for b.Loop() {
					c := check.New(check.Options{Given: spec.Given()})
					if err := logfile.New("log", text).Each(func(e *logfile.Entry) { c.Add(&e.Event, e.Line) }); err != nil {
						b.Fatal(err)
					}
					if results, err := judge(c); err != nil || !results[0].Passed() {
						b.Fatal(results, err)
					}
				}
			})
		}
		run("native", func(c *check.Checker) ([]check.Result, error) { return c.Finish(), nil })
		run("minizinc", func(c *check.Checker) ([]check.Result, error) { return minizinc.Judge(b.Context(), c) })
	}
}
