package scenario

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/text/spelling"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/scheduler"
)

// networkBuilder resolves a raw network.
type networkBuilder struct {
	*loader
	radio  scheduler.Radio // the network's defaults
	loss   model.Share     // likewise
	plan   *cellPlan
	enbIDs enbIDs
	owners map[lte.GlobalENBID]node.Name // of the ids that were given
	tacs   tacs
	imsis  *imsis
	dealer dealer
	ecgis  map[lte.ECGI]node.Name // of the cells that are not in fleets
	total  struct{ enbs, cells, links, ues, crowd int64 }

	everyMME []node.Name
	declared []declaration
}

// declaration is where a name was given.
type declaration struct {
	name node.Name
	at   *value
}

func (l *loader) buildNetwork(r *rawNetwork) {
	plan := l.readPlan(r.CellPlan)
	home := plmn{0x00, 0xF1, 0x10} // 001-01
	if len(plan.plmns) > 0 {
		home = plmn(plan.plmns[0])
	}
	n := &model.Network{
		PLMN:         lte.PLMN(r.PLMN.Or(home)),
		SetupTimeout: positiveOr(r.SetupTimeout, model.DefaultSetupTimeout),
		Shard:        l.shard,
	}
	l.setProfile(n, r)
	l.net = n
	l.validator = model.NewValidator(n)
	b := &networkBuilder{
		loader: l, plan: plan, owners: map[lte.GlobalENBID]node.Name{}, radio: radioOf(r.Radio, scheduler.DefaultRadio()),
		enbIDs: enbIDs{taken: map[block]bool{}}, tacs: tacs{taken: map[lte.TAC]bool{}}, ecgis: map[lte.ECGI]node.Name{},
		loss: r.Radio.Value.Loss.Value,
	}
	b.dealer = newDealer(l.shard, r.UEs)
	b.addCBCs(r)
	b.addMMEs(r.MMEs)
	b.reservePlan()
	b.count(r)
	b.addENBs(r.ENBs)
	b.addUEs(r.UEs)
	b.addPlan()
	for _, f := range r.Fleets {
		b.addFleet(f)
	}
	b.checkNames(r.Fleets)
	for i, u := range r.UEs {
		n.UEs[i].Cell = resolveName(n, u.Value.Cell.Node, node.RoleCell)
		n.NoteVisit(&n.UEs[i], n.UEs[i].Cell)
	}
	l.addSubscribers(r.Subscribers)
	if n.Attaches() || r.Subscribers.Given() {
		b.separateMMECodes(r.MMEs)
	}
	if l.shard.IsWhole() { // only a CBC needs them, and they name cells of any shard
		l.addGeocodes(r)
	}
	n.Notices = slices.Clone(l.notices)
}

// declare checks a name, and enters it as that of the given member.
func (b *networkBuilder) declare(at *value, role node.Role, index, cell int) node.Name {
	name := newName(at)
	b.declared = append(b.declared, declaration{name, at})
	b.enter(at, name, model.Member{Index: int32(index), Cell: uint16(cell), Role: role})
	return name
}

func (b *networkBuilder) enter(at *value, name node.Name, m model.Member) {
	if b.net.Register(name, m) {
		return
	}
	where := ""
	if i := slices.IndexFunc(b.declared, func(d declaration) bool { return d.name == name && d.at != at }); i >= 0 {
		where = " on line " + strconv.Itoa(b.declared[i].at.Line)
		if b.declared[i].at.File != at.File {
			where += " of " + b.declared[i].at.File
		}
	}
	failIf(at, model.NameTaken(itself, name, where))
}

func (b *networkBuilder) addCBCs(r *rawNetwork) {
	if r.CBC.none {
		if len(r.CBCs) > 0 {
			r.CBCs[0].Failf("cbc: none means that the network has no CBC; remove it, or remove cbcs")
		}
		return
	}
	b.net.CBCs = []model.CBC{b.cbcOf(model.MainCBC, r.CBC.value.Value)}
	b.net.ReserveNames(len(r.CBCs))
	for i, c := range r.CBCs {
		if i+1 == maxCBCs {
			c.Failf("a network has at most %d CBCs", maxCBCs)
		}
		b.net.CBCs = append(b.net.CBCs, b.cbcOf(b.declare(c.Value.Name.Node, node.RoleCBC, i+1, 0), c.Value.rawCBC))
	}
}

func (b *networkBuilder) cbcOf(name node.Name, r rawCBC) model.CBC {
	c := model.NewCBC(name)
	c.ResponseTimeout = positiveOr(r.ResponseTimeout, c.ResponseTimeout)
	c.RetryInterval = positiveOr(r.RetryInterval, c.RetryInterval)
	c.AuditInterval = durationOr(r.AuditInterval, c.AuditInterval)
	c.TriggerInterval = b.triggerInterval(r.TriggerInterval)
	c.Tolerate = r.faults()
	c.NameCells = r.NameCells.Value
	c.NASOrder = r.MNCOrder.Value == "nas"
	c.Endpoint = endpointOf(r.rawEndpoint)
	snmp := r.SNMP.Value
	if r.SNMP.Given() {
		c.SNMP = model.SNMP{Target: hostPort(snmp.Target.Node, "162"), Community: snmp.Community.Or("public")}
	}
	return c
}

