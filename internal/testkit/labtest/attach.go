package labtest

import (
	"bytes"

	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/scheduler"
)

// AttachChaosScenario steers UEs that attach and sends warnings, while nodes and
// links fail at random. Then it heals everything, and waits for longer than any
// timer of a UE. At its end every UE must answer its MME's paging.
func AttachChaosScenario(seed uint64) []byte {
	w := newWriter("Attach chaos", seed)
	w.network(w.between(1, 3), scheduler.DefaultRadio)
	w.line("warnings:")
	for range w.between(1, 3) {
		w.warning(w.IntN(3) == 0, 4, 40, "report: true")
	}
	w.line("steps:")
	var broken []string
	for range w.between(10, 40) {
		if w.IntN(3) > 0 {
			w.wait(pick(w, 2*lte.Frame, 2*lte.Frame, 20*lte.Second)) // often in the middle of a procedure
		}
		switch n := w.IntN(16); {
		case n == 0:
			w.line("  - warn: %s", pick(w, w.warnings...))
		case n < 3:
			broken = append(broken, w.fault())
		case n == 3:
			broken = append(broken, w.radioFault())
		case n == 4:
			w.line("  - restart: %s", pick(w, pick(w, w.enbs...), pick(w, w.mmes...)))
		case n < 8 && len(broken) > 0:
			w.line("  - heal: %s", pick(w, broken...))
		case n < 11:
			w.handset()
		default:
			w.line("  - %s: %s", pick(w, "connect", "connect", "release", "page", "detach"), pick(w, w.ues...))
		}
	}
	for _, target := range broken {
		w.line("  - heal: %s", target)
	}
	w.line("  - wait: 2h")
	for _, step := range []string{"connect", "release"} { // the first ends a detach
		for _, ue := range w.ues {
			w.line("  - %s: %s", step, ue)
		}
		w.line("  - wait: 1m")
	}
	for _, ue := range w.ues {
		w.line("  - page: %s", ue)
		w.line("  - expect: {node: %s, event: rrc_recv, message: RRCConnectionReconfiguration}", ue)
	}
	yaml := bytes.ReplaceAll(w.yaml.Bytes(), []byte(", state: "), []byte(", attach: true, state: "))
	return bytes.ReplaceAll(yaml, []byte("pool: main"), []byte("pool: main, security: {ciphering: "+pick(w, "eea0", "eea1", "eea2", "eea3")+"}"))
}

// radioFault returns what to heal.
func (w *writer) radioFault() string {
	ue := pick(w, w.ues...)
	if w.IntN(2) == 0 {
		w.line("  - fault: {node: %s, kind: loss, rate: %v}", ue, pick(w, 0.3, 0.9, 1))
		return ue
	}
	link := "[" + pick(w, w.enbs...) + ", " + ue + "]"
	w.line("  - fault: {link: %s, kind: %s}", link, pick(w, "cut", "slow, delay: 300ms", "slow, delay: 3s"))
	return link
}
