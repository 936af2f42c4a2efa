package testenv

import (
	"context"
	"testing"
	"time"
)

// OnTheWallClock fails the test with the problem that run returns, if any. A
// run during which the machine kept this process waiting proves nothing about
// deadlines, so after such a run a problem gets up to two more tries.
func OnTheWallClock(tb testing.TB, run func() (problem string)) {
	tb.Helper()
	const tolerable, tries = 50 * time.Millisecond, 3
	for try := 1; ; try++ {
		ctx, stop := context.WithCancel(tb.Context())
		longest := make(chan time.Duration, 1)
		go func() { longest <- longestStall(ctx) }()
		problem := run()
		stop()
		switch stall := <-longest; {
		case problem == "":
			return
		case stall <= tolerable || try == tries:
			tb.Errorf("%s\n(the longest stall was %v)", problem, stall)
			return
		default:
			tb.Logf("trying again after a stall of %v: %s", stall, problem)
		}
	}
}

func longestStall(ctx context.Context) (longest time.Duration) {
	const pause = 20 * time.Millisecond
	for ctx.Err() == nil {
		before := time.Now()
		time.Sleep(pause)
		longest = max(longest, time.Since(before)-pause)
	}
	return longest
}
