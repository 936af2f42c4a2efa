package tally

import (
	"slices"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/summary"
)

// side returns inside or outside for a UE with a position, if the warning has shapes. Otherwise it is 0.
func (w *warning) side(u *ue) mark {
	switch {
	case u.at == nil || w.Latest.Shapes.IsEmpty():
		return 0
	case w.Latest.Shapes.Contains(*u.at):
		return inside
	}
	return outside
}

// overshoot compares who alerted with who was inside the shapes. It is nil without shapes or positions.
func (t *Tally) overshoot(w *warning, uesInArea int) *summary.Overshoot {
	o := &summary.Overshoot{Unplaced: uesInArea}
	for _, m := range w.UEs {
		switch {
		case m&outside != 0:
			o.AlertedOutside++
		case m&inside != 0:
			o.Inside++
			if m&reached == 0 {
				o.MissedInside++
			}
		}
		if m&inArea != 0 && m&(inside|outside) != 0 {
			o.Unplaced--
		}
	}
	placed := o.Inside+o.AlertedOutside > 0 || slices.ContainsFunc(t.net.UEs, func(u model.UE) bool { return u.At != nil })
	if w.Latest.Shapes.IsEmpty() || !placed {
		return nil
	}
	return o
}
