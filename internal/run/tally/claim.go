package tally

import (
	"slices"

	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// A claim says that a reference (identifier and serial number) has stood for a
// warning since some time. Warnings may share a reference: a primary
// notification and its text, or one alert in two areas.
type claim struct {
	warning *warning
	name    string // under which it was submitted
	since   lte.Time
	kind    string // of the primary notification; empty if there is none
	text    string // of the contents
}

func (t *Tally) claim(submitted *node.Event, w *warning) {
	ref := submitted.Reference()
	c := claim{warning: w, name: submitted.Warning, since: submitted.At, kind: submitted.WarningType, text: submitted.Text}
	others := t.claims[ref]
	if n := len(others); n > 0 && others[n-1].name == c.name && others[n-1].kind == c.kind && others[n-1].text == c.text {
		return
	}
	t.claims[ref] = append(others, c)
	if !slices.ContainsFunc(others, func(o claim) bool { return o.warning != w }) {
		return
	}
	for _, o := range t.claims[ref] {
		if !slices.Contains(t.sharing, o.warning) {
			t.sharing = append(t.sharing, o.warning)
		}
	}
}

// continued returns the warning whose place a submission with a new name takes, or nil: one
// with the same reference and content that was stopped in that instant. To a UE they are one warning.
func (t *Tally) continued(submitted *node.Event) *warning {
	if t.byName[submitted.Warning] != nil {
		return nil
	}
	for _, c := range slices.Backward(t.claims[submitted.Reference()]) {
		if c.warning.Stopped == submitted.At && c.kind == submitted.WarningType && c.text == submitted.Text {
			return c.warning
		}
	}
	return nil
}

// Label writes into an alert the name of its warning, and its delay since the
// version that it shows was submitted. A UE knows neither. Other events stay as they are.
func (t *Tally) Label(e *node.Event) {
	if e.Type != node.Alert || t.ues[e.Node] == nil {
		return
	}
	if c := t.bestClaim(e, t.ues[e.Node].cell); c.warning != nil {
		e.Warning = c.name
		e.Delay = e.At.Sub(c.since)
	}
}

// meant returns the warning that an event in a cell is about, or nil.
func (t *Tally) meant(e *node.Event, cell int) *warning { return t.bestClaim(e, cell).warning }

// bestClaim returns the zero claim if none fits. If several fit equally, the latest
// wins. If those were made at the same instant, the first wins, as it does in the eNB.
func (t *Tally) bestClaim(e *node.Event, cell int) (best claim) {
	bestFit := -1
	for _, c := range t.claims[e.Reference()] {
		fit := c.fit(e, cell)
		if c.since <= e.At && (fit > bestFit || fit == bestFit && c.since > best.since) {
			best = c
			bestFit = fit
		}
	}
	return best
}

// fit ranks a claim by what it shares with an event. Each test outweighs all that follow it.
func (c *claim) fit(e *node.Event, cell int) (fit int) {
	hasPart := c.kind == "" || c.text != ""
	if e.SIB == lte.SIB10 || e.Kind == node.KindPrimary {
		hasPart = c.kind != ""
	}
	for _, holds := range [...]bool{
		hasPart,
		c.warning.Cells[cell]&inArea != 0,
		e.Type == node.Alert && (e.Text != "" && e.Text == c.text || e.WarningType != "" && e.WarningType == c.kind),
		e.Type != node.BroadcastStart && c.warning.Cells[cell]&reached != 0,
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
		key = append(key, byte(w.Cells[t.cells.of(cell)]&^added))
	}
	return string(key)
}
