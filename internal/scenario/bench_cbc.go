package scenario

import (
	"regexp"
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/node"
)

type rawCAPForm struct {
	Sender field[string]          `key:"sender"`
	Status field[model.CAPStatus] `key:"status"`
	Text   field[string]          `key:"text"`
}

func readCBCDevice(b *model.Bench, keys *value, network *rawNetwork) {
	if snmp := keys.Get("snmp"); snmp != nil {
		snmp.Failf("pwslab receives the CBC's traps; say where at the top of the bench, as in snmp: {port: 1162}")
	}
	network.CBC.value = read[field[rawCBC]](withoutKeys(keys, "name"))
	b.Device.CBC = &buildAlone(b, network).CBCs[0]
	b.Device.Endpoint = b.Device.CBC.Endpoint
}

// defaultMMEs gives a CBC a pool, so that its failover is judged.
func defaultMMEs(role model.DeviceRole) int {
	if role == model.DeviceCBC {
		return 2
	}
	return 1
}

// freeSBcPort is the standard port, or the next one that no earlier MME has on the same addresses.
func freeSBcPort(earlier []model.PeerMME, bind []string) uint16 {
	port := model.ProtocolOf(node.SBcAP).Port
	hasPort := func(m model.PeerMME) bool {
		shared := slices.ContainsFunc(bind, func(host string) bool { return slices.Contains(m.Bind, host) })
		return m.SBcPort == port && (shared || len(bind) == 0 || len(m.Bind) == 0)
	}
	for slices.ContainsFunc(earlier, hasPort) {
		port++
	}
	return port
}

var objectIdentifier = regexp.MustCompile(`^\.?[0-9]+(\.[0-9]+)+$`)

func trapOf(f field[string]) string {
	if f.Given() && !objectIdentifier.MatchString(f.Value) {
		f.Failf("trap is the numeric OID of the alarm's trap, or its start, such as 1.3.6.1.4.1.32473")
	}
	return strings.TrimPrefix(f.Value, ".")
}

func capFormOf(f field[rawCAPForm], role model.DeviceRole) model.CAPForm {
	if f.Given() && role != model.DeviceCBC {
		f.Failf("only a CBC is handed CAP messages; remove cap")
	}
	r := f.Value
	form := model.CAPForm{Sender: r.Sender.Or("accept@pwslab.example"), Status: r.Status.Or(model.CAPExercise), Text: r.Text.Or("instruction")}
	if form.Sender == "" || strings.ContainsAny(form.Sender, " \t\r\n,<&") {
		r.Sender.Failf("a CAP sender is a word without spaces, commas, < and &, such as alerts@example.org")
	}
	if form.Text == "" {
		r.Text.Failf("text is headline, description, instruction, or the name of a parameter")
	}
	return form
}
