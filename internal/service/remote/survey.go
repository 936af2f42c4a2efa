package remote

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/internal/service/client"
	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// A survey is the state of all daemons that answer.
type survey struct {
	daemons []client.Answer[*api.State]
	missing error                        // why the others do not
	twice   error                        // names an eNB that two daemons run
	owner   map[node.Name]*client.Client // the daemon that runs each node, cell and UE
	cells   map[node.Name]*api.CellState
	ues     map[node.Name]*api.Handset
}

func takeSurvey(ctx context.Context, lab *client.Lab) (*survey, error) {
	answers, err := client.AskAll(ctx, lab, wholeState)
	if err != nil {
		return nil, err
	}
	s := &survey{owner: map[node.Name]*client.Client{}, cells: map[node.Name]*api.CellState{}, ues: map[node.Name]*api.Handset{}}
	for _, a := range answers {
		s.missing = errors.Join(s.missing, a.Err)
		if a.Err != nil {
			continue
		}
		if slices.ContainsFunc(s.daemons, func(d client.Answer[*api.State]) bool { return d.Value.Daemon.Boot == a.Value.Daemon.Boot }) {
			continue // it has been named by two addresses
		}
		s.daemons = append(s.daemons, a)
		for _, n := range a.Value.Nodes {
			if other := s.owner[n.Name]; other != nil && s.twice == nil {
				s.twice = fmt.Errorf("both %s and %s run %s; start each node once, and all shards with the same N", other.Name(), a.Client.Name(), n.Name)
			}
			s.owner[n.Name] = a.Client
		}
		for i, c := range a.Value.Cells {
			s.owner[c.Name] = a.Client
			s.cells[c.Name] = &a.Value.Cells[i]
		}
		for i, u := range a.Value.UEs {
			s.owner[u.Name] = a.Client
			s.ues[u.Name] = &a.Value.UEs[i]
		}
	}
	if len(s.daemons) == 0 {
		return nil, s.missing
	}
	return s, nil
}

func wholeState(ctx context.Context, c *client.Client) (*api.State, error) {
	page := api.Page{Limit: api.MaxLimit}
	all, err := c.State(ctx, "", page)
	if err != nil {
		return nil, err
	}
	longest := max(all.Total.Nodes, all.Total.Cells, all.Total.UEs)
	for offset := page.Limit; offset < longest; offset += page.Limit {
		more, err := c.State(ctx, "", api.Page{Offset: offset, Limit: page.Limit})
		if err != nil {
			return nil, err
		}
		all.Nodes = append(all.Nodes, more.Nodes...)
		all.Cells = append(all.Cells, more.Cells...)
		all.UEs = append(all.UEs, more.UEs...)
	}
	return all, nil
}

// covers returns an error unless the lab runs every node, cell and UE of a network, external ones apart.
func (s *survey) covers(net *model.Network) error {
	var lacking []node.Name
	need := func(name node.Name, found bool) {
		if !found {
			lacking = append(lacking, name)
		}
	}
	for n := range net.Nodes() {
		if n.External {
			continue
		}
		need(n.Name, s.owner[n.Name] != nil && s.cells[n.Name] == nil && s.ues[n.Name] == nil)
		for _, c := range n.Cells {
			need(c.Name, s.cells[c.Name] != nil)
		}
	}
	for _, u := range net.UEs {
		need(u.Name, s.ues[u.Name] != nil)
	}
	if len(lacking) == 0 {
		return nil
	}
	daemons := ies.Map(s.daemons, func(d client.Answer[*api.State]) api.Daemon { return d.Value.Daemon })
	if shards := client.MissingShards(daemons); len(shards) > 0 {
		return errors.Join(fmt.Errorf("%w %s; start every shard, and let --api or --state name it", ErrLacks, listNames(shards)), s.missing)
	}
	return errors.Join(fmt.Errorf("%w %s; give the scenario the lab's network file as its network", ErrLacks, listNames(lacking)), s.missing)
}

func (s *survey) onAir() map[cbs.Reference]bool {
	all := map[cbs.Reference]bool{}
	for _, c := range s.cells {
		for _, b := range c.Broadcasts {
			all[cbs.Reference{MessageID: b.MessageID, Serial: b.Serial}] = true
		}
	}
	return all
}

// pagingLeft is for how long a cell's UEs may still be paged, and read SIB1, because a broadcast has ended.
func pagingLeft(c *api.CellState, now lte.Time) lte.Duration {
	const twoSIB1s = 160 * lte.Subframe
	if c.LastEnd == nil || c.Settings == nil {
		return 0
	}
	return max(0, c.LastEnd.Add(c.Settings.PagingCycle+twoSIB1s+1).Sub(now))
}

func (s *survey) eachCell(f func(c *api.CellState, now lte.Time)) {
	for _, d := range s.daemons {
		for i := range d.Value.Cells {
			f(&d.Value.Cells[i], d.Value.Now)
		}
	}
}

