package report

import (
	"bytes"
	"slices"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/record/rundir"
	"github.com/pwslab/pwslab/node"
)

// selection is the nodes whose events a report shows.
type selection struct {
	lanes, ues, cells map[node.Name]bool
	// partial says that some nodes have no lane.
	partial bool
}

// shortlist keeps the first names that it is given.
type shortlist struct {
	names []node.Name
	has   map[node.Name]bool
	size  int
	over  bool // it was given more names than it keeps
}

func newShortlist(size int) *shortlist { return &shortlist{has: map[node.Name]bool{}, size: size} }

func (s *shortlist) add(names ...node.Name) *shortlist {
	for _, name := range names {
		switch {
		case name == "" || s.has[name]:
		case len(s.names) == s.size:
			s.over = true
		default:
			s.names = append(s.names, name)
			s.has[name] = true
		}
	}
	return s
}

// candidates are the nodes that the first pass over the log finds worth showing.
type candidates struct {
	core                     map[node.Name]bool // CBCs and MMEs
	troubled, warned, linked *shortlist         // eNBs: with a link fault, with a warning, with any link
	broken, alerted, camped  *shortlist         // UEs: that broke a rule, that alerted, that camped
	cells                    *shortlist         // that candidate UEs camped on
}

// choose picks the lanes and the UEs: first those in trouble, then those that got a warning.
func choose(log *rundir.EventLog, d *data, l limits) (*selection, error) {
	network := d.Summary.Network
	s := candidates{
		core:     map[node.Name]bool{},
		troubled: newShortlist(l.lanes), warned: newShortlist(l.lanes), linked: newShortlist(l.lanes),
		broken: newShortlist(l.ues), alerted: newShortlist(l.ues), camped: newShortlist(l.ues),
		cells: newShortlist(10 * l.ues),
	}
	c := &selection{lanes: map[node.Name]bool{}, cells: s.cells.has}
	addLane := func(i int, name node.Name, role string) {
		if i >= l.lanes {
			c.partial = true
			return
		}
		d.Lanes = append(d.Lanes, lane{Name: name, Role: role})
		c.lanes[name] = true
	}
	for i, name := range network.CBCs {
		s.core[name] = true
		addLane(i, name, model.KindOf(node.RoleCBC).Noun)
	}
	for i, mme := range network.MMEs {
		s.core[mme.Name] = true
		role := model.KindOf(node.RoleMME).Noun
		if mme.Pool != "" && mme.Pool != string(mme.Name) {
			role += ", pool " + mme.Pool
		}
		addLane(i, mme.Name, role)
	}
	for _, check := range d.Summary.Checks {
		if len(check.Violations) > 0 {
			s.broken.add(check.UE)
		}
	}
	torn, err := scan(log, isNoRepeat, s.visit)
	if err != nil {
		return nil, err
	}
	if torn {
		d.omit("The log ends in the middle of a line, which is left out.")
	}

	enbs := s.linked
	if s.linked.over {
		// If not all eNBs fit, a few examples say as much as a full diagram.
		enbs = newShortlist(max(1, l.lanes/3)).add(s.troubled.names...).add(s.warned.names...).add(s.linked.names...)
		c.partial = true
	}
	for i, name := range enbs.names {
		addLane(i, name, model.KindOf(node.RoleENB).Noun)
	}
	if total := len(network.CBCs) + len(network.MMEs) + network.ENBs; len(d.Lanes) < total && (c.partial || len(network.Fleets) > 0) {
		d.omit("The diagram shows %d of %d nodes. The figures above count all cells and UEs, logged or not.", len(d.Lanes), total)
	}

	ues := newShortlist(l.ues).add(s.broken.names...).add(s.alerted.names...).add(s.camped.names...)
	d.UEs = append(d.UEs, ues.names...)
	c.ues = ues.has
	slices.Sort(d.UEs)
	switch {
	case ues.over || s.broken.over || s.alerted.over || s.camped.over:
		d.omit("The air timeline shows %d of the logged UEs: those that broke a rule, then the first to be alerted.", len(d.UEs))
	case len(d.UEs) == 0 && network.UEs > 0:
		d.omit("None of the %d UEs is logged, so there is no air timeline. Give one “log: all” to see what it decodes.", network.UEs)
	}
	return c, nil
}

// isNoRepeat leaves out the events that a UE logs each time that a warning is repeated.
func isNoRepeat(typ node.Type, _ []byte) bool {
	return typ != node.Duplicate && typ != node.SIB11 && typ != node.SIB12
}

func (s *candidates) visit(en *entry) error {
	switch en.typ {
	case node.Camped, node.Alert, node.SIB1:
		list := s.camped
		if en.typ == node.Alert {
			list = s.alerted
		}
		// A UE may be chosen only when it alerts, long after it camped. Its next SIB1 then names its cell.
		list.add(en.node)
		if en.typ != node.Alert && !s.cells.over && (list.has[en.node] || s.broken.has[en.node] || s.alerted.has[en.node]) {
			e, err := en.Event()
			if err != nil {
				return err
			}
			s.cells.add(e.Cell)
		}
	case node.Send, node.Recv, node.LinkUp, node.LinkDown, node.ProtocolError:
		for _, name := range [...]node.Name{en.node, en.peer} {
			if s.core[name] {
				continue
			}
			s.linked.add(name)
			if en.typ == node.LinkDown || en.typ == node.ProtocolError {
				s.troubled.add(name)
			} else if !s.warned.over && bytes.Contains(en.Text, []byte(`"message_id"`)) {
				s.warned.add(name)
			}
		}
	}
	return nil
}
