package host

import (
	"slices"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/enb"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/scheduler"
	"github.com/pwslab/pwslab/ue"
)

// The UEs of a crowd never move, so without loss what one of them
// does depends only on its paging occasion and on what its cell has sent.
// Cells record that as a chain of spans, shared where they are alike, and one
// real UE is run through each chain for each occasion.

// A span is a stretch of time in which a cell followed one schedule.
type span struct {
	before   *span
	from     lte.Time
	schedule *scheduler.Schedule // nil: the eNB is down
	bugs     bugs
	plmn     lte.PLMN // decides the duplicate window
}

// spanSet lets cells share a span if theirs begin at the same instant and are equal.
type spanSet struct {
	now   lte.Time
	known map[span]*span
}

func (set *spanSet) next(s *hostedCell, now lte.Time) *span {
	if set.known == nil || set.now != now {
		set.now = now
		set.known = map[span]*span{}
	}
	key := span{s.span, now, s.schedule, s.bugs, s.cfg.ECGI.PLMN}
	e := set.known[key]
	if e == nil {
		e = new(key)
		set.known[key] = e
	}
	return e
}

// A cohort is the UEs that share a history.
type cohort struct {
	toEnd bool // replay the whole history: a reference stands for several warnings, so its first alert is not enough
	host  *Host
	cell  *hostedCell
	ids   [model.UEIDs]int // how many have each UE_ID
	lossy []*model.Cell    // all their cells, if those have loss
}

// EmitCrowdAlerts works out what the UEs in crowds have shown so far. It emits one
// [node.CrowdAlerted] event for all UEs that showed the same. Call it once, at the end of a run.
func (h *Host) EmitCrowdAlerts() {
	keyOf := func(cell node.Name) (string, bool) {
		if h.opts.CrowdKey == nil {
			return "", true
		}
		return h.opts.CrowdKey(cell), true
	}
	for _, c := range h.cohorts(keyOf) {
		c.replay(h.Now(), func(crowd *node.Crowd) {
			h.emit(&node.Event{Node: node.Lab, Type: node.CrowdAlerted, Facts: &node.Facts{Crowd: crowd}}, false)
		})
	}
}

// cohorts groups the crowds of the cells that are wanted. The key is that of [Options.CrowdKey].
func (h *Host) cohorts(keyOf func(cell node.Name) (key string, wanted bool)) (cohorts []*cohort) {
	type key struct {
		span     *span
		apart    string
		settings *ue.Settings
		fleet    string
		loss     float64
	}
	byKey := map[key]*cohort{}
	for _, n := range h.nodes {
		n.eachCell(func(s *hostedCell) {
			if s.span == nil {
				return
			}
			apart, wanted := keyOf(s.cfg.Name)
			if !wanted {
				return
			}
			k := key{span: s.span, apart: apart, settings: s.cfg.Crowd.Settings, fleet: n.factory.(*enbFactory).cfg.Fleet, loss: s.loss()}
			c := byKey[k]
			if c == nil {
				c = &cohort{host: h, cell: s, toEnd: k.apart != ""}
				byKey[k] = c
				cohorts = append(cohorts, c)
			}
			c.add(s.cfg.Crowd)
			if k.loss > 0 {
				c.lossy = append(c.lossy, s.cfg)
			}
		})
	}
	return cohorts
}

func (c *cohort) add(crowd model.Crowd) {
	for i := range min(crowd.Count, len(c.ids)) {
		id := model.SpreadIMSI(crowd.First+uint64(i)) % model.UEIDs
		c.ids[id] += (crowd.Count - i + len(c.ids) - 1) / len(c.ids)
	}
}