// untilQuiet returns the longest [pagingLeft] of any cell.
func (s *survey) untilQuiet() (longest time.Duration) {
	s.eachCell(func(c *api.CellState, now lte.Time) { longest = max(longest, pagingLeft(c, now).Std()) })
	return longest
}

// busy lists the cells whose UEs will receive paging or SIBs for warnings from before the run.
func (s *survey) busy() (cells []node.Name) {
	s.eachCell(func(c *api.CellState, now lte.Time) {
		if len(c.Broadcasts) > 0 || pagingLeft(c, now) > 0 {
			cells = append(cells, c.Name)
		}
	})
	return cells
}

// start returns the run's epoch, and the time of the survey. The epoch is the
// cells' last SFN 0, so that t_ms gives SFN and subframe as in any other run.
func (s *survey) start() (epoch time.Time, now lte.Time) {
	const sfnCycle = 1024 * lte.Frame
	var first time.Time
	for _, d := range s.daemons {
		if at := d.Value.Daemon.Epoch.Add(lte.Duration(d.Value.Now).Std()); first.IsZero() || at.Before(first) {
			first = at
		}
		if epoch.IsZero() || len(d.Value.Cells) > 0 {
			epoch = d.Value.Daemon.Epoch
		}
	}
	into := (lte.DurationOf(first.Sub(epoch))%sfnCycle + sfnCycle) % sfnCycle
	return first.Add(-into.Std()), lte.Time(into)
}

// notices says how the run will differ from one in a network of its own.
func (s *survey) notices(net *model.Network) (notices []string) {
	note := func(names []node.Name, format string) {
		if len(names) > 0 {
			notices = append(notices, fmt.Sprintf(format, listNames(names)))
		}
	}
	var faulty, different, crowded []node.Name
	for _, d := range s.daemons {
		for _, n := range d.Value.Nodes {
			if len(n.Faults) > 0 || slices.ContainsFunc(n.Links, func(l api.Link) bool { return l.Cut || l.Delay > 0 }) {
				faulty = append(faulty, n.Name)
			}
		}
	}
	s.eachCell(func(c *api.CellState, _ lte.Time) {
		if len(c.Faults) > 0 {
			faulty = append(faulty, c.Name)
		}
		want, enb := net.Cell(c.Name)
		switch {
		case want == nil:
		case want.Crowd.Count > 0 && want.Crowd.Count != c.Crowd:
			crowded = append(crowded, c.Name)
		case enb.Name != c.ENB, want.TAC != c.TAC, c.Settings != nil && c.Settings.PagingCycle != enb.Radio.PagingCycle:
			different = append(different, c.Name)
		}
	})
	for _, u := range net.UEs {
		if got := s.ues[u.Name]; got != nil && (got.Log != u.Log || got.Attach != u.Attach || !slices.Equal(got.Defects, u.Defects)) {
			different = append(different, u.Name)
		}
	}
	note(faulty, "faults from before the run stay at %s")
	note(different, "the lab's settings count, and differ from the scenario's for %s")
	note(crowded, "the lab has another number of unnamed UEs in %s, so the scenario's count as not alerted")
	if s.missing != nil {
		notices = append(notices, s.missing.Error())
	}
	return notices
}

// registrations returns an emm_state event for each UE that has begun to attach before the run.
func (s *survey) registrations() (events []node.Event) {
	for _, d := range s.daemons {
		for _, u := range d.Value.UEs {
			if u.EMMState != "" && u.State != model.Off {
				events = append(events, node.Event{Node: u.Name, Type: node.EMMState, Signalling: &node.Signalling{State: u.EMMState}})
			}
		}
	}
	return events
}

// preamble returns the events with which a log must begin, such as each cell's settings. The daemons logged them before the run.
func (s *survey) preamble(net *model.Network) (events []node.Event) {
	s.eachCell(func(c *api.CellState, _ lte.Time) {
		if c.Settings != nil && c.Up {
			events = append(events, node.Event{Node: c.Name, Type: node.CellConfig, CellSettings: c.Settings})
		}
	})
	logged := func(name node.Name) bool {
		return net.Role(name) != 0 && (net.ENB(name) == nil || !net.ENB(name).Quiet)
	}
	for _, d := range s.daemons {
		for _, u := range d.Value.UEs {
			if u.Log == model.LogAll && u.Camped {
				events = append(events, node.Event{Node: u.Name, Type: node.Camped, Cell: u.Cell, IMSI: u.IMSI, Reason: "start"})
			}
			if u.Log == model.LogAll && u.Loss > 0 {
				events = append(events, node.Event{Node: u.Name, Type: node.Fault, Kind: string(model.Loss)})
			}
		}
		for _, n := range d.Value.Nodes {
			for _, l := range n.Links {
				if l.Up && logged(n.Name) && logged(l.Peer) {
					events = append(events, node.Event{Node: n.Name, Type: node.LinkUp, Protocol: l.Protocol, Peer: l.Peer})
				}
			}
		}
	}
	return events
}
