package node

import "github.com/pwslab/pwslab/lte"

// Timer is a timer that can be stopped and started again. The zero Timer is stopped.
type Timer struct{ run *timerRun }

// A timerRun is one start of a timer. The clock keeps it until it is due, so
// a stopped one refers to nothing: its owner may have been dropped long before.
type timerRun struct {
	due     lte.Time
	expired func() // nil once it has expired or been stopped
}

func (r *timerRun) fire() {
	if expired := r.expired; expired != nil {
		r.expired = nil
		expired()
	}
}

// Start calls expired after d, unless the timer is stopped or started again before then.
func (t *Timer) Start(clock Clock, d lte.Duration, expired func()) {
	t.Stop()
	t.run = &timerRun{clock.Now().Add(d), expired}
	clock.At(t.run.due, t.run.fire)
}

// Stop stops the timer, if it runs.
func (t *Timer) Stop() {
	if t.run != nil {
		t.run.expired = nil
		t.run = nil
	}
}

// Running reports whether the timer has been started, and has neither expired nor been stopped.
func (t *Timer) Running() bool { return t.run != nil && t.run.expired != nil }

// Due returns when the timer expires, or [lte.Never] if it does not run.
func (t *Timer) Due() lte.Time {
	if !t.Running() {
		return lte.Never
	}
	return t.run.due
}
