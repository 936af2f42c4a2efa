package bind

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/pwslab/pwslab/cbc"
	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/geo"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// PlanCell is a row of the cell plan that a CBC under test is loaded with.
type PlanCell struct {
	Name     node.Name
	ENB      lte.GlobalENBID
	ECGI     lte.ECGI
	TAC      lte.TAC
	Coverage geo.Circle
}

// A libraryCell is a cell as the library's networks have it.
type libraryCell struct {
	enb    lte.ENBID
	number uint32
	tac    lte.TAC
}

// libraryCells are those of the town. The last never runs, so that an alert can be for a tracking area that no MME knows.
var libraryCells = []libraryCell{{1, 1, 1}, {1, 2, 1}, {2, 1, 2}, {3, 1, 3}, {9, 1, 99}}

func (c libraryCell) id() lte.CellID {
	return lte.GlobalENBID{Kind: lte.Macro, ID: c.enb}.Cell(c.number).Cell
}

// CellPlan is the same for all cases, since a CBC is set up once. Its cells lie
// apart from each other, and in the open Atlantic, where an alert touches no real cell.
func CellPlan(bench *model.Bench) []PlanCell {
	const (
		latitude, westernmost = 45, -30
		cellsPerDegree        = 10
		radius                = 1000
	)
	tacs := newTable[lte.TAC](0xFFFF)
	tacs.reserve(bench.TACs...)
	listed := bench.TACs
	var plan []PlanCell
	for i, c := range libraryCells {
		if _, chosen := tacs.to[c.tac]; !chosen && len(listed) > 0 {
			tacs.set(c.tac, listed[0])
			listed = listed[1:]
		}
		enb := peerENB(bench, lte.GlobalENBID{PLMN: bench.PLMN, Kind: lte.Macro, ID: c.enb})
		centre := geo.Point{Lat: latitude, Lon: float64(westernmost*cellsPerDegree+i) / cellsPerDegree}
		plan = append(plan, PlanCell{
			Name: node.Name(fmt.Sprintf("cell-%d%d", c.enb, c.number)), ENB: enb, ECGI: enb.Cell(c.number),
			TAC: tacs.of(c.tac), Coverage: geo.Circle{Centre: centre, Radius: radius},
		})
	}
	return plan
}

// placeCBC keeps the first MME and its pool mate. A CBC is set up with one pool, so all eNBs join that.
func placeCBC(b *binder) error {
	if _, ok := b.bench.Hooks[model.HookCAP]; !ok {
		return fmt.Errorf("it needs the hook %s in the bench, which hands the CBC its alerts", model.HookCAP)
	}
	if len(b.net.MMEs) == 0 {
		return errors.New("its network has no MME")
	}
	own := b.net.CBC(b.Device)
	b.cbc = &cbcBinding{caseTimeout: own.ResponseTimeout, plan: CellPlan(b.bench), current: map[string]*Order{}}
	b.Ledger = &Ledger{device: b.Device, owners: map[cbs.Reference]*Version{}, first: map[sortOfMessage][]byte{}}
	*own = *b.bench.Device.CBC
	own.Name = b.Device
	b.ids.nasOrder = own.NASOrder

	pool := b.net.MMEs[0].Pool
	var kept []node.Name
	for _, m := range b.net.MMEs {
		b.removed[m.Name] = len(kept) > 0 && (m.Pool != pool || pool == "")
		if !b.removed[m.Name] {
			kept = append(kept, m.Name)
		}
	}
	if listed := len(b.bench.Peers.MMEs); len(kept) > listed {
		return fmt.Errorf("it needs a pool of %d MMEs, and the bench lists %d under peers", len(kept), listed)
	}
	b.net.MMEs = slices.DeleteFunc(b.net.MMEs, func(m model.MME) bool { return b.removed[m.Name] })

	b.ids.enb = func(id lte.GlobalENBID) lte.GlobalENBID { return peerENB(b.bench, id) }
	for i, c := range libraryCells {
		b.ids.cells.set(c.id(), b.cbc.plan[i].ECGI.Cell)
		b.ids.tacs.set(c.tac, b.cbc.plan[i].TAC)
	}
	for i := range b.net.ENBs {
		e := &b.net.ENBs[i]
		e.MMEs = kept
		for _, c := range e.Cells {
			if !slices.ContainsFunc(libraryCells, func(l libraryCell) bool { return l.id() == c.ECGI.Cell && l.tac == c.TAC }) {
				return fmt.Errorf("its cell %s is not in the CBC's cell plan; use the cells of the network town", c.Name)
			}
		}
	}
	return nil
}

func needsOfCBC(b *binder) (needs []model.Feature) {
	if len(b.net.MMEs) > 1 {
		needs = append(needs, model.FeatureFailover)
	}
	if slices.ContainsFunc(b.Ledger.Versions, func(v *Version) bool { return v.Report }) {
		needs = append(needs, model.FeatureIndications)
	}
	return needs
}

// cbcBinding is what the steps so far have done to a CBC under test.
type cbcBinding struct {
	plan []PlanCell
	// caseTimeout is the response timeout for which the case's times were written.
	caseTimeout lte.Duration
	// patience is how long the faults of MMEs may hold the device up.
	patience lte.Duration
	current  map[string]*Order // by warning: its last Alert or Update, until it is cancelled
	// indications are the messages that have been awaited since the last action.
	indications []string
	// queued counts the orders since the last expectation, and burst those of the present group.
	queued, burst int
}