func (b *networkBuilder) addMMEs(mmes []field[rawMME]) {
	n := b.net
	served := append([]lte.PLMN{n.PLMN}, slices.DeleteFunc(slices.Clone(b.plan.plmns), func(p lte.PLMN) bool { return p == n.PLMN })...)
	var pools []string
	sizes := map[string]int{}
	for i, f := range mmes {
		if i == model.MaxMMEs {
			f.Failf("a network has at most %d MMEs", model.MaxMMEs)
		}
		r := f.Value
		m := mmeOf(b.declare(r.Name.Node, node.RoleMME, i, 0), &r, served)
		m.Pool = string(m.Name)
		pool := slices.Index(pools, m.Pool)
		if r.Pool.Given() {
			m.Pool = label(r.Pool.Node)
			pool = slices.IndexFunc(pools, func(p string) bool { return strings.EqualFold(p, m.Pool) })
		}
		if pool < 0 {
			pool = len(pools)
			pools = append(pools, m.Pool)
		}
		m.Pool = pools[pool]
		sizes[m.Pool]++
		m.GroupID = r.GroupID.Or(uint16(pool + 1))
		m.Code = r.Code.Or(uint8(sizes[m.Pool]))
		n.MMEs = append(n.MMEs, m)
		b.everyMME = append(b.everyMME, m.Name)
	}
}

// separateMMECodes gives another code to each MME whose default one is taken.
// An S-TMSI names its MME by the code alone, also among pools that share an eNB (TS 23.003 2.8.1).
func (b *networkBuilder) separateMMECodes(mmes []field[rawMME]) {
	var taken [math.MaxUint8 + 1]bool
	for i, f := range mmes {
		if f.Value.Code.Given() {
			taken[b.net.MMEs[i].Code] = true
		}
	}
	for i, f := range mmes {
		if f.Value.Code.Given() {
			continue
		}
		m := &b.net.MMEs[i]
		if free := slices.Index(taken[m.Code:], false); free >= 0 {
			m.Code += uint8(free)
		}
		taken[m.Code] = true
	}
}

// mmeOf reads all of an MME but its place in a pool. Served are the PLMNs that it has unless it lists its own.
func mmeOf(name node.Name, r *rawMME, served []lte.PLMN) model.MME {
	m := model.NewMME(name)
	m.Capacity = r.Capacity.Or(m.Capacity)
	m.TraceTimeout = positiveOr(r.TraceTimeout, m.TraceTimeout)
	m.TimeToWait = durationOr(r.TimeToWait, m.TimeToWait)
	m.S1Port = portOr(r.S1Port, m.S1Port)
	m.SBcPort = portOr(r.SBcPort.value, m.SBcPort)
	m.NoSBc = r.SBcPort.none
	m.Tolerate = r.faults()
	m.NASOrder = r.MNCOrder.Value == "nas"
	m.Endpoint = endpointOf(r.rawEndpoint)
	m.Security = securityOf(r.Security)
	if !slices.Contains([]lte.Duration{1000, 2000, 5000, 10000, 20000, 60000}, m.TimeToWait) {
		r.TimeToWait.Failf("time_to_wait cannot be %v; use one of 1s, 2s, 5s, 10s, 20s, 60s", m.TimeToWait)
	}
	if m.S1Port == m.SBcPort && !m.NoSBc {
		cmp.Or(r.SBcPort.value.Node, r.S1Port.Node).Failf("s1_port and sbc_port are both %d; give each its own", m.S1Port)
	}
	if !r.PLMNs.Given() {
		m.PLMNs = slices.Clone(served)
		return m
	}
	m.PLMNs = distinct(r.PLMNs, func(p field[plmn]) lte.PLMN { return lte.PLMN(p.Value) })
	if len(m.PLMNs) > maxPLMNs {
		r.PLMNs.Failf("an MME serves at most %d PLMNs", maxPLMNs)
	}
	return m
}

// distinct converts the items of a list that must not be empty, and drops repeats.
func distinct[T any, V comparable](list several[T], convert func(field[T]) V) []V {
	if list.Given() && len(list.Value) == 0 {
		list.Failf("%s is an empty list; give at least one, or remove the key", list.Subject())
	}
	var out []V
	seen := make(map[V]bool, len(list.Value))
	for _, item := range list.Value {
		if v := convert(item); !seen[v] {
			seen[v] = true
			out = append(out, v)
		}
	}
	return out
}

// joined returns the MMEs that a list of MMEs and pools stands for.
func (b *networkBuilder) joined(list several[string]) []node.Name {
	if !list.Given() {
		return b.everyMME
	}
	var mmes []node.Name
	for _, item := range distinct(list, func(f field[string]) *value { return f.Node }) {
		for _, name := range b.mmesNamed(item) {
			if !slices.Contains(mmes, name) {
				mmes = append(mmes, name)
			}
		}
	}
	return mmes
}

func (b *networkBuilder) mmesNamed(v *value) []node.Name {
	text := v.Word("the name of an MME or a pool")
	for _, same := range []func(a, b string) bool{func(a, b string) bool { return a == b }, strings.EqualFold} {
		var byName, byPool []node.Name
		for i := range b.net.MMEs {
			if m := &b.net.MMEs[i]; same(string(m.Name), text) {
				byName = append(byName, m.Name)
			} else if same(m.Pool, text) {
				byPool = append(byPool, m.Name)
			}
		}
		switch {
		case len(byName) > 1:
			v.Failf("%s could be %s or %s; write it in the same letter case", quote(text), quote(byName[0]), quote(byName[1]))
		case len(byName) == 1:
			return byName
		case len(byPool) > 0:
			return byPool
		}
	}
	choices := texts(b.everyMME...)
	for _, pool := range b.net.Pools() {
		if !slices.Contains(choices, pool) {
			choices = append(choices, pool)
		}
	}
	v.Failf("unknown MME or pool %s; %s", quote(text), spelling.Hint(text, slices.Values(choices)))
	return nil
}
