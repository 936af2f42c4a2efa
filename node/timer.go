package node

import "github.com/pwslab/pwslab/lte"

// Timer is a timer that can be stopped and started again. The zero Timer is
// stopped. It must not be copied or overwritten once it has been started.
type Timer struct {
	due     lte.Time
	starts  uint32 // tells the latest call of the clock from those of earlier starts
	running bool
}

// Start calls expired after d, unless the timer is stopped or started again before then.
func (t *Timer) Start(clock Clock, d lte.Duration, expired func()) {
	t.starts++
	t.running = true
	t.due = clock.Now().Add(d)
	start := t.starts
	clock.At(t.due, func() {
		if t.running && t.starts == start {
			t.running = false
			expired()
		}
	})
}

// Stop stops the timer, if it runs.
func (t *Timer) Stop() { t.running = false }

// Running reports whether the timer has been started, and has neither expired nor been stopped.
func (t *Timer) Running() bool { return t.running }

// Due returns when the timer expires, or [lte.Never] if it does not run.
func (t *Timer) Due() lte.Time {
	if !t.running {
		return lte.Never
	}
	return t.due
}