// scaled stretches a time of the case by the device's response timeout.
func (b *binder) scaled(d lte.Duration) lte.Duration {
	return d * b.bench.Device.CBC.ResponseTimeout / b.cbc.caseTimeout
}

// OrderType is the msgType of a CAP message.
type OrderType string

// The types.
const (
	Alert  OrderType = "Alert"
	Update OrderType = "Update"
	Cancel OrderType = "Cancel"
)

// Order is what one CAP message tells a CBC under test.
type Order struct {
	Type    OrderType
	Version *Version
	// Cells is the area. With Everywhere it is the whole plan, and the message states none.
	Cells      []PlanCell
	Everywhere bool
	// Lifetime is 0 for an alert that lasts until it is cancelled.
	Lifetime lte.Duration

	warning *model.Warning // as the case has it
}

// perBroadcast is the lifetime that an alert gets for each broadcast of its
// warning. CAP has no period, and that of a real CBC is far longer than a case's.
const perBroadcast = 60 * lte.Second

// bindCBCAction turns the device's orders into CAP messages, and fits the faults of MMEs to its timers.
func bindCBCAction(b *binder, a *model.Action) (taken bool, err error) {
	b.cbc.indications = nil
	var order *Order
	switch {
	case a.Fault != nil && b.net.MME(a.Fault.Node) != nil:
		a.Fault = new(*a.Fault)
		a.Fault.Delay = b.scaled(a.Fault.Delay)
		b.cbc.patience = max(b.cbc.patience, a.Fault.Delay, b.bench.Device.CBC.ResponseTimeout)
		return false, nil
	case namesIn(a)[0] != b.Device:
		return false, nil
	case a.Warn != nil && b.cbc.current[a.Warn.Warning.Name] != nil:
		err = errors.New("it sends one warning twice, and a CBC takes a CAP message only once")
	case a.Warn != nil:
		order, err = b.orderFor(Alert, a.Warn.Warning)
	case a.Update != nil:
		order, err = b.orderFor(Update, a.Update.Warning)
	case a.Kill != nil:
		order, err = b.cancellation(a.Kill)
	default:
		return false, nil
	}
	if err != nil {
		return true, err
	}
	b.Orders[a] = order
	b.cbc.queued++
	b.cbc.current[order.Version.Warning] = order
	if order.Type == Cancel {
		delete(b.cbc.current, order.Version.Warning)
	}
	return true, nil
}

var errNotLive = errors.New("it stops or updates a warning that is not live, which CAP cannot say")

func (b *binder) orderFor(t OrderType, w *model.Warning) (*Order, error) {
	before := b.cbc.current[w.Name]
	switch {
	case !w.Concurrent || w.Text == "" || len(w.Area.EAIs) > 0:
		return nil, errors.New("CAP can only order a concurrent warning with a text, for cells or tracking areas")
	case t == Update && before == nil:
		return nil, errNotLive
	case w.Area.Everywhere() && !b.bench.Features[model.FeatureWholeNetwork]:
		return nil, fmt.Errorf("it sends an alert without an area, which goes to every MME of the CBC; if none is real, add features: {%s: true} to the bench", model.FeatureWholeNetwork)
	}
	o := &Order{Type: t, Everywhere: w.Area.Everywhere(), Lifetime: lte.Duration(w.Broadcasts) * perBroadcast, warning: new(*w)}
	o.Cells = b.planCellsIn(b.ids.area(w.Area))
	if len(o.Cells) == 0 {
		return nil, errors.New("its area has no cell of the CBC's cell plan")
	}
	if before != nil && before.warning.Serial != nil {
		o.warning.Serial = new(before.warning.NextSerial(&w.Warning))
	}
	if before != nil && before.Version.Text == w.Text {
		o.Version = before.Version
		return o, nil
	}
	o.Version = &Version{
		Warning: w.Name, Text: w.Text, Language: cmp.Or(w.Language, "en"), Report: w.Report,
		statedID: w.MessageID, statedSerial: o.warning.Serial,
	}
	b.Ledger.Versions = append(b.Ledger.Versions, o.Version)
	return o, nil
}

// cancellation makes a stop in some cells an Update that leaves them out. CAP has no stop of all warnings.
func (b *binder) cancellation(k *model.Kill) (*Order, error) {
	if k.Warning == nil || b.cbc.current[k.Warning.Name] == nil {
		return nil, errNotLive
	}
	o := new(*b.cbc.current[k.Warning.Name])
	o.Type = Cancel
	if k.Area == nil {
		return o, nil
	}
	stopped := b.planCellsIn(b.ids.area(*k.Area))
	o.Cells = slices.DeleteFunc(slices.Clone(o.Cells), func(c PlanCell) bool { return slices.Contains(stopped, c) })
	o.Everywhere = false
	if len(o.Cells) > 0 {
		o.Type = Update
	}
	return o, nil
}

func (b *binder) planCellsIn(area cbc.Area) []PlanCell {
	return slices.DeleteFunc(slices.Clone(b.cbc.plan), func(c PlanCell) bool {
		named := slices.Contains(area.Cells, c.ECGI) || slices.Contains(area.TAIs, lte.TAI{PLMN: c.ECGI.PLMN, TAC: c.TAC})
		return !named && !area.Everywhere()
	})
}
