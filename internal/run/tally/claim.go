package tally

import (
	"slices"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

type identity struct {
	message cbs.MessageID
	serial  cbs.SerialNumber
}

// A claim says that an identity has meant a warning since some time. Warnings
// may share one: a primary notification and its text, or one alert in two areas.
type claim struct {
	since      lte.Time
	kind, text string // of the primary notification, and of the contents
	*warning
}

func (t *Tally) claim(submitted *node.Event, w *warning) {
	id := identity{submitted.MessageID, submitted.Serial}
	c, others := claim{submitted.At, submitted.WarningType, submitted.Text, w}, t.byID[id]
	if n := len(others); n > 0 && others[n-1].warning == w && others[n-1].kind == c.kind && others[n-1].text == c.text {
		return
	}
	t.byID[id] = append(others, c)
	if !slices.ContainsFunc(others, func(o claim) bool { return o.warning != w }) {
		return
	}
	for _, o := range t.byID[id] {
		if !slices.Contains(t.sharing, o.warning) {
			t.sharing = append(t.sharing, o.warning)
		}
	}
}

// meant returns the warning that an event in a cell is about, or nil. Of claims that
// fit equally the latest counts, but of those of one instant the first, as in the eNB.
func (t *Tally) meant(e *node.Event, cell int) *warning {
	best, bestFit := claim{}, -1
	for _, c := range t.byID[identity{e.MessageID, e.Serial}] {
		if fit := c.fit(e, cell); c.since <= e.At && (fit > bestFit || fit == bestFit && c.since > best.since) {
			best, bestFit = c, fit
		}
	}
	return best.warning
}

// fit ranks a claim by what it shares with an event, the weightiest first.
func (c *claim) fit(e *node.Event, cell int) (fit int) {
	hasPart := c.kind == "" || c.text != ""
	if e.SIB == lte.SIB10 || e.Kind == node.KindPrimary {
		hasPart = c.kind != ""
	}
	for _, holds := range [...]bool{
		hasPart,
		c.cells[cell]&inArea != 0,
		e.Type == node.Alert && (e.Text != "" && e.Text == c.text || e.WarningType != "" && e.WarningType == c.kind),
		e.Type != node.BroadcastStart && c.cells[cell]&reached != 0,
	} {
		fit <<= 1
		if holds {
			fit++
		}
	}
	return fit
}

// CrowdKey differs for two cells in which the same alert could count for different warnings.
func (t *Tally) CrowdKey(cell node.Name) string {
	var key []byte
	for _, w := range t.sharing {
		key = append(key, byte(w.cells[t.cells.of(cell)]))
	}
	return string(key)
}
