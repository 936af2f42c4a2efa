package peer

import (
	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
)

// Retry is the pause before an unanswered S1 Setup or Configuration Update is
// repeated. The standard sets no timer.
const Retry = 10 * lte.Second

// Updater runs the Configuration Updates that a node starts on one association,
// one at a time (TS 36.413 8.7.4, 8.7.5). Each update must hold all that can
// change, since a newer one replaces one that waits. The zero Updater is idle.
type Updater struct {
	sent    s1ap.Message // not yet answered
	waiting s1ap.Message // for that answer, or for Time To Wait to pass
	paused  bool
	timer   int // counts timers; only the latest is valid
}

// Start sends an update as soon as that is allowed.
func (u *Updater) Start(env node.Env, link node.Link, update s1ap.Message) {
	u.waiting = update
	u.proceed(env, link)
}

// Handle takes the acknowledge or failure of an update. A refused update is
// repeated only if the peer gave a Time To Wait.
func (u *Updater) Handle(env node.Env, link node.Link, answer s1ap.Message) {
	if u.sent == nil {
		return
	}
	var timeToWait *s1ap.TimeToWait
	switch m := answer.(type) {
	case *s1ap.ENBConfigurationUpdateFailure:
		timeToWait = m.TimeToWait
	case *s1ap.MMEConfigurationUpdateFailure:
		timeToWait = m.TimeToWait
	}
	if wait, ok := ies.FromTimeToWait(timeToWait); ok {
		u.paused = true
		if u.waiting == nil {
			u.waiting = u.sent
		}
		u.after(env, wait, func() {
			u.paused = false
			u.proceed(env, link)
		})
	} else {
		u.timer++
	}
	u.sent = nil
	u.proceed(env, link)
}

// Cancel forgets all updates, when the association ends or is set up anew.
func (u *Updater) Cancel() { *u = Updater{timer: u.timer + 1} }

func (u *Updater) proceed(env node.Env, link node.Link) {
	if u.sent == nil && u.waiting != nil && !u.paused {
		u.sent = u.waiting
		u.waiting = nil
		u.send(env, link)
	}
}

// send repeats the update unchanged until it is answered.
func (u *Updater) send(env node.Env, link node.Link) {
	SendS1(env, link, u.sent)
	u.after(env, Retry, func() { u.send(env, link) })
}

func (u *Updater) after(env node.Env, wait lte.Duration, f func()) {
	u.timer++
	timer := u.timer
	env.At(env.Now().Add(wait), func() {
		if u.timer == timer {
			f()
		}
	})
}
