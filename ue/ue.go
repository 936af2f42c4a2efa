// Package ue is a handset's side of public warning: it listens in its own
// paging occasion, follows SIB1 to the warning SIBs, reassembles them, detects
// duplicates and alerts (TS 36.331 5.2.2, TS 23.041 8.2). It knows only what
// it has decoded from the air.
package ue

import (
	"github.com/pwslab/pwslab/geo"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/scheduler"
)

// Config describes a UE.
type Config struct {
	Name node.Name
	IMSI lte.IMSI
	// At is where the UE is, or nil if it does not know.
	At *geo.Point
	// SearchList is what handsets listen to in its country. With nil it listens to everything.
	SearchList *SearchList
	// Settings may be nil. Like the SearchList they may be shared, and must not change.
	Settings *Settings
	// Stored is what it kept before it was restarted; see [UE.Stored].
	Stored []Stored
	// Shown is what it showed before it was restarted; see [UE.Shown].
	Shown []Shown
	// Emit receives its events, with their time and node filled in.
	Emit func(node.Event)
	// Listener is optional.
	Listener Listener
	// Cache is optional. It makes no difference but to the speed.
	Cache *Cache
}

// UE is one handset. It has no clock: its owner asks [UE.Next] when it will
// next hear something, and calls [UE.Run] then or later. Each method that takes
// the time first runs up to it.
type UE struct {
	now lte.Time

	air     node.Air // nil outside coverage
	cell    node.Name
	serving *serving // nil until SIB1 and SIB2 are read

	sib1At               lte.Time // when it will read SIB1, or Never
	fetchETWS, fetchCMAS bool     // what to fetch once it has
	paging               reception
	occasion             lte.Time    // from which the air was last searched for a paging; Never if it has changed since
	si                   [3]listener // SIB10, SIB11, SIB12

	upper      upperLayer
	assemblies assemblies
	cfg        Config
}

// reception is the next message that the UE will hear on some channel.
type reception struct {
	at    lte.Time
	bytes []byte
}

type listener struct {
	reading bool
	window  node.Window
	next    reception
}

func (u *UE) listener(sib lte.SIB) *listener { return &u.si[sib-lte.SIB10] }

// New returns a UE that is in no cell.
func New(cfg Config) *UE {
	if cfg.Emit == nil {
		cfg.Emit = func(node.Event) {}
	}
	if cfg.Settings == nil {
		cfg.Settings = &noSettings
	}
	u := &UE{cfg: cfg}
	u.upper = upperLayer{ue: u, waitUntil: lte.Never, shownAt: longAgo, storedAt: longAgo}
	for _, s := range cfg.Shown {
		u.upper.shown.add(s, longAgo)
	}
	u.upper.restore(cfg.Stored)
	u.clearCell()
	return u
}

// Settle puts the UE in a cell as if it had long been there. Unlike after
// [UE.Enter], it reads no warning until it is paged.
func (u *UE) Settle(now lte.Time, cell node.Name, air node.Air) {
	u.enter(now, cell, air)
	if sib1 := u.cfg.Cache.decodeBCCH(air.SIB1(scheduler.NextSIB1(now))).sib1; sib1 != nil {
		u.readServing(sib1)
	}
	if u.serving == nil { // without SIB1 and SIB2 it could never be paged
		u.fetchAll(now)
	}
	u.findNext()
}

// Enter takes the UE into a cell. It drops partial segments, reads SIB1 and
// fetches the warnings listed there without being paged (TS 36.331 5.2.2.4).
func (u *UE) Enter(now lte.Time, cell node.Name, air node.Air) {
	u.enter(now, cell, air)
	u.fetchAll(now)
	u.findNext()
}

// fetchAll has the UE read the next SIB1, and every warning SIB that it lists.
func (u *UE) fetchAll(now lte.Time) {
	u.sib1At = scheduler.NextSIB1(now)
	u.fetchETWS = true
	u.fetchCMAS = true
}

func (u *UE) enter(now lte.Time, cell node.Name, air node.Air) {
	u.Leave(now)
	u.cell = cell
	u.air = air
}

// Leave takes the UE out of its cell. It remembers what it has shown.
func (u *UE) Leave(now lte.Time) {
	u.Run(now)
	u.upper.showWaiting()
	u.clearCell()
}

func (u *UE) clearCell() {
	u.air = nil
	u.paging = reception{at: lte.Never}
	u.occasion = lte.Never
	u.serving = nil
	u.sib1At = lte.Never
	u.fetchETWS = false
	u.fetchCMAS = false
	u.si = [3]listener{}
	u.assemblies = assemblies{}
	u.findNext()
}

// Retune tells the UE that after now its cell sends something else.
func (u *UE) Retune(now lte.Time, air node.Air) {
	u.Run(now)
	u.air = air
	u.occasion = lte.Never
	u.findNext()
}

// Next returns when the UE next has something to do, or [lte.Never].
func (u *UE) Next() lte.Time {
	return min(u.sib1At, u.paging.at, u.si[0].next.at, u.si[1].next.at, u.si[2].next.at, u.upper.waitUntil, u.upper.nextCheck())
}

// Run lets the UE do all that is due up to and including a time.
func (u *UE) Run(until lte.Time) {
	for t := u.Next(); t <= until; t = u.Next() {
		u.now = t
		// SI messages come first: one in the same subframe as a paging must not
		// count as read after that paging.
		for sib := lte.SIB10; sib <= lte.SIB12; sib++ {
			if next := u.listener(sib).next; next.at == t {
				u.receiveSI(sib, next.bytes)
			}
		}
		if u.sib1At == t {
			u.receiveSIB1(u.air.SIB1(t))
		}
		if u.paging.at == t {
			u.receivePaging(u.paging.bytes)
		}
		if u.upper.waitUntil == t || !u.listener(lte.SIB10).reading {
			u.upper.showWaiting()
		}
		u.upper.finishChecks()
		u.findNext()
	}
	u.now = max(u.now, until)
}

// findNext finds the next message on each channel that the UE listens to.
func (u *UE) findNext() {
	if s := u.serving; s != nil && (u.occasion == lte.Never || u.occasion <= u.now) {
		u.occasion = u.now.Next(s.cycle, s.occasion)
		u.paging.at, u.paging.bytes = u.air.Paging(u.occasion)
	}
	for i := range u.si {
		l := &u.si[i]
		l.next = reception{at: lte.Never}
		if l.reading {
			l.next.at, l.next.bytes = u.air.SI(l.window, u.now)
		}
	}
}

func (u *UE) emit(e *node.Event) {
	e.At = u.now
	e.Node = u.cfg.Name
	if e.Type == node.Alert {
		e.Cell = u.cell
	}
	u.cfg.Emit(*e)
}

func (u *UE) emitRadio(e *node.Event, bytes []byte) {
	e.Cell = u.cell
	e.SFN = u.now.SFN()
	e.Subframe = u.now.Subframe()
	e.Bytes = bytes
	u.emit(e)
}
