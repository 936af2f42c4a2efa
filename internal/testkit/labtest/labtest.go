// Package labtest writes seeded random scenarios, for property tests.
package labtest

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"strings"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/scheduler"
)

// A writer draws a scenario and writes it as YAML.
type writer struct {
	*rand.Rand
	yaml bytes.Buffer

	mmes, enbs, cells, ues, warnings []string
	radios                           []scheduler.Radio
}

func newWriter(kind string, seed uint64) *writer {
	w := &writer{Rand: rand.New(rand.NewPCG(seed, uint64(len(kind))))}
	w.line("name: %s %d", kind, seed)
	w.line("seed: %d", seed)
	w.line("network:")
	return w
}

func (w *writer) line(format string, args ...any) { fmt.Fprintf(&w.yaml, format+"\n", args...) }

func pick[T any](w *writer, from ...T) T { return from[w.IntN(len(from))] }

func (w *writer) between(least, most int) int { return least + w.IntN(most-least+1) }

func name(list *[]string, prefix string) string {
	*list = append(*list, fmt.Sprintf("%s-%d", prefix, len(*list)+1))
	return (*list)[len(*list)-1]
}

// radio draws from all legal settings.
func (w *writer) radio() scheduler.Radio {
	for {
		periods := scheduler.SIPeriods()[:w.between(2, len(scheduler.SIPeriods()))]
		r := scheduler.Radio{
			PagingCycle: pick(w, scheduler.PagingCycles()...), NB: pick(w, scheduler.NBs()...),
			Duplex: pick(w, scheduler.FDD, scheduler.TDD), SIWindow: pick(w, scheduler.SIWindows()...),
			SIB10Period: pick(w, periods...), SIB11Period: pick(w, periods...), SIB12Period: pick(w, periods...),
			SegmentSize: pick(w, w.between(20, 60), w.between(60, scheduler.MaxSegmentSize)), PrimaryPagingCycles: w.between(3, 8),
			RepeatMode: pick(w, scheduler.Continuous, scheduler.Continuous, scheduler.Burst),
		}
		// Settings that cannot meet the 4 s limit are legal, but rightly fail the check.
		if r.Validate() == nil && r.PagingCycle+r.SIB10Period+200 < 4*lte.Second {
			return r
		}
	}
}

// network writes MMEs in one pool, eNBs in three tracking areas, and UEs.
func (w *writer) network(mmes int, radio func() scheduler.Radio) {
	w.line("  plmn: %s", pick(w, "001-01", "310-410", "440-10"))
	w.line("  mmes:")
	for range mmes {
		w.line("    - {name: %s, pool: main}", name(&w.mmes, "mme"))
	}
	w.line("  enbs:")
	for range w.between(1, 3) {
		r := radio()
		w.radios = append(w.radios, r)
		w.line("    - name: %s", name(&w.enbs, "enb"))
		w.line("      radio: {paging_cycle: %v, nb: %s, duplex: %s, si_window: %v, sib10_period: %v, sib11_period: %v, sib12_period: %v,",
			r.PagingCycle, r.NB, r.Duplex, r.SIWindow, r.SIB10Period, r.SIB11Period, r.SIB12Period)
		w.line("              segment_size: %d, primary_paging_cycles: %d, repeat_mode: %s}", r.SegmentSize, r.PrimaryPagingCycles, r.RepeatMode)
		w.line("      cells:")
		for range w.between(1, 3) {
			w.line("        - {name: %s, tac: %d, eai: %d}", name(&w.cells, "cell"), w.between(1, 3), w.between(1, 2))
		}
	}
	w.line("  ues:")
	for range w.between(2, 5) {
		w.line(`    - {name: %s, cell: %s, imsi: "00101%d%09d", state: %s}`,
			name(&w.ues, "ue"), pick(w, w.cells...), len(w.ues), w.IntN(1e9), pick(w, "idle", "idle", "connected"))
	}
}

func (w *writer) area() string {
	switch w.IntN(5) {
	case 0:
		return fmt.Sprintf("{tacs: [%d]}", w.between(1, 3))
	case 1:
		return fmt.Sprintf("{eais: [%d]}", w.between(1, 2))
	case 2:
		return "{tacs: [1, 2, 3]}"
	}
	cells := append([]string{}, w.cells...)
	w.Shuffle(len(cells), func(i, j int) { cells[i], cells[j] = cells[j], cells[i] })
	return "{cells: [" + strings.Join(cells[:w.between(1, len(cells))], ", ") + "]}"
}

// text returns a quoted text: GSM with its extension table, or one that needs UCS2.
func (w *writer) text(most int) string {
	letters := []rune(pick(w, "abcdefg XYZ.,09", "ab €[]{}@£ñ\n^", "地震です。高台へ", "“é” – Привет مرحبا"))
	text := make([]rune, w.between(1, most))
	for i := range text {
		text[i] = pick(w, letters...)
	}
	return fmt.Sprintf("%q", string(text))
}

// warning writes one with so many broadcasts, every few seconds.
func (w *writer) warning(etws bool, broadcasts, letters int, more string) {
	w.line("  %s:", name(&w.warnings, "warning"))
	if !etws {
		w.line("    message_id: %d", int(cbs.Presidential)+w.IntN(3))
	} else if kind := pick(w, "earthquake", "tsunami", "other", ""); kind == "" {
		w.line("    message_id: %d", cbs.ETWSOther)
	} else {
		w.line("    type: %s", kind)
		if w.IntN(4) == 0 && more == "" {
			letters = 0
		}
	}
	if letters > 0 {
		w.line("    text: %s", w.text(letters))
		if broadcasts == 1 && w.IntN(3) == 0 {
			w.line("    repeat: 0s")
		} else {
			w.line("    repeat: %ds", pick(w, w.between(1, 6), w.between(5, 25)))
		}
		w.line("    broadcasts: %d", broadcasts)
	}
	if w.IntN(3) > 0 {
		w.line("    area: %s", w.area())
	}
	if more != "" {
		w.line("    %s", more)
	}
}

func (w *writer) wait(most lte.Duration) {
	w.line("  - wait: %dms", w.between(1, int(pick(w, min(most, 200), most, most))))
}