func (c *cohort) replay(end lte.Time, f func(*node.Crowd)) {
	var history []*span
	for e := c.cell.span; e != nil; e = e.before {
		history = append(history, e)
	}
	slices.Reverse(history)
	radio := history[0].schedule.Radio()
	type occasion struct {
		id  lte.UEID
		ues int
	}
	var occasions []*occasion
	byOffset := map[lte.Duration]*occasion{}
	for id, ues := range c.ids {
		if ues == 0 {
			continue
		}
		offset := radio.PagingOccasion(lte.UEID(id))
		if byOffset[offset] == nil {
			byOffset[offset] = &occasion{id: lte.UEID(id)}
			occasions = append(occasions, byOffset[offset])
		}
		byOffset[offset].ues += ues
	}
	tx := enb.NewTransmitter(c.cell.node.host.enbCell(*c.cell.cfg))
	all := references(history)
	if c.lossy != nil {
		c.replayLossy(radio.PagingOccasion, func(crowd *node.Crowd, trace *lossTrace) { c.listen(crowd, history, end, tx, all, trace) }, f)
		return
	}
	for _, o := range occasions {
		crowd := &node.Crowd{UEs: o.ues, Cell: c.cell.cfg.Name, UEID: o.id}
		c.listen(crowd, history, end, tx, all, nil)
		f(crowd)
	}
}

// newUE returns a UE like those of the cohort that have a UE_ID. Its IMSI, like theirs, is of the network's own PLMN.
func (c *cohort) newUE(id lte.UEID, emit func(node.Event)) *ue.UE {
	h := c.host
	block := (model.FirstIMSI(h.net.PLMN)/model.UEIDs + 1) * model.UEIDs
	return ue.New(ue.Config{IMSI: model.IMSIOf(block + uint64(id)), SearchList: h.searchList, Settings: c.cell.cfg.Crowd.Settings, Emit: emit})
}

// references lists the warnings that were on the air at some time.
func references(history []*span) (all []cbs.Reference) {
	for _, e := range history {
		if e.schedule == nil {
			continue
		}
		for b := range e.schedule.Running() {
			if id := (cbs.Reference{MessageID: b.MessageID, Serial: b.Serial}); id.MessageID != cbs.GeofencingTrigger && !slices.Contains(all, id) {
				all = append(all, id)
			}
		}
	}
	return all
}

// A reception tells apart the events of a UE that are more than repeats of each other.
type reception struct {
	typ        node.Type
	warning    cbs.Reference
	etws, cmas bool
	reason     string
}

// listen runs one UE of a crowd through a history, until it has shown or dropped every warning in it, and notes its events.
// The trace is nil without loss.
func (c *cohort) listen(crowd *node.Crowd, history []*span, end lte.Time, tx *enb.Transmitter, all []cbs.Reference, trace *lossTrace) {
	unheard := slices.Clone(all)
	noted := map[reception]bool{} // in the present span
	u := c.newUE(crowd.UEID, func(e node.Event) {
		r := reception{e.Type, e.Reference(), e.ETWS, e.CMAS, e.Reason}
		switch {
		case e.Type == node.Alert:
			crowd.Alerts = append(crowd.Alerts, e)
		case e.Type != node.SIB1 && e.Type != node.Notice && !noted[r]:
			noted[r] = true
			crowd.Heard = append(crowd.Heard, e)
		}
		if e.Type == node.Alert || e.Type == node.Suppressed && e.Reason != node.SuppressedTest {
			unheard = slices.DeleteFunc(unheard, func(id cbs.Reference) bool { return !c.toEnd && id == e.Reference() })
		}
	})
	for i, e := range history {
		if e.schedule == nil {
			u.Leave(e.from)
			continue
		}
		air := tx.Air(e.bugs.wrap(e.schedule.Clone()))
		switch {
		case i == 0:
			u.Settle(e.from, "", air)
			u.Retune(e.from, trace.wrap(air))
		case e.before.schedule == nil:
			u.Enter(e.from, "", trace.wrap(air))
		default:
			u.Retune(e.from, trace.wrap(air))
		}
		clear(noted)
		until := end
		if i+1 < len(history) {
			until = history[i+1].from
		}
		for t := u.Next(); t <= until && len(unheard) > 0; t = u.Next() {
			u.Run(t)
			if trace != nil {
				trace.until = t
			}
		}
		if len(unheard) == 0 {
			break
		}
	}
}
