package host

import (
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/scheduler"
)

// Asking a schedule for its next SI message moves it on, so each UE needs a copy.
// All UEs that ask at one time would get equal copies, and here they get the same one.

// A sharedSchedule is a schedule that UEs listen to, in any number of cells.
type sharedSchedule struct {
	first, latest *moment
}

// A moment is a schedule that has been moved on to some time. It never changes.
type moment struct {
	*scheduler.Schedule
	at   lte.Time
	next [3]scheduler.Transmission // of SIB10, SIB11 and SIB12
}

func (m *moment) movedTo(t lte.Time) *moment {
	later := &moment{Schedule: m.Clone(), at: t}
	for sib := lte.SIB10; sib <= lte.SIB12; sib++ {
		later.next[sib-lte.SIB10] = later.NextSI(sib, t)
	}
	return later
}

// A sharedPlan is the [enb.Plan] of one UE.
type sharedPlan struct {
	*moment
	shared *sharedSchedule
}

func (p *sharedPlan) NextSI(sib lte.SIB, after lte.Time) scheduler.Transmission {
	s := p.shared
	if s.latest == s.first || s.latest.at < after {
		s.latest = s.latest.movedTo(after)
	}
	if s.latest.at == after {
		p.moment = s.latest
	} else { // the UE is behind the others
		p.moment = p.movedTo(after)
	}
	return p.next[sib-lte.SIB10]
}

func (s *sharedSchedule) newPlan() *sharedPlan { return &sharedPlan{s.first, s} }

// scheduleSet lets cells share a schedule that they take up at the same instant.
type scheduleSet struct {
	now   lte.Time
	known map[*scheduler.Schedule]*sharedSchedule
}

func (set *scheduleSet) share(schedule *scheduler.Schedule, now lte.Time) *sharedSchedule {
	if set.known == nil || set.now != now {
		set.now = now
		set.known = map[*scheduler.Schedule]*sharedSchedule{}
	}
	s := set.known[schedule]
	if s == nil {
		first := &moment{Schedule: schedule}
		s = &sharedSchedule{first, first}
		set.known[schedule] = s
	}
	return s
}
