package labtest

import (
	"bytes"
	"math"

	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/scheduler"
)

// CalmScenario sends at most one ETWS warning and some CMAS ones over any radio
// settings, disturbs nothing, and waits until all broadcasts are over.
func CalmScenario(seed uint64) []byte {
	w := newWriter("Calm", seed)
	w.network(1, w.radio)
	w.line("warnings:")
	for i := range w.between(1, 3) {
		w.warning(i == 0 && w.IntN(3) > 0, w.between(1, 4), pick(w, 90, 300, 600), "")
	}
	w.line("steps:")
	for _, warning := range w.warnings {
		w.wait(11 * lte.Second) // over an SFN wrap
		w.line("  - warn: %s", warning)
	}
	w.line("  - wait: 2h")
	return w.yaml.Bytes()
}

// RandomScenario mixes warnings with all that a correct eNB and its UEs go
// through: replacement, kills, updates, moves, power, restarts, failed cells and loss.
func RandomScenario(seed uint64) []byte {
	w := newWriter("Random", seed)
	w.network(w.between(1, 2), w.radio)
	w.line("warnings:")
	for range w.between(1, 4) {
		etws, fewest := w.IntN(2) == 0, 0
		if etws {
			fewest = 1
		}
		w.warning(etws, w.between(fewest, 4), pick(w, 90, 300), "")
	}
	w.line("steps:")
	w.wait(11 * lte.Second)
	sent := []string{w.warnings[0]}
	w.line("  - warn: %s", sent[0])
	for range w.IntN(10) {
		w.wait(8 * lte.Second)
		switch w.IntN(12) {
		case 0, 1, 2:
			sent = append(sent, pick(w, w.warnings...))
			w.line("  - warn: %s", sent[len(sent)-1])
		case 3:
			w.line("  - kill: %s", pick(w, sent...))
		case 4:
			w.line("  - kill: {warning: %s, area: %s, all: %t}", pick(w, sent...), w.area(), w.IntN(3) == 0)
		case 5:
			w.line("  - update: {warning: %s, area: %s}", pick(w, sent...), w.area())
		case 6:
			w.line("  - restart: %s", pick(w, pick(w, w.enbs...), pick(w, w.ues...)))
		case 7:
			w.faultAndHeal(pick(w, w.cells...), "pws_failure")
		case 8:
			w.faultAndHeal(pick(w, w.ues...), "loss, rate: 0.3")
		default:
			w.handset()
		}
	}
	w.line("  - wait: %ds", w.between(1, 90))
	return w.yaml.Bytes()
}

func (w *writer) faultAndHeal(target, kind string) {
	w.line("  - fault: {node: %s, kind: %s}", target, kind)
	w.wait(5 * lte.Second)
	w.line("  - heal: %s", target)
}

func (w *writer) handset() {
	ue := pick(w, w.ues...)
	if w.IntN(2) == 0 {
		w.line("  - move: {ue: %s, to: %s}", ue, pick(w, w.cells...))
	} else {
		w.line("  - power_off: %s", ue)
		w.wait(5 * lte.Second)
		w.line("  - power_on: %s", ue)
	}
}

// ChaosScenario gives orders with report while nodes and links fail at random,
// then heals everything and waits. Its warnings outlast the run.
func ChaosScenario(seed uint64) []byte {
	w := newWriter("Chaos", seed)
	w.line("  cbc: {response_timeout: 2s, retry_interval: 5s}")
	w.network(w.between(1, 3), scheduler.DefaultRadio)
	w.line("warnings:")
	for range w.between(2, 5) {
		w.warning(w.IntN(3) == 0, math.MaxUint16, 40, "report: true")
	}
	w.line("steps:")
	var sent, broken []string
	for range w.between(5, 30) {
		if w.IntN(3) > 0 {
			w.wait(6 * lte.Second)
		}
		switch n := w.IntN(12); {
		case n < 2 || n < 5 && len(sent) == 0:
			sent = append(sent, pick(w, w.warnings...))
			w.line("  - warn: %s", sent[len(sent)-1])
		case n < 5:
			w.order(pick(w, sent...))
		case n < 9:
			broken = append(broken, w.fault())
		case n == 9:
			w.line("  - restart: %s", pick(w, pick(w, w.enbs...), pick(w, w.mmes...)))
		case len(broken) > 0:
			w.line("  - heal: %s", pick(w, broken...))
		}
	}
	for _, target := range broken {
		w.line("  - heal: %s", target)
	}
	w.line("  - wait: 2m")
	yaml := w.yaml.Bytes()
	// A silent node can swallow all word of a cell's failure, and only an audit finds that.
	if bytes.Contains(yaml, []byte("silent")) && bytes.Contains(yaml, []byte("pws_failure")) {
		yaml = bytes.Replace(yaml, []byte("cbc: {"), []byte("cbc: {audit_interval: 47s, "), 1)
	}
	return yaml
}

func (w *writer) order(warning string) {
	switch w.IntN(6) {
	case 0:
		w.line("  - kill: {warning: %s, area: %s, all: %t}", warning, w.area(), w.IntN(2) == 0)
	case 1:
		w.line("  - update: {warning: %s, area: %s}", warning, w.area())
	case 2:
		w.line("  - update: {warning: %s, text: %s}", warning, w.text(40))
	case 3:
		w.line("  - update: {warning: %s, repeat: %ds}", warning, w.between(3, 20))
	default:
		w.line("  - kill: %s", warning)
	}
}

// fault returns what to heal.
func (w *writer) fault() string {
	mme, enb, cell := pick(w, w.mmes...), pick(w, w.enbs...), pick(w, w.cells...)
	slow := "slow, delay: " + lte.Duration(w.between(10, 9000)).String()
	key, target, kind := "node", mme, pick(w, "silent", "down", slow, "refuse, cause: mme-capacity-exceeded")
	switch w.IntN(8) {
	case 0, 1:
		target, kind = enb, pick(w, "silent", "down", slow, "refuse")
	case 2:
		target, kind = cell, "pws_failure"
	case 3, 4:
		key, target, kind = "link", "["+pick(w, enb, "cbc")+", "+mme+"]", pick(w, "cut", slow)
	case 5: // it takes no order while it is down, so the outage has no other steps
		w.faultAndHeal("cbc", "down")
		target, kind = "cbc", pick(w, "silent", slow)
	}
	w.line("  - fault: {%s: %s, kind: %s}", key, target, kind)
	return target
}
