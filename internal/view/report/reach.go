package report

import (
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/summary"
)

// supplyReach works out reach_ms for a stored summary that has none. Where
// only the histogram tells a delay, it takes the end of the bin, so it never flatters.
func supplyReach(w *summary.Warning) {
	if w.Reach.P50 != nil || w.UEsAlerted == 0 {
		return
	}
	l := w.Latency
	within := func(percent int64) *lte.Duration {
		var alerted int64
		for i, ues := range l.Histogram {
			alerted += int64(ues)
			if alerted*100 >= int64(w.UEsInArea)*percent {
				return new(min(lte.Duration(i+1)*l.BinWidth, l.Max))
			}
		}
		return nil
	}
	w.Reach = summary.Reach{P50: within(50), P95: within(95), P99: within(99), P100: within(100)}
	if w.UEsAlerted == w.UEsInArea {
		w.Reach.P50, w.Reach.P95 = &l.P50, &l.P95
	}
}
