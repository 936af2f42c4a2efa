package host

import (
	"fmt"
	"slices"

	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// The UEs that are on at the start attach as a part of setup. Each waits until
// its eNB has its MMEs, and then for its turn, so that a large fleet does not
// overrun an MME and its own timers.

const (
	// maxJoining is how many of those attaches are under way at once.
	maxJoining = 1024
	// mateWait is how long UEs wait for the other MMEs once one has accepted their eNB.
	mateWait = 5 * lte.Second
	// joinDelay lets a UE's last message reach the MME before setup ends.
	joinDelay = 10 * lte.Subframe
)

// joining is how far a UE is with its first attach.
type joining struct {
	stage    joinStage
	checkDue bool
}

type joinStage uint8

const (
	joined    joinStage = iota // or it never took part
	waiting                    // for its eNB or its turn
	attaching                  // it counts against maxJoining
	ending                     // its attempt is over, and its connection is yet to be released
)

type joinQueue struct {
	unjoined  []*modem // all that take part, less a prefix that has joined
	ready     []*modem // that wait only for their turn
	attaching int
	begun     int // UEs that are attaching or ending
}

// join makes a UE wait for its eNB.
func (h *Host) join(m *modem) {
	m.joining.stage = waiting
	h.joins.unjoined = append(h.joins.unjoined, m)
	n := m.handset.cell.node
	n.waitingUEs = append(n.waitingUEs, m)
	if len(n.dials) == 0 {
		h.clock.At(h.Now(), n.admitUEs)
	}
}

// admitUEsIfReady is called after each message that an eNB with waiting UEs has handled.
func (n *Node) admitUEsIfReady() {
	all, some := true, false
	for _, name := range n.dials {
		var answered bool
		if p := n.port(name); p != nil {
			answered, _ = n.ENB().Setup(p)
		}
		all = all && answered
		some = some || answered
	}
	if all {
		n.admitUEs()
	} else if some {
		n.host.clock.At(n.host.Now().Add(mateWait), n.admitUEs)
	}
}

func (n *Node) admitUEs() {
	q := &n.host.joins
	q.ready = append(q.ready, n.waitingUEs...)
	n.waitingUEs = nil
	n.host.clock.At(n.host.Now(), q.next)
}

func (q *joinQueue) next() {
	for len(q.ready) > 0 && q.attaching < maxJoining {
		m := q.ready[0]
		q.ready = q.ready[1:]
		if m.joining.stage == waiting {
			m.setStage(attaching)
			m.power(true)
			m.checkJoinedSoon()
		}
	}
}

func (m *modem) setStage(stage joinStage) {
	q := &m.handset.host.joins
	count := func(step int) {
		if m.joining.stage == attaching {
			q.attaching += step
		}
		if m.joining.stage >= attaching {
			q.begun += step
		}
	}
	count(-1)
	m.joining.stage = stage
	count(1)
}

// stopJoining takes a UE out of setup, since a step has taken over.
func (m *modem) stopJoining() {
	if m.joining.stage != joined {
		m.setStage(joined)
		m.handset.host.clock.At(m.Now(), m.handset.host.joins.next)
	}
}

func (m *modem) checkJoinedSoon() {
	if m.joining.stage >= attaching && !m.joining.checkDue {
		m.joining.checkDue = true
		m.At(m.Now().Add(joinDelay), m.checkJoined)
	}
}

// checkJoined lets setup go on after the UE's first attempt, whatever became of it. A scenario may be about a UE that is refused.
func (m *modem) checkJoined() {
	m.joining.checkDue = false
	status := m.nas.Status()
	if m.joining.stage == joined || status.Busy {
		return
	}
	registered := status.State == node.StateRegistered
	if m.joining.stage == attaching && !registered {
		m.handset.cell.node.emit(node.Event{Node: m.handset.cfg.Name, Type: node.Notice, Reason: "its first attach has failed"})
	}
	if m.rrc.Link() == nil || m.active && registered {
		m.setStage(joined)
	} else {
		m.setStage(ending)
	}
	m.handset.host.joins.next()
}

// awaited names a UE that setup waits for, or is empty.
func (q *joinQueue) awaited() string {
	first := slices.IndexFunc(q.unjoined, func(m *modem) bool { return m.joining.stage != joined })
	if first < 0 {
		q.unjoined = nil
		return ""
	}
	q.unjoined = q.unjoined[first:]
	return fmt.Sprintf("%s has not finished its attach", q.unjoined[0].handset.cfg.Name)
}
