package emm

import (
	"github.com/pwslab/pwslab/nas"
	"github.com/pwslab/pwslab/nas/security"
)

// A contextStore holds the UE's EPS security contexts (4.4.2.1). Nil means none.
type contextStore interface {
	current() *security.Context
	// named returns the context that a SECURITY MODE COMMAND means.
	named(nas.KSI) *security.Context
	addPartial(*security.Context)
	deletePartial()
	// activate takes a context into use, and deletes the one that was current.
	activate(*security.Context)
	deleteKSI()
	// wrappedAround reports whether a NAS COUNT of the current context is used up (4.4.3.5).
	wrappedAround() bool

	// store puts the current context into the memory that outlasts switching off.
	store()
	invalidateStored()
	// load replaces the contexts in use with the stored one.
	load()
}

// nativeContexts has no mapped context, since the UE has no other radio technology.
type nativeContexts struct {
	inUse, partial, stored *security.Context
}

func (n *nativeContexts) current() *security.Context     { return n.inUse }
func (n *nativeContexts) addPartial(c *security.Context) { n.partial = c }
func (n *nativeContexts) deletePartial()                 { n.partial = nil }
func (n *nativeContexts) deleteKSI()                     { *n = nativeContexts{} }
func (n *nativeContexts) store()                         { n.stored = n.inUse }
func (n *nativeContexts) invalidateStored()              { n.stored = nil }
func (n *nativeContexts) load()                          { *n = nativeContexts{inUse: n.stored, stored: n.stored} }

func (n *nativeContexts) named(ksi nas.KSI) *security.Context {
	for _, c := range []*security.Context{n.partial, n.inUse} {
		if c != nil && c.KSI == ksi {
			return c
		}
	}
	return nil
}

func (n *nativeContexts) activate(c *security.Context) {
	n.inUse = c
	if n.partial != nil && n.partial.KSI == c.KSI {
		n.partial = nil
	}
}

func (n *nativeContexts) wrappedAround() bool {
	c := n.inUse
	return c != nil && c.Integrity() != nas.EIA0 && max(c.Sent, c.Received) > security.MaxCount
}

func (u *UE) deleteKSI() {
	u.contexts.deleteKSI()
	u.connection.secured = false
}

// currentKSI is for a request that is about to be sent, so it first gives up a context that is used up (4.4.3.5).
func (u *UE) currentKSI() nas.KSI {
	if u.contexts.wrappedAround() {
		u.releaseLocally()
		u.deleteKSI()
	}
	if c := u.contexts.current(); c != nil {
		return c.KSI
	}
	return nas.NoKey
}

// KeNB implements [access.NAS].
func (u *UE) KeNB() ([32]byte, bool) {
	c := u.contexts.current()
	if c == nil {
		return [32]byte{}, false
	}
	return c.KASME.KeNB(u.connection.keyCount), true
}
