package emm

import (
	"errors"

	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/nas"
	"github.com/pwslab/pwslab/nas/security"
)

type lenientUSIM struct {
	usim
	overlooks error
}

func acceptChallenge(fault error) func(*UE) {
	return func(u *UE) { u.usim = lenientUSIM{u.usim, fault} }
}

func (l lenientUSIM) answer(m *nas.AuthenticationRequest, serving lte.PLMN) (security.Answer, error) {
	answer, err := l.usim.answer(m, serving)
	if errors.Is(err, l.overlooks) {
		return answer, nil
	}
	return answer, err
}

type neverDeletes struct{ contextStore }

func keepDeletedKey(u *UE) { u.contexts = neverDeletes{u.contexts} }

// deleteKSI spares any context that can still be used.
func (n neverDeletes) deleteKSI() {
	if n.wrappedAround() {
		n.contextStore.deleteKSI()
	}
}

type neverInvalidates struct{ contextStore }

func keepStoredContext(u *UE)              { u.contexts = neverInvalidates{u.contexts} }
func (neverInvalidates) invalidateStored() {}

// keepsPrevious remembers the context that a new one replaces.
type keepsPrevious struct {
	contextStore
	beforeNull bool // it does so when the new context has EIA0, or else when it has not
	previous   *security.Context
}

func keepOldContext(beforeNull bool) func(*UE) {
	return func(u *UE) {
		k := &keepsPrevious{contextStore: u.contexts, beforeNull: beforeNull}
		u.contexts = k
		reconsider(u, security.ErrMAC, func(in *inbound) bool { return k.previous != nil && in.openWith(k.previous) })
	}
}

func (k *keepsPrevious) activate(c *security.Context) {
	if old := k.current(); old != nil && old.KASME != c.KASME && (c.Integrity() == nas.EIA0) == k.beforeNull {
		k.previous = old
	}
	k.contextStore.activate(c)
}

func (k *keepsPrevious) named(ksi nas.KSI) *security.Context {
	c := k.contextStore.named(ksi)
	if k.previous != nil && k.previous.KSI == ksi && (c == nil || c.Full() && c.Integrity() == nas.EIA0) {
		return k.previous
	}
	return c
}

func (k *keepsPrevious) deleteKSI() {
	k.previous = nil
	k.contextStore.deleteKSI()
}

// restartsCounts lets the counts wrap around, as if they had 24 bits and no more.
type restartsCounts struct {
	contextStore
	releases bool
	ue       *UE
}

func forgetWrapAround(releases bool) func(*UE) {
	return func(u *UE) { u.contexts = restartsCounts{u.contexts, releases, u} }
}

func (r restartsCounts) wrappedAround() bool {
	if !r.contextStore.wrappedAround() {
		return false
	}
	c := r.current()
	c.Sent &= security.MaxCount
	c.Received &= security.MaxCount
	return r.releases && r.ue.connection.requested
}

// wrapsUnderNull holds a context with EIA0 to the rule for the other algorithms.
type wrapsUnderNull struct {
	contextStore
	wrapped *security.Context
}

func releaseAtNullWrapAround(u *UE) {
	w := &wrapsUnderNull{contextStore: u.contexts}
	u.contexts = w
	admit := u.admit
	u.admit = func(pdu []byte) (inbound, error) {
		c := w.current()
		if c == nil {
			return admit(pdu)
		}
		before := c.Received
		in, err := admit(pdu)
		if c.Received < before || c.Received > security.MaxCount {
			w.wrapped = c
		}
		return in, err
	}
}

func (w *wrapsUnderNull) wrappedAround() bool {
	c := w.current()
	return c != nil && (c == w.wrapped || c.Sent > security.MaxCount)
}
