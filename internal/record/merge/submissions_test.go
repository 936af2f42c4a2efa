package merge_test

import (
	"testing"
	"time"

	"github.com/pwslab/pwslab/internal/record/merge"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

func TestAnAlertIsLabelledFromAnotherDaemonsSubmission(t *testing.T) {
	wall := func(ms int64) time.Time { return time.UnixMilli(1e12 + ms) }
	var sent merge.Submissions
	submit := func(ms int64, request node.Request, name string) {
		sent.Add(&node.Event{At: 77, Wall: wall(ms), Type: node.Submitted, Request: request, Warning: name, MessageID: 4371, Serial: 1})
	}
	check := func(ms int64, name string, delay lte.Duration) {
		t.Helper()
		e := node.Event{At: 5, Wall: wall(ms), Type: node.Alert, MessageID: 4371, Serial: 1}
		sent.Label(&e)
		if e.Warning != name || e.Delay != delay {
			t.Errorf("at %d ms: %q after %v, not %q after %v", ms, e.Warning, e.Delay, name, delay)
		}
	}
	submit(1000, node.Write, "flood")
	submit(1200, node.Write, "flood") // a repeat
	submit(2000, node.Stop, "flood")
	submit(3000, node.Write, "flood")
	submit(4000, node.Write, "fire")
	check(900, "", 0)
	check(1338, "flood", 338)
	check(3500, "flood", 500)
	check(4500, "", 0) // it could be either
}
