package emm

import (
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// The timers of table 10.2.1, and T3247, T3325 and T3346 of TS 24.008 table 11.3a.
const (
	t3410        = 15 * lte.Second
	t3411        = 10 * lte.Second
	t3416        = 30 * lte.Second
	t3417        = 5 * lte.Second
	t3418        = 20 * lte.Second
	t3420        = 15 * lte.Second
	t3421        = 15 * lte.Second
	t3430        = 15 * lte.Second
	t3440        = 10 * lte.Second
	t3325        = 60 * lte.Second
	defaultT3402 = 12 * lte.Minute

	minT3247, maxT3247 = 30 * lte.Minute, 60 * lte.Minute
	minT3346, maxT3346 = 15 * lte.Minute, 30 * lte.Minute
)

type timers struct {
	// guard is T3410, T3417, T3421 or T3430, of which the main state allows only one.
	guard node.Timer

	t3247, t3325, t3346, t3402, t3411, t3412, t3440 node.Timer
}

// stopAtSwitchOff stops all but T3346, which goes on counting (5.3.9).
func (t *timers) stopAtSwitchOff() {
	for _, timer := range []*node.Timer{&t.guard, &t.t3247, &t.t3325, &t.t3402, &t.t3411, &t.t3412, &t.t3440} {
		timer.Stop()
	}
}

// start runs a timer. After its action, the UE looks at what is due.
func (u *UE) start(t *node.Timer, d lte.Duration, expired func(*UE)) {
	t.Start(u.env, d, func() {
		if expired != nil {
			expired(u)
		}
		u.proceed()
	})
}

func (u *UE) startGuard() {
	switch u.state {
	case registeredInitiated:
		u.start(&u.timers.guard, t3410, (*UE).t3410Expired)
	case updateInitiated:
		u.start(&u.timers.guard, t3430, (*UE).t3430Expired)
	case serviceInitiated:
		u.start(&u.timers.guard, t3417, (*UE).t3417Expired)
	case deregisteredInitiated:
		u.start(&u.timers.guard, t3421, (*UE).t3421Expired)
	default:
		u.timers.guard.Stop()
	}
}

// startT3402 makes the UE pause, and then begin a new series of attempts (5.5.1.1, 5.5.3.1).
func (u *UE) startT3402() {
	u.start(&u.timers.t3402, u.registration.t3402, func(u *UE) {
		u.attempts.attach = 0
		u.attempts.update = 0
	})
}

// backsOff reports whether a timer keeps the UE from attaching or updating.
func (u *UE) backsOff() bool {
	return u.timers.t3411.Running() || u.timers.t3402.Running() || u.timers.t3346.Running()
}

func (u *UE) uniform(low, high lte.Duration) lte.Duration {
	return low + lte.Duration(u.random.Int64N(int64(high-low)+1))
}
