package remote

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/record/merge"
	"github.com/pwslab/pwslab/internal/run/tally"
	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/internal/service/client"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/summary"
)

// A stage keeps the daemons' time, not its own: it is at the last millisecond that all of them have finished.
type stage struct {
	lab           *client.Lab
	net           *model.Network
	found, survey *survey // before it was touched; at the start
	epoch         time.Time
	start, now    lte.Time

	ctx      context.Context
	stop     context.CancelFunc
	readers  sync.WaitGroup
	arrived  chan arrival
	sources  []*source
	merger   merge.Merger[*source]
	emit     func(*node.Event, bool)
	crowdKey func(cell node.Name) string
	notices  []string

	awaited string
	askAt   time.Time // when to ask again what is awaited; zero once nothing is

	ordered []*node.Target // the run's own warnings, until a daemon has told of them too
	faulted []model.Target
	held    map[node.Name]model.AtMME // by UE
	sent    map[string]api.Kill       // what stops each warning of the run
	busy    map[node.Name]bool        // cells
	excused map[node.Name]string      // UEs, with the reason
	cellOf  map[node.Name]node.Name
}

// An arrival is an item of a daemon's stream, or its loss.
type arrival struct {
	from *source
	item *api.Item
	lost error
}

const (
	markEvery = 5 * time.Millisecond
	giveUp    = 30 * time.Second // on a lab of which nothing answers
)

var errGone = errors.New("no daemon of the lab answers any more")

func (st *stage) begin(ctx context.Context, emit func(*node.Event, bool)) {
	st.ctx, st.stop = context.WithCancel(ctx)
	st.emit, st.arrived, st.askAt = emit, make(chan arrival, 1024), time.Now()
	st.busy, st.cellOf = map[node.Name]bool{}, map[node.Name]node.Name{}
	for _, cell := range st.survey.busy() {
		st.busy[cell] = true
	}
	for _, e := range st.survey.preamble(st.net) {
		st.Emit(e)
	}
	for _, e := range st.survey.registrations() {
		st.pass(&e, st.survey.ues[e.Node].Log == model.LogAll)
	}
	var opened sync.WaitGroup
	for _, d := range st.survey.daemons {
		opened.Add(1)
		s := &source{client: d.Client, state: d.Value, boot: d.Value.Daemon.Boot, done: st.now, heard: time.Now()}
		st.sources = append(st.sources, s)
		st.readers.Go(func() {
			feed := client.Feed{After: d.Value.Seq, Boot: d.Value.Daemon.Boot, Mark: markEvery, Unlogged: true, Facts: true, Counting: true}
			st.read(s, feed, sync.OnceFunc(opened.Done))
		})
	}
	opened.Wait() // until then a daemon keeps nothing of unlogged cells
}

func (st *stage) read(s *source, feed client.Feed, opened func()) {
	pass := func(a arrival) error {
		opened()
		select {
		case st.arrived <- a:
		case <-st.ctx.Done():
		}
		return st.ctx.Err()
	}
	lost := func(err error) { _ = pass(arrival{from: s, lost: err}) } // the stage has ended
	lost(s.client.Follow(st.ctx, feed, func(item *api.Item) error { return pass(arrival{from: s, item: item}) }, lost))
}

func (st *stage) Now() lte.Time { return st.now }

func (st *stage) Run(ctx context.Context, until lte.Time, done func() bool) error {
	ticker := time.NewTicker(maxSilence / 4)
	defer ticker.Stop()
	for ctx.Err() == nil && st.now < until && !done() {
		for len(st.arrived) > 0 { // or daemons would seem silent after a pause of ours
			st.take(<-st.arrived)
		}
		complete, silence := horizon(st.sources)
		if next := min(max(st.merger.Next(), st.now+1), complete-1, until); next > st.now {
			st.advance(next)
			continue
		}
		if silence > giveUp {
			return errGone
		}
		select {
		case a := <-st.arrived:
			st.take(a)
		case <-ticker.C:
		case <-ctx.Done():
		}
	}
	return context.Cause(ctx)
}

// advance passes on the events up to a time. One that comes after the log has gone past its time gets the log's.
func (st *stage) advance(to lte.Time) {
	for e := range st.merger.Until(to) {
		if e.At < st.now {
			st.excuse(e.Source, "some of its events came too late to be put in order")
		}
		st.now = max(st.now, e.At)
		st.pass(e.Event, !e.Unlogged)
	}
	st.now = to
}

