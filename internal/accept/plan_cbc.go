package accept

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/pwslab/pwslab/internal/accept/bind"
	"github.com/pwslab/pwslab/internal/model"
)

// WritePlan writes the files that the device must be loaded with, and names them. Only a CBC has one.
func (s *Suite) WritePlan(dir string) ([]Setting, error) {
	if s.bench.Device.CBC == nil {
		return nil, nil
	}
	table := []byte("name,mcc,mnc,enb,cell,eci,tac,lat,lon,radius\n")
	for _, c := range bind.CellPlan(s.bench) {
		mcc, mnc, _ := strings.Cut(c.ECGI.PLMN.String(), "-")
		number := uint32(c.ECGI.Cell) % (1 << c.ENB.Kind.CellBits())
		table = fmt.Appendf(table, "%s,%s,%s,%d,%d,%d,%d,%.4f,%.4f,%.0f\n", c.Name, mcc, mnc, uint32(c.ENB.ID), number, uint32(c.ECGI.Cell), uint16(c.TAC),
			c.Coverage.Centre.Lat, c.Coverage.Centre.Lon, float64(c.Coverage.Radius))
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, err
	}
	file := filepath.Join(dir, "cell-plan.csv")
	return []Setting{{"Cell plan", "load " + file + ", whose radius is in metres"}}, os.WriteFile(file, table, 0o666)
}

func planCBC(b *model.Bench, _ []*boundCase) []Setting {
	settings := []Setting{{"PLMN", b.PLMN.String()}}
	for i, m := range b.Peers.MMEs {
		at := place(hosts(m.Bind, "this host"), m.SBcPort, b.Device.Transport, m.UDPPort)
		settings = append(settings, Setting{fmt.Sprint("MME ", i+1), "connect to " + at})
	}
	if len(b.Peers.MMEs) > 1 {
		settings = append(settings, Setting{"Pool", "the MMEs form one pool for all cells; prefer MME 1. Most cases run that one alone"})
	}
	settings = append(settings,
		Setting{"Reconnection", fmt.Sprintf("within %v, since each case has associations of its own", b.SetupTimeout)},
		Setting{"Response timeout", fmt.Sprintf("%v; if it has another, give that as response_timeout under device", b.Device.CBC.ResponseTimeout)},
		Setting{"CAP", fmt.Sprintf("take the status %s from %s, with the text in %s and polygons as the area", b.CAP.Status, b.CAP.Sender, b.CAP.Text)},
		Setting{"Languages", "English is the local one; German, French and Greek are additional"})
	if has, declared := b.Features[model.FeatureIndications]; has || !declared {
		settings = append(settings, Setting{"Indications", "ask for them with each start and stop"})
	}
	if b.Features[model.FeatureWholeNetwork] {
		settings = append(settings, Setting{"Whole network", "send an alert without an area to all cells"})
	}
	if b.SNMP != "" {
		settings = append(settings, Setting{"Alarms", "send SNMPv1 or SNMPv2c traps to this host at " + b.SNMP})
	}
	if _, ok := b.Hooks[model.HookCAP]; !ok {
		settings = append(settings, Setting{"Hook", "no case applies until the bench has the hook cap, which hands the CBC its alerts"})
	}
	return settings
}
