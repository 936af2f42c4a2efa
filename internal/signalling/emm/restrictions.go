package emm

import (
	"slices"

	"github.com/pwslab/pwslab/internal/signalling/access"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

const (
	maxForbiddenAreas = 40               // 5.3.2
	forbiddenAreaTime = 12 * lte.Hour    // 5.3.2 allows 12 to 24 hours
	barredCellTime    = 300 * lte.Second // TS 36.304 5.3.1
	failedPLMNTime    = 2 * lte.Hour     // twice the default of T in TS 23.122 4.4.3.3
)

// restrictions says where the UE may not register. There it has limited service.
type restrictions struct {
	usimInvalid bool
	areas       []forbiddenArea
	networks    []forbiddenPLMN
	erasure     node.Timer

	barredCell access.Cell
	barring    node.Timer

	failedPLMN lte.PLMN // it has reported a severe network failure
	failure    node.Timer
}

// A forbiddenArea stands for an entry of either list of 5.3.2. They differ only in
// how a UE looks for another cell, which here is the scenario's choice.
type forbiddenArea struct {
	tai         lte.TAI
	unprotected bool // so T3247 lifts it
}

type forbiddenPLMN struct {
	plmn        lte.PLMN
	unprotected bool
	onUSIM      bool // so it outlasts switching off
}

// hasService reports whether the UE may signal in its cell.
func (u *UE) hasService() bool {
	r := &u.restrictions
	switch {
	case u.cell == nil, r.barring.Running() && r.barredCell == *u.cell:
		return false
	case u.emergency:
		return true
	case r.usimInvalid, r.failure.Running() && r.failedPLMN == u.cell.TAI.PLMN:
		return false
	}
	return !slices.ContainsFunc(r.areas, func(a forbiddenArea) bool { return a.tai == u.cell.TAI }) &&
		!slices.ContainsFunc(r.networks, func(n forbiddenPLMN) bool { return n.plmn == u.cell.TAI.PLMN })
}

// isAtHome reports whether the last cell belongs to the network that issued the IMSI.
func (u *UE) isAtHome() bool { return u.cfg.IMSI.BelongsTo(u.lastTAI.PLMN) }

func (u *UE) forbidArea(protected bool) {
	r := &u.restrictions
	r.areas = append(r.areas, forbiddenArea{tai: u.lastTAI, unprotected: !protected})
	if len(r.areas) > maxForbiddenAreas {
		r.areas = r.areas[1:]
	}
	if !r.erasure.Running() {
		u.start(&r.erasure, forbiddenAreaTime, func(u *UE) { u.restrictions.areas = nil })
	}
}

// forbidPLMN never writes the home network to the USIM (TS 23.122 3.1).
func (u *UE) forbidPLMN(protected, lasting bool) {
	entry := forbiddenPLMN{plmn: u.lastTAI.PLMN, unprotected: !protected, onUSIM: lasting && protected && !u.isAtHome()}
	u.restrictions.networks = append(u.restrictions.networks, entry)
}

func (u *UE) barCell() {
	if u.cell != nil {
		u.restrictions.barredCell = *u.cell
		u.start(&u.restrictions.barring, barredCellTime, nil)
	}
}

func (u *UE) avoidPLMN() {
	u.restrictions.failedPLMN = u.lastTAI.PLMN
	u.start(&u.restrictions.failure, failedPLMNTime, nil)
}

func (r *restrictions) allow(tais []lte.TAI) {
	r.areas = slices.DeleteFunc(r.areas, func(a forbiddenArea) bool { return slices.Contains(tais, a.tai) })
}

// startT3247 limits the harm of a reject that anybody could have sent (5.3.7b).
func (u *UE) startT3247() {
	if u.timers.t3247.Running() {
		return
	}
	u.start(&u.timers.t3247, u.uniform(minT3247, maxT3247), func(u *UE) {
		r := &u.restrictions
		r.usimInvalid = false
		r.areas = slices.DeleteFunc(r.areas, func(a forbiddenArea) bool { return a.unprotected })
		r.networks = slices.DeleteFunc(r.networks, func(n forbiddenPLMN) bool { return n.unprotected })
	})
}

func (r *restrictions) liftAtSwitchOff() {
	r.usimInvalid = false
	r.areas = nil
	r.networks = slices.DeleteFunc(r.networks, func(n forbiddenPLMN) bool { return !n.onUSIM })
	r.erasure.Stop()
	r.barring.Stop()
	r.failure.Stop()
}
