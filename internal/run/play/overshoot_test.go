package play_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/pwslab/pwslab/summary"
)

// The fleet's one cell covers a circle round the middle of its bounds.
const fencedTown = `
network:
  radio: {loss: %v}
  mmes: [{name: m}]
  fleets: [{name: f, enbs: 1, cells_per_enb: 1, ues_per_cell: 1000, positions: true, bounds: [[-0.03, 179.96], [0.03, -179.96]]}]
warnings:
  w: {%s, text: Go., area: {circle: {at: [0, 180], radius: 2783m}}}
steps: [{warn: w}, {wait: 15s}]
`

// The cell's radius is 5,566 m, so a circle of half that holds a quarter of its UEs.
func TestOvershootIsTheShareOfTheCellOutsideTheShape(t *testing.T) {
	t.Parallel()
	near := func(got, want int) bool { return math.Abs(float64(got-want)) <= 2 }
	o := played(t, fmt.Sprintf(fencedTown, 0, "type: tsunami"), nil).Warnings["w"].Overshoot
	if !near(o.Inside, 250) || o.AlertedOutside != 1000-o.Inside || o.MissedInside != 0 || o.Unplaced != 0 {
		t.Errorf("ETWS has no coordinates, and gives %+v", o)
	}
	w := played(t, fmt.Sprintf(fencedTown, 0.3, "message_id: 4371"), nil).Warnings["w"]
	o = w.Overshoot
	if !near(o.Inside, 250) || o.AlertedOutside > 10 || w.UEsAlerted != o.Inside-o.MissedInside+o.AlertedOutside {
		t.Errorf("with coordinates, %d alerted: %+v", w.UEsAlerted, o)
	}
	binomial(t, "missed inside", o.MissedInside, o.Inside, 0.3)
}

// Three in four UEs are outside the shape. Those that alert must not make up for the tenth inside that miss it.
func TestUEsThatAlertOutsideTheShapeDoNotImproveTheReach(t *testing.T) {
	t.Parallel()
	w := played(t, fmt.Sprintf(fencedTown, 0.1, "message_id: 4356"), nil).Warnings["w"]
	if 100*w.UEsAlerted < 95*w.UEsInArea || w.Reach.P50 == nil || w.Reach.P95 != nil {
		t.Errorf("%d of %d alerted, with %+v and the reach %+v", w.UEsAlerted, w.UEsInArea, w.Overshoot, w.Reach)
	}
}

func TestOvershootCountsUEsWhoseCellsWereNotChosen(t *testing.T) {
	t.Parallel()
	s := played(t, `
network:
  mmes: [{name: m}]
  enbs: [{name: e, cells: [{name: in, at: [50, 8], radius: 3km}, {name: out, at: [51, 8], radius: 3km}]}]
  ues:
    - {name: alerted, cell: in, at: [50, 8]}
    - {name: far-cell, cell: out, at: [50, 8]}
    - {name: off, cell: in, at: [50, 8], state: off}
    - {name: beyond, cell: in, at: [50.02, 8]}
    - {name: lost, cell: in}
warnings:
  w: {type: tsunami, area: {circle: {at: [50, 8], radius: 1km}}}
  shapeless: {message_id: 4371, text: Go.}
steps: [{warn: w}, {warn: shapeless}, {wait: 5s}]`, nil)
	if got, want := *s.Warnings["w"].Overshoot, (summary.Overshoot{Inside: 2, MissedInside: 1, AlertedOutside: 1, Unplaced: 1}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
	if o := s.Warnings["shapeless"].Overshoot; o != nil {
		t.Errorf("a warning without shapes has %+v", o)
	}
}