func (st *stage) take(a arrival) {
	s, item := a.from, a.item
	trouble := ""
	s.lost, s.heard = a.lost != nil, time.Now()
	switch {
	case s.lost:
		trouble = a.lost.Error()
		st.setUnseen(s, true)
	case item.Daemon != nil:
		s.offset = lte.DurationOf(item.Daemon.Epoch.Sub(st.epoch))
		if s.boot != item.Daemon.Boot {
			s.boot, trouble = item.Daemon.Boot, s.client.Name()+" has restarted"
			s.incomplete = false
		}
		st.setUnseen(s, s.incomplete)
	case item.Gap > 0:
		trouble = fmt.Sprintf("%d events of %s are missing", item.Gap, s.client.Name())
		s.incomplete = true
		st.setUnseen(s, true)
	case item.Facts != nil && st.alreadyTargeted(item.Facts.Target):
	case item.Event != nil:
		at := item.Event.At.Add(s.offset)
		s.done = max(s.done, at)
		st.merger.Add(merge.Entry[*source]{Source: s, At: at, Event: item.Event, Unlogged: item.Unlogged})
	case item.Now != nil:
		s.done = max(s.done, item.Now.Add(s.offset))
	}
	if trouble != "" {
		st.Emit(node.Event{Node: node.Lab, Type: node.Notice, Reason: trouble})
		st.excuse(s, trouble)
		if len(st.notices) < maxNotices && !slices.Contains(st.notices, trouble) {
			st.notices = append(st.notices, trouble)
		}
	}
}

// maxNotices bounds what a summary says of lost daemons. The log has it all.
const maxNotices = 20

// setUnseen tells the tally when it cannot know what the eNBs of a daemon do, and when it can again.
func (st *stage) setUnseen(s *source, unseen bool) {
	if s.unseen == unseen {
		return
	}
	s.unseen = unseen
	e := node.Event{Type: node.Heal, Kind: string(tally.Unseen)}
	if unseen {
		e.Type = node.Fault
	}
	for _, n := range s.state.Nodes {
		if n.Role == api.RoleENB {
			e.Node = n.Name
			st.pass(&e, false)
		}
	}
}

func (st *stage) Emit(e node.Event) { st.pass(&e, true) }

func (st *stage) pass(e *node.Event, logged bool) {
	if e.Type == node.Camped && logged {
		st.cellOf[e.Node] = e.Cell
		if st.busy[e.Cell] {
			st.excused[e.Node] = fmt.Sprintf("%s had a broadcast from before the run", e.Cell)
		}
	}
	e.At, e.Wall = st.now, st.epoch.Add(lte.Duration(st.now).Std())
	st.emit(e, logged)
}

// excuse exempts the UEs of a daemon from the check.
func (st *stage) excuse(s *source, reason string) {
	for name, cell := range st.cellOf {
		if st.survey.owner[cell] == s.client && st.excused[name] == "" {
			st.excused[name] = reason
		}
	}
}

// Excuse takes back the verdicts on UEs of which the log does not tell the whole story.
func (st *stage) Excuse(s *summary.Summary) {
	kept := s.Checks[:0]
	for _, c := range s.Checks {
		if reason := st.excused[c.UE]; reason != "" {
			s.Notices = append(s.Notices, fmt.Sprintf("%s is not checked: %s", c.UE, reason))
		} else {
			kept = append(kept, c)
		}
	}
	s.Checks = kept
}

func (st *stage) Awaited() string {
	const askEvery = 100 * time.Millisecond
	if st.askAt.IsZero() || time.Now().Before(st.askAt) {
		return st.awaited
	}
	st.awaited, st.askAt = "", time.Time{}
	for _, d := range st.survey.daemons {
		if health, err := d.Client.Health(st.ctx, true); err != nil {
			st.awaited = err.Error()
		} else if !health.OK && !health.Refused { // a scenario may be about an eNB that is refused
			st.awaited = health.Awaited
		}
		if st.awaited != "" {
			st.askAt = time.Now().Add(askEvery)
			break
		}
	}
	return st.awaited
}

// Notices tells what has kept the run from seeing all of the lab.
func (st *stage) Notices() []string { return st.notices }

func (st *stage) Close() error {
	st.stop()
	st.readers.Wait()
	return st.tidy(st.ctx)
}
