package accept

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/accept/bind"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/sctp"
	"github.com/pwslab/pwslab/internal/signalling/ies"
	"github.com/pwslab/pwslab/lte"
)

// Setting is something that the device must be set up with.
type Setting struct {
	Name  string `json:"name"`
	Value string `json:"value"`
}

// planners has an entry for each role. It gets the cases that apply.
var planners = map[model.DeviceRole]func(*model.Bench, []*boundCase) []Setting{
	model.DeviceCBC: planCBC,
	model.DeviceMME: planMME,
	model.DeviceENB: planENB,
	model.DeviceUE:  planUE,
}

// Plan tells what the device must be set up with. It does not contact it.
func (s *Suite) Plan() []Setting {
	var cases []*boundCase
	for _, e := range s.entries {
		if p, err := e.bind(s.bench); err == nil {
			cases = append(cases, p)
		}
	}
	settings := planners[s.bench.Device.Role](s.bench, cases)
	if s.bench.Device.UE == nil {
		settings = append(settings, Setting{"Warnings", "only the test identifiers 4355, 4380, 4381, 4393, 4394, 4398 and 4399, which it must not bar"})
	}
	return append(settings,
		Setting{"Cases", fmt.Sprintf("%d of %d apply; --list says why the others do not", len(cases), len(s.entries))})
}

func planMME(b *model.Bench, cases []*boundCase) []Setting {
	m := b.Device.MME
	var enbs []string
	cbcs := 0
	for _, c := range cases {
		net := c.Scenario.Network
		cbcs = max(cbcs, len(net.CBCs)-len(c.Idle))
		for i := range net.ENBs {
			enbs = append(enbs, net.ENBs[i].ID.String())
		}
	}
	slices.SortFunc(enbs, CompareClauses)
	address := describe(b).Address
	settings := []Setting{
		{"PLMN", b.PLMN.String()},
		{"Tracking areas", join(bind.ServedTACs(b))},
		{"S1AP", "listen on " + place(address, m.S1Port, m.Transport, m.UDPPort)},
		{"eNBs", fmt.Sprintf("admit %s, from %s", strings.Join(slices.Compact(enbs), ", "), hosts(b.Peers.ENBs.Bind, "this host"))},
	}
	if slices.ContainsFunc(cases, func(c *boundCase) bool {
		return c.Scenario.Accept != nil && slices.Contains(c.Scenario.Accept.Needs, model.FeatureLongENBIDs)
	}) {
		settings = append(settings, Setting{"Further eNBs", "admit short and long macro IDs of that PLMN"})
	}
	if cbcs > 0 {
		settings = append(settings, Setting{"SBc-AP", "listen on " + place(address, m.SBcPort, m.Transport, m.UDPPort)})
	}
	for i := range cbcs {
		settings = append(settings, Setting{fmt.Sprint("CBC ", i+1), "admit it from " + cbcSource(b, i)})
	}
	return settings
}

func cbcSource(b *model.Bench, index int) string {
	if index < len(b.Peers.CBCs) && len(b.Peers.CBCs[index].Bind) > 0 {
		return hosts(b.Peers.CBCs[index].Bind, "")
	}
	if address := describe(b).Address; index > 0 && (address == "localhost" || strings.HasPrefix(address, "127.")) {
		return fmt.Sprint("127.0.24.", index)
	}
	return "this host"
}

func planENB(b *model.Bench, _ []*boundCase) []Setting {
	const learnt = "any; pwslab learns it from the eNB"
	e := b.Device.ENB
	settings := []Setting{{"PLMN", learnt}, {"eNB ID", learnt}}
	if b.PLMNGiven {
		settings[0].Value = b.PLMN.String()
	}
	if b.Device.IDGiven {
		settings[1].Value = fmt.Sprintf("%d (%v)", e.ID.ID, e.ID.Kind)
	}
	for _, c := range e.Cells {
		value := fmt.Sprintf("number %d, in tracking area %d", localID(e.ID, &c), c.TAC)
		if len(c.EAIs) > 0 {
			value += " and emergency areas " + join(c.EAIs)
		}
		settings = append(settings, Setting{"Cell " + string(c.Name), value})
	}
	for i, m := range b.Peers.MMEs {
		at := place(hosts(m.Bind, "this host"), m.S1Port, b.Device.Transport, m.UDPPort)
		settings = append(settings, Setting{fmt.Sprint("MME ", i+1), "connect to " + at})
	}
	return append(settings, Setting{"Reconnection", fmt.Sprintf("within %v, since each case has an association of its own", b.SetupTimeout)})
}

func planUE(b *model.Bench, cases []*boundCase) []Setting {
	keys := "those under sim in the bench"
	if b.Device.UE.SIM == nil {
		keys = "those that pwslab derives from the IMSI; for a real USIM, give sim: {k: ..., opc: ...} under device"
	}
	return append([]Setting{
		{"Place", "a shielded lab: the cases send rejects that keep any handset off the network"},
		{"IMSI", string(b.Device.UE.IMSI)},
		{"Keys", keys},
		{"Handset", "LTE only, packet services only, with this PLMN as its home"},
		{"Inactivity timer", "off at the eNB, so that only the MME ends a connection"},
	}, planENB(b, cases)...)
}

func join[T lte.TAC | lte.EAI](numbers []T) string {
	return strings.Join(ies.Map(numbers, func(n T) string { return fmt.Sprint(uint32(n)) }), ", ")
}

func hosts(list []string, fallback string) string { return cmp.Or(strings.Join(list, ", "), fallback) }

func place(host string, port uint16, transport string, udpPort uint16) string {
	text := fmt.Sprintf("%s, SCTP port %d", host, port)
	if sctp.Transport(transport) == sctp.UDP {
		text += fmt.Sprintf(", inside UDP port %d", cmp.Or(udpPort, sctp.DefaultUDPPort))
	}
	return text
}
