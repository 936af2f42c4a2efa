package sweepview

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/pwslab/pwslab/internal/view/wording"
	"github.com/pwslab/pwslab/lte"
)

// never is the time of a share that was not reached. It sorts after every other.
var never = math.Inf(1)

type unit uint8

const (
	milliseconds unit = iota
	percent           // the only one in which more is better
	percentMissed
	ues
)

// A measure is one figure of an outcome.
type measure struct {
	title, column string
	unit          unit
	// of reports false if the outcome has no such figure.
	of func(*Outcome) (float64, bool)
}

func reachOf(share func(*Outcome) *lte.Duration) func(*Outcome) (float64, bool) {
	return func(o *Outcome) (float64, bool) {
		if d := share(o); d != nil {
			return float64(*d), true
		}
		return never, true
	}
}

var (
	reach50  = measure{"Time until half have it", "half within", milliseconds, reachOf(func(o *Outcome) *lte.Duration { return o.Reach.P50 })}
	reach95  = measure{"Time until 95% have it", "95% within", milliseconds, reachOf(func(o *Outcome) *lte.Duration { return o.Reach.P95 })}
	reach99  = measure{"Time until 99% have it", "99% within", milliseconds, reachOf(func(o *Outcome) *lte.Duration { return o.Reach.P99 })}
	reach100 = measure{"Time until all have it", "all within", milliseconds, reachOf(func(o *Outcome) *lte.Duration { return o.Reach.P100 })}

	alerted = measure{"Share alerted by the end of the run", "alerted", percent, func(o *Outcome) (float64, bool) {
		outside := 0 // as in [summary.Reach]
		if o.Overshoot != nil && o.Overshoot.AlertedOutside < o.UEsInArea {
			outside = o.Overshoot.AlertedOutside
		}
		return 100 * float64(o.UEsAlerted-outside) / float64(max(o.UEsInArea-outside, 1)), true
	}}
	notAlerted = measure{"Share not alerted by the end of the run", "not alerted", percentMissed, func(o *Outcome) (float64, bool) {
		share, _ := alerted.of(o)
		return 100 - share, true
	}}
	alertedOutside = measure{"UEs alerted outside the shape", "alerted outside", ues, func(o *Outcome) (float64, bool) {
		if o.Overshoot == nil {
			return 0, false
		}
		return float64(o.Overshoot.AlertedOutside), true
	}}
	missedInside = measure{"UEs missed inside the shape", "missed inside", ues, func(o *Outcome) (float64, bool) {
		if o.Overshoot == nil {
			return 0, false
		}
		return float64(o.Overshoot.MissedInside), true
	}}
)

// andOvershoot adds the measures of overshoot to others, if the warning has them.
func (s *series) andOvershoot(measures ...measure) []measure {
	if s.fenced {
		return append(measures, alertedOutside, missedInside)
	}
	return measures
}

// A spread is a measure over the seeds of one combination.
type spread struct {
	unit   unit
	sorted []float64
}

func (m measure) over(outcomes []*Outcome) spread {
	s := spread{unit: m.unit}
	for _, o := range outcomes {
		if v, ok := m.of(o); ok {
			s.sorted = append(s.sorted, v)
		}
	}
	slices.Sort(s.sorted)
	return s
}

func (s spread) empty() bool   { return len(s.sorted) == 0 }
func (s spread) low() float64  { return s.sorted[0] }
func (s spread) high() float64 { return s.sorted[len(s.sorted)-1] }

// median takes the worse of two middle values.
func (s spread) median() float64 {
	if s.unit == percent {
		return s.sorted[(len(s.sorted)-1)/2]
	}
	return s.sorted[len(s.sorted)/2]
}

// nevers counts the seeds in which the share was not reached.
func (s spread) nevers() int {
	first, _ := slices.BinarySearch(s.sorted, never)
	return len(s.sorted) - first
}

// format rounds a share to the worse side, so that 100% and 0% mean every UE and none.
func (u unit) format(v float64) string {
	const tiny = 1e-9 // less than one UE of the largest network; 29% is 28.999... in binary
	hundredths := func(n float64) string { return strconv.FormatFloat(math.Abs(n)/100, 'f', -1, 64) + "%" }
	switch {
	case v == never:
		return "never"
	case u == milliseconds:
		return wording.Seconds(int64(v))
	case u == percent:
		return hundredths(math.Floor(v*100 + tiny))
	case u == percentMissed:
		return hundredths(math.Ceil(v*100 - tiny))
	}
	return wording.Number(int(v))
}

// middle words the median.
func (s spread) middle() string {
	if s.empty() {
		return "-"
	}
	return s.unit.format(s.median())
}

// interval words the range. It is empty if all seeds agree.
func (s spread) interval() string {
	switch {
	case s.empty() || s.low() == s.high():
		return ""
	case s.high() == never:
		return fmt.Sprintf("%s to never; never in %d of %d", s.unit.format(s.low()), s.nevers(), len(s.sorted))
	}
	return s.unit.format(s.low()) + " to " + s.unit.format(s.high())
}

func (s spread) String() string {
	if s.interval() == "" {
		return s.middle()
	}
	return s.middle() + " (" + s.interval() + ")"
}
