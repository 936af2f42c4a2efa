package sweepview

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/pwslab/pwslab/internal/view/wording"
)

// The frame of a plot, in the units of its SVG.
const (
	plotLeft    = 52.0
	plotRight   = 412.0
	plotTop     = 10.0
	plotBottom  = 226.0
	neverHeight = 34.0 // of the band above the scale
	neverY      = plotTop + 28
	letterWidth = 6.5

	maxColours = 6
	maxPanels  = 48
)

// A plot shows one measure, in panels with one scale. The first axis runs along
// the bottom, the second has colours if there are enough, and each combination of the others has a panel.
type plot struct {
	Title   string
	Legend  []swatch
	Colours string // the name of the axis that has them
	Along   string // the name of the axis along the bottom
	Ticks   []tick // of the scale
	Labels  []tick // along the bottom
	Never   bool   // it has a band for shares that were never reached
	Panels  []panel
	Omitted int // panels
}

type swatch struct {
	Colour int
	Label  string
}

type tick struct {
	At    float64
	Label string
}

type panel struct {
	Title string
	Lines []line
}

// A line is the points of one colour.
type line struct {
	Colour int
	CountY float64 // of its points' Nevers; those of neighbours alternate, so that they do not touch
	Path   string  // through the medians, with gaps where there is none on the scale
	Points []point
}

type point struct {
	X, Y, Low, High float64
	OnScale         bool   // the median is a number
	Nevers          string // how many seeds never reached the share, if any
	Title           string
}

// A scale maps values from 0 to most onto the height of a plot.
type scale struct {
	most, step float64
	top        float64
}

func newScale(u unit, spreads []spread) (s scale, hasNever bool) {
	highest := 0.0
	for _, sp := range spreads {
		reached := len(sp.sorted) - sp.nevers()
		hasNever = hasNever || sp.nevers() > 0
		if reached > 0 {
			highest = max(highest, sp.sorted[reached-1])
		}
	}
	s.top = plotTop
	if hasNever {
		s.top += neverHeight + 10
	}
	if u == milliseconds {
		highest = max(highest, 1000)
	}
	const mostSteps = 5
	for decade := 1.0; s.step == 0; decade *= 10 {
		for _, step := range []float64{5 * decade, 2 * decade, decade} {
			if step*mostSteps >= highest {
				s.step = step
			}
		}
	}
	s.most = max(math.Ceil(highest/s.step), 1) * s.step
	return s, hasNever
}

func (s scale) y(v float64) float64 {
	if v == never {
		return neverY
	}
	return tenths(plotBottom - v/s.most*(plotBottom-s.top))
}

func (s scale) ticks(u unit) (ticks []tick) {
	for v := 0.0; v <= s.most; v += s.step {
		label := u.format(v)
		if u == milliseconds {
			label = strconv.FormatFloat(v/1000, 'f', -1, 64) + " s"
		}
		ticks = append(ticks, tick{s.y(v), label})
	}
	return ticks
}

func tenths(v float64) float64 { return math.Round(v*10) / 10 }

// plotOf lays out a measure of a warning.
func (r *Results) plotOf(s *series, m measure) plot {
	spreads := make([]spread, len(s.outcomes))
	for i, outcomes := range s.outcomes {
		spreads[i] = m.over(outcomes)
	}
	heights, hasNever := newScale(m.unit, spreads)
	p := plot{Title: m.title, Ticks: heights.ticks(m.unit), Never: hasNever}

	names := r.axisNames()
	along, colours, firstPanelAxis := Axis{Values: []string{""}}, 1, 1
	if len(r.Axes) > 0 {
		along, p.Along = r.Axes[0], names[0]
	}
	if len(r.Axes) > 1 && len(r.Axes[1].Values) <= maxColours {
		colours, firstPanelAxis, p.Colours = len(r.Axes[1].Values), 2, names[1]
		for i, label := range r.Axes[1].labels(pageLabel) {
			p.Legend = append(p.Legend, swatch{i, label})
		}
	}
	slot := (plotRight - plotLeft) / float64(len(along.Values))
	p.Labels = labelsAlong(along, slot)
	dodge := min(slot*0.7/float64(colours), 18)

	panels := len(spreads) / len(along.Values) / colours
	p.Omitted = max(panels-maxPanels, 0)
	labels := r.labelsOf(pageLabel)
	for i := range panels - p.Omitted {
		one := panel{Title: describe(names, labels(i), firstPanelAxis)}
		for colour := range colours {
			l := line{Colour: colour, CountY: plotTop + 10 + float64(colour%2)*10}
			for place := range along.Values {
				combination := (place*colours+colour)*panels + i
				x := tenths(plotLeft + (float64(place)+0.5)*slot + (float64(colour)-float64(colours-1)/2)*dodge)
				l.Points = append(l.Points, pointOf(spreads[combination], x, heights, describe(names, labels(combination), 0)))
			}
			l.join()
			one.Lines = append(one.Lines, l)
		}
		p.Panels = append(p.Panels, one)
	}
	return p
}

// labelsAlong leaves out labels where they would touch.
func labelsAlong(axis Axis, slot float64) (ticks []tick) {
	const leastLetters = 7
	every := int(math.Ceil(leastLetters * letterWidth / slot))
	for i, label := range axis.labels(int(float64(every) * slot / letterWidth)) {
		if i%every == 0 {
			ticks = append(ticks, tick{tenths(plotLeft + (float64(i)+0.5)*slot), label})
		}
	}
	return ticks
}

// describe names the values of the axes from first on.
func describe(names, labels []string, first int) string {
	var parts []string
	for i := first; i < len(names); i++ {
		parts = append(parts, names[i]+" = "+labels[i])
	}
	return strings.Join(parts, ", ")
}

// pointOf returns a point without a title for a combination that has no figure.
func pointOf(s spread, x float64, heights scale, combination string) point {
	if s.empty() {
		return point{}
	}
	p := point{X: x, Y: heights.y(s.median()), Low: heights.y(s.low()), High: heights.y(s.high()), OnScale: s.median() != never}
	p.Title = strings.TrimPrefix(combination+": "+s.String()+", over "+wording.Count(len(s.sorted), "seed"), ": ")
	if s.nevers() > 0 {
		p.Nevers = strconv.Itoa(s.nevers())
	}
	return p
}

func (l *line) join() {
	var path strings.Builder
	command := "M"
	for _, p := range l.Points {
		if !p.OnScale {
			command = "M"
			continue
		}
		fmt.Fprintf(&path, "%s%v %v", command, p.X, p.Y)
		command = "L"
	}
	l.Path = path.String()
}
