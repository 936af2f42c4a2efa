package bind

import (
	"fmt"
	"slices"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// A role says how cases are bound to one kind of device.
type role struct {
	name model.DeviceRole
	// kind is that of the node whose place it takes.
	kind node.Role
	// hides are the cells and UEs that are part of it, or lie behind it.
	hides node.Role
	// witnesses are the events of pwslab's nodes that only the device's messages can cause.
	witnesses []node.Type
	// place puts the device into the network, and chooses the identities.
	place func(*binder) error
	// needs lists the features that the bound steps use without saying so.
	needs func(*binder) []model.Feature
	// action, if set, may change an action. If it takes it, the action is bound.
	action func(*binder, *model.Action) (taken bool, err error)
	// refine, if set, may change an expectation as the device's peers would log it, and its view.
	refine func(*binder, *model.Expectation, view) view
	// steps, if set, binds the steps in place of bindSteps.
	steps func(*binder) error
}

var roles = []*role{
	{
		name: model.DeviceCBC, kind: node.RoleCBC,
		witnesses: []node.Type{node.BroadcastStart, node.BroadcastEnd, node.Alert},
		place:     placeCBC, needs: needsOfCBC, action: bindCBCAction, refine: refineForCBC,
	},
	{
		name: model.DeviceMME, kind: node.RoleMME,
		witnesses: []node.Type{node.Accepted, node.Refused, node.Confirmed, node.BroadcastStart, node.BroadcastEnd, node.Alert},
		place:     placeMME,
		needs: func(b *binder) []model.Feature {
			byCBCs := []model.Feature{model.FeatureSBcAP, model.FeatureSeveralCBCs}
			return byCBCs[:min(len(b.net.CBCs)-len(b.Idle), len(byCBCs))]
		},
	},
	{
		name: model.DeviceENB, kind: node.RoleENB, hides: node.RoleCell | node.RoleUE,
		place: placeENB,
		needs: func(*binder) []model.Feature { return nil },
	},
	{
		name: model.DeviceUE, kind: node.RoleENB, hides: node.RoleCell | node.RoleUE,
		place: placeUE,
		needs: func(*binder) []model.Feature { return nil },
		steps: bindUESteps,
	},
}

func roleNamed(name model.DeviceRole) *role {
	return roles[slices.IndexFunc(roles, func(r *role) bool { return r.name == name })]
}

// place gives the device the part of the first external node of its kind, or else of the first.
func (b *binder) place() error {
	for candidate := range b.net.NodesOf(b.role.kind) {
		if b.Device == "" || candidate.External && !b.net.IsExternal(b.Device) {
			b.Device = candidate.Name
		}
	}
	if b.Device == "" {
		return fmt.Errorf("its network has no place for %s", b.role.name.Noun())
	}
	b.placePeers()
	if err := b.role.place(b); err != nil {
		return err
	}
	b.ids.bindNetwork(b.net, b.Device)
	b.net.SetupTimeout = b.bench.SetupTimeout
	b.net.Reindex()
	return nil
}

// placePeers puts all nodes where the bench has pwslab's, and makes them strict.
func (b *binder) placePeers() {
	for n := range b.net.Nodes() {
		*n.Tolerate = 0
	}
	peers := b.bench.Peers
	for i := range b.net.CBCs {
		c := &b.net.CBCs[i]
		c.Endpoint = model.Endpoint{}
		if i < len(peers.CBCs) {
			c.Endpoint = peers.CBCs[i]
		}
	}
	for i := range b.net.MMEs {
		m := &b.net.MMEs[i]
		m.Endpoint = model.Endpoint{}
		if i < len(peers.MMEs) {
			m.Endpoint = peers.MMEs[i].Endpoint
			m.S1Port = peers.MMEs[i].S1Port
			m.SBcPort = peers.MMEs[i].SBcPort
		}
	}
	for i := range b.net.ENBs {
		b.net.ENBs[i].Endpoint = peers.ENBs
	}
}

// keepENBs removes all other eNBs, with their cells and the UEs in those.
func (b *binder) keepENBs(keep func(*model.ENB) bool) {
	b.net.ENBs = slices.DeleteFunc(b.net.ENBs, func(e model.ENB) bool {
		if keep(&e) {
			return false
		}
		b.removed[e.Name] = true
		for _, c := range e.Cells {
			b.removed[c.Name] = true
		}
		return true
	})
	b.net.UEs = slices.DeleteFunc(b.net.UEs, func(u model.UE) bool {
		b.removed[u.Name] = b.removed[u.Cell]
		b.hidden[u.Name] = b.hidden[u.Cell]
		return b.removed[u.Name] || b.hidden[u.Name]
	})
}

// placeMME makes the device the only MME, so that no pool mate can do its work.
func placeMME(b *binder) error {
	device := *b.bench.Device.MME
	device.Name = b.Device
	device.NoSBc = false // a case that needs a CBC is refused for the feature, which says why
	device.Pool = b.net.MME(b.Device).Pool
	for _, m := range b.net.MMEs {
		b.removed[m.Name] = m.Name != b.Device
	}
	b.net.MMEs = []model.MME{device}
	b.keepENBs(func(e *model.ENB) bool { return slices.Contains(e.MMEs, b.Device) })
	b.ids.nasOrder = device.NASOrder
	for i := range b.net.CBCs {
		// A CBC that gave up early, or tried again, would send more than the steps say.
		c := &b.net.CBCs[i]
		c.ResponseTimeout = b.bench.AnswerTimeout + b.bench.Margin
		c.RetryInterval = lte.Hour
	}
	b.ids.enb = func(id lte.GlobalENBID) lte.GlobalENBID { return peerENB(b.bench, id) }
	served := slices.Clone(b.uses.announcedTACs)
	for i := range b.net.ENBs {
		e := &b.net.ENBs[i]
		e.MMEs = []node.Name{b.Device}
		for _, c := range e.Cells {
			served = append(served, c.TAC)
			local := uint32(c.ECGI.Cell) % (1 << e.ID.Kind.CellBits())
			b.ids.cells.set(c.ECGI.Cell, b.ids.enb(e.ID).Cell(local).Cell)
		}
	}
	slices.Sort(served)
	return b.chooseTACs(slices.Compact(served))
}

// peerENB moves the ID of one of pwslab's eNBs to where the bench wants them.
func peerENB(bench *model.Bench, id lte.GlobalENBID) lte.GlobalENBID {
	if id.Kind == lte.Macro {
		id.ID = (id.ID + bench.Peers.FirstENBID - 1) % (1 << lte.Macro.Bits())
	}
	return id
}

// ServedTACs returns the tracking areas that an MME under test must serve. Unless the bench lists others, they are the library's.
func ServedTACs(bench *model.Bench) []lte.TAC {
	if len(bench.TACs) > 0 {
		return bench.TACs
	}
	return []lte.TAC{1, 2, 3, 7}
}

func (b *binder) chooseTACs(needed []lte.TAC) error {
	served := ServedTACs(b.bench)
	tellsApart := b.uses.selectsByTAC || b.uses.expectsTAC || len(b.net.ENBs) > 1
	if len(needed) > len(served) && tellsApart {
		return fmt.Errorf("it needs %d tracking areas, and the bench lists %d under tacs", len(needed), len(served))
	}
	allServed := !slices.ContainsFunc(needed, func(t lte.TAC) bool { return !slices.Contains(served, t) })
	for i, tac := range needed {
		if allServed {
			b.ids.tacs.set(tac, tac)
		} else {
			b.ids.tacs.set(tac, served[i%len(served)])
		}
	}
	b.ids.tacs.reserve(served...)
	return nil
}
