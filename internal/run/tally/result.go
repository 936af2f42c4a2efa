package tally

import (
	"maps"
	"math/rand/v2"
	"slices"

	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/summary"
)

// Bounds that keep a national summary small.
const (
	maxFailedNamed = 100
	maxBins        = 100
	maxMapped      = 2000
)

// failedCell reports whether a cell failed while it broadcast, or is in the area and never broadcast.
func (m mark) failedCell() bool { return m&failed != 0 || m&(inArea|reached) == inArea }

// Warnings returns the count of each warning, by name.
func (t *Tally) Warnings() map[string]*summary.Warning {
	all := make(map[string]*summary.Warning, len(t.warnings))
	for _, w := range t.warnings {
		first := t.summarise(w)
		all[w.Names[0]] = first
		for _, name := range w.Names[1:] {
			later := *first
			later.Continues = w.Names[0]
			all[name] = &later
		}
	}
	return all
}

func (t *Tally) summarise(w *warning) *summary.Warning {
	v := w.Latest
	s := &summary.Warning{
		MessageID: v.Reference.MessageID, Serial: v.Reference.Serial, Type: v.Type, Text: v.Text, Language: v.Language, Shapes: v.Shapes,
		ExternalENBs: len(w.ExternalENBs), WhyNot: t.WhyNot(w.Names[0]),
	}
	submitted := w.Submitted != lte.Never
	if submitted {
		s.Submitted = w.Submitted
	}
	for i, cell := range t.net.Cells() {
		m := w.Cells[i]
		if m&(inArea|reached) != 0 {
			s.UEsInArea += cell.Crowd.Count
		}
		if m&inArea != 0 {
			s.CellsInArea++
		}
		if m&reached != 0 {
			s.Cells++
		}
		if m.failedCell() && submitted {
			s.CellsFailed++
			if s.CellsFailed <= maxFailedNamed {
				s.FailedCells = append(s.FailedCells, cell.Name)
			}
		}
	}
	for _, m := range w.UEs {
		if m&inArea != 0 {
			s.UEsInArea++
		}
	}
	latencies := w.latencies(0)
	for _, ues := range latencies {
		s.UEsAlerted += ues
	}
	s.Overshoot = t.overshoot(w, s.UEsInArea)
	s.Delivered = s.Cells > 0
	s.Latency = latency(latencies, s.UEsAlerted)
	meant := s.UEsInArea
	// UEs outside the shapes are in the area only if they alert, so they would make any share look better.
	if o := s.Overshoot; o != nil && o.AlertedOutside > 0 && o.AlertedOutside < meant {
		meant -= o.AlertedOutside
		latencies = w.latencies(outside)
	}
	s.Reach = summary.Reach{
		P50: percentile(latencies, meant, 50), P95: percentile(latencies, meant, 95),
		P99: percentile(latencies, meant, 99), P100: percentile(latencies, meant, 100),
	}
	return s
}

// percentile returns the delay within which a share of total UEs alerted, by nearest rank, or nil if fewer did.
func percentile(counts map[lte.Duration]int, total int, percent int64) *lte.Duration {
	var within int64
	for _, d := range slices.Sorted(maps.Keys(counts)) {
		within += int64(counts[d])
		if within*100 >= int64(total)*percent {
			return &d
		}
	}
	return nil
}

// latency describes the delays of the UEs that alerted.
func latency(counts map[lte.Duration]int, alerted int) (l summary.Latency) {
	if alerted == 0 {
		return l
	}
	l.P50 = *percentile(counts, alerted, 50)
	l.P95 = *percentile(counts, alerted, 95)
	l.Max = max(*percentile(counts, alerted, 100), 0)
	l.BinWidth = binWidth(l.Max)
	l.Histogram = make([]int, l.Max/l.BinWidth+1)
	for d, ues := range counts {
		l.Histogram[max(d, 0)/l.BinWidth] += ues
	}
	return l
}

// binWidth is the least of 50, 100, 200, 500 ms and so on that needs at most maxBins.
func binWidth(longest lte.Duration) lte.Duration {
	for scale := lte.Duration(50); ; scale *= 10 {
		for _, width := range []lte.Duration{scale, 2 * scale, 4 * scale} {
			if longest/width < maxBins {
				return width
			}
		}
	}
}

// Network describes the network, and where its cells broadcast.
func (t *Tally) Network() summary.Network {
	net := t.net
	s := summary.Network{ENBs: len(net.ENBs), Cells: len(net.Cells()), UEs: len(net.UEs)}
	for _, c := range net.CBCs {
		s.CBCs = append(s.CBCs, c.Name)
	}
	for _, m := range net.MMEs {
		s.MMEs = append(s.MMEs, summary.MME{Name: m.Name, Pool: m.Pool})
	}
	named := make([]int, s.Cells)
	for _, u := range net.UEs {
		named[t.cells.of(u.Cell)]++
	}
	for i := range net.ENBs {
		e := &net.ENBs[i]
		ues := 0
		for _, c := range e.Cells {
			s.UEs += c.Crowd.Count
			ues += c.Crowd.Count + named[t.cells.of(c.Name)]
		}
		if e.Fleet == "" {
			continue
		}
		if n := len(s.Fleets); n == 0 || s.Fleets[n-1].Name != e.Fleet {
			s.Fleets = append(s.Fleets, summary.Fleet{Name: e.Fleet, MMEs: e.MMEs, Logged: !e.Quiet})
		}
		f := &s.Fleets[len(s.Fleets)-1]
		f.ENBs++
		f.Cells += len(e.Cells)
		f.UEs += ues
	}
	s.Attach = t.attach()
	s.Map, s.PlacedCells = t.cellMap()
	return s
}

func (t *Tally) cellMap() (cells []summary.MapCell, placed int) {
	var bad, good []int
	for i, c := range t.net.Cells() {
		switch {
		case c.Coverage == nil:
		case slices.ContainsFunc(t.warnings, func(w *warning) bool { return w.Cells[i].failedCell() }):
			bad = append(bad, i)
		default:
			good = append(good, i)
		}
	}
	placed = len(bad) + len(good)
	bad = sample(bad, max(maxMapped/2, maxMapped-len(good)))
	for _, i := range slices.Concat(bad, sample(good, maxMapped-len(bad))) {
		c := t.net.Cells()[i]
		m := summary.MapCell{Name: c.Name, At: c.Coverage.Centre, Radius: c.Coverage.Radius}
		for _, w := range t.warnings {
			if w.Cells[i].failedCell() {
				m.Failed = append(m.Failed, w.Names...)
			} else if w.Cells[i]&reached != 0 {
				m.Broadcast = append(m.Broadcast, w.Names...)
			}
		}
		cells = append(cells, m)
	}
	return cells, placed
}

// sample takes one at random from each stretch of the list. A fixed stride would draw stripes on a grid of cells.
func sample(all []int, most int) []int {
	if len(all) <= most {
		return all
	}
	some := make([]int, most)
	random := rand.New(rand.NewPCG(1, 1))
	for i := range some {
		from, to := i*len(all)/most, (i+1)*len(all)/most
		some[i] = all[from+random.IntN(to-from)]
	}
	return some
}
