package model

import (
	"bytes"
	"cmp"
	"errors"
	"slices"

	"github.com/pwslab/pwslab/cbc"
	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/geo"
	"github.com/pwslab/pwslab/internal/cap/profile"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/scheduler"
)

const defaultRepeat = 10 * lte.Second

// Warning checks a warning and fills in its defaults. It does not [Validator.Define] it.
func (v *Validator) Warning(name string, s WarningSpec) (*Warning, error) {
	const at Key = ""
	name, err := CheckLabel(at, name)
	if err != nil {
		return nil, err
	}
	w := &Warning{Warning: cbc.Warning{Name: name, Broadcasts: 1}}
	switch {
	case s.MessageID != nil:
		w.MessageID = cbs.MessageID(*s.MessageID)
	case s.Type != nil:
		kind, err := s.Type.code(at.Child("type"))
		if err != nil {
			return nil, err
		}
		w.MessageID = kind.MessageID()
	default:
		return nil, mistakef(at, "the warning %s needs a message_id, such as 4370 for CMAS, or a type, such as earthquake", quote(name))
	}
	w.Concurrent = !w.MessageID.IsETWS()
	if err := v.apply(at, w, &s); err != nil {
		return nil, err
	}
	return w, nil
}

// updated returns a copy of a warning with the keys that the spec gives.
func (v *Validator) updated(at Key, old *Warning, s *WarningSpec) (*Warning, error) {
	w := new(*old)
	w.MessageID = cbs.MessageID(valueOr(s.MessageID, uint16(old.MessageID)))
	if w.MessageID.IsETWS() != old.MessageID.IsETWS() {
		w.Concurrent = !w.MessageID.IsETWS()
	}
	if err := v.apply(at, w, s); err != nil {
		return nil, err
	}
	// A UE would take new text under the old serial number for a duplicate.
	newType := w.Type != nil && (old.Type == nil || *w.Type != *old.Type)
	if s.Serial == nil && (newType || w.DCS != old.DCS || !bytes.Equal(w.Contents, old.Contents)) {
		w.Serial = nil
	}
	return w, nil
}

// apply sets the keys that were given, and checks the result.
func (v *Validator) apply(at Key, w *Warning, s *WarningSpec) error {
	if s.Serial != nil {
		w.Serial = new(cbs.SerialNumber(*s.Serial))
	}
	w.Concurrent = valueOr(s.Concurrent, w.Concurrent)
	w.Report = valueOr(s.Report, w.Report)
	hadText := len(w.Contents) > 0
	if err := setType(at, w, s); err != nil {
		return err
	}
	if err := setContents(at, w, s); err != nil {
		return err
	}
	if w.Type == nil && len(w.Contents) == 0 {
		return mistakef(at, "the warning %s has nothing to broadcast; give it a text, a type or both", quote(w.Name))
	}
	if !hadText && len(w.Contents) > 0 && w.Repeat == 0 {
		w.Repeat = defaultRepeat
	}
	if err := setTiming(at, w, s); err != nil {
		return err
	}
	before := w.Coordinates
	if err := v.setArea(at, w, s); err != nil {
		return err
	}
	if err := setMaxWait(at, w, s, before); err != nil {
		return err
	}
	if w.Type != nil && w.Concurrent {
		v.noticef(cmp.Or(at.childIf(s.Concurrent != nil, "concurrent"), at.childIf(s.Type != nil, "type"), at),
			"a primary notification is ETWS and a concurrent warning is not; cells will send SIB10, and any text in SIB12")
	}
	return v.noticeStretchedPeriod(cmp.Or(at.childIf(s.Repeat != nil, "repeat"), at), w)
}

func (k WarningKind) code(at Key) (cbs.WarningKind, error) {
	name, err := Choose(at, "type", string(k), k.Choices())
	if err != nil {
		return 0, err
	}
	return cbs.WarningKind(slices.Index(k.Choices(), name)), nil
}

func setType(at Key, w *Warning, s *WarningSpec) error {
	if w.Type == nil && s.Type == nil {
		if flag := cmp.Or(at.childIf(s.UserAlert != nil, "user_alert"), at.childIf(s.Popup != nil, "popup")); flag != "" {
			return mistakef(flag, "%s belongs to a primary notification; add a type, or remove it", flag)
		}
		return nil
	}
	old := valueOr(w.Type, cbs.NewWarningType(0, true, true))
	kind := old.Kind()
	if s.Type != nil {
		var err error
		kind, err = s.Type.code(at.Child("type"))
		if err != nil {
			return err
		}
	}
	w.Type = new(cbs.NewWarningType(kind, valueOr(s.UserAlert, old.UserAlert()), valueOr(s.Popup, old.Popup())))
	return nil
}

func setContents(at Key, w *Warning, s *WarningSpec) error {
	if s.Contents != nil {
		return setRawContents(at.Child("contents"), w, s)
	}
	language := at.childIf(s.Language != nil, "language")
	dcs := at.childIf(s.DCS != nil, "dcs")
	first := cmp.Or(at.childIf(s.Text != nil, "text"), language, dcs)
	if first == "" {
		return nil
	}
	// A coding scheme that was asked for holds for later versions too.
	usual, _, _ := profile.Encode(w.MessageID, w.Text, w.Language)
	hadOwnScheme := w.Text != "" && usual != w.DCS && cbs.Measure(w.Text, w.Language).DCS != w.DCS
	schemeIsFixed := s.DCS != nil || hadOwnScheme && s.Language == nil
	w.Text = valueOr(s.Text, w.Text)
	w.Language = valueOr(s.Language, w.Language)
	if w.Text == "" && s.Text != nil {
		return mistakef(first, "the text is empty; write one, or remove the key")
	}
	if w.Text == "" {
		return mistakef(first, "%s describes a text, and there is none; add text, or remove it", first)
	}
	var err error
	if schemeIsFixed {
		w.DCS = cbs.DCS(valueOr(s.DCS, uint8(w.DCS)))
		w.Contents, err = cbs.EncodeAs(w.Text, w.Language, w.DCS)
	} else {
		if cbs.Measure(w.Text, w.Language).Pages > cbs.MaxPages {
			w.Text = profile.PlainSpaces(profile.Compose(w.Text))
		}
		w.DCS, w.Contents, err = profile.Encode(w.MessageID, w.Text, w.Language)
	}
	switch {
	case errors.Is(err, cbs.ErrLanguage):
		return blame(cmp.Or(language, dcs, first), err)
	case errors.Is(err, cbs.ErrCoding):
		return blame(cmp.Or(dcs, first), err)
	}
	return blame(first, err)
}

func setRawContents(at Key, w *Warning, s *WarningSpec) error {
	switch size := len(s.Contents); {
	case s.Text != nil:
		return mistakef(at, "a warning has either text or contents; remove one")
	case s.DCS == nil && len(w.Contents) == 0:
		return mistakef(at, "contents need their coding scheme; add dcs, such as 0x0F for GSM 7-bit")
	case size == 0 || size > cbs.MaxContents:
		return mistakef(at, "contents cannot have %d octets; use 1 to %d", size, cbs.MaxContents)
	}
	w.DCS = cbs.DCS(valueOr(s.DCS, uint8(w.DCS)))
	w.Contents = s.Contents
	m, _ := cbs.Decode(w.DCS, w.Contents) // raw contents may be malformed on purpose
	w.Text = m.Text
	w.Language = valueOr(s.Language, m.Language)
	return nil
}

// setTiming refuses what no eNB would broadcast (TS 36.413 8.12.1.2).
func setTiming(at Key, w *Warning, s *WarningSpec) error {
	if err := s.Repeat.check(at.Child("repeat")); err != nil {
		return err
	}
	w.Repeat = lte.Duration(valueOr(s.Repeat, Duration(w.Repeat)))
	w.Broadcasts = valueOr(s.Broadcasts, w.Broadcasts)
	broadcasts := at.childIf(s.Broadcasts != nil, "broadcasts")
	repeat := cmp.Or(at.childIf(s.Repeat != nil, "repeat"), broadcasts, at)
	switch {
	case w.Repeat%lte.Second != 0:
		return mistakef(repeat, "repeat of %v cannot be signalled; use whole seconds", w.Repeat)
	case w.Repeat > cbc.MaxRepeat:
		return mistakef(repeat, "repeat of %v is too long; use at most %ds", w.Repeat, cbc.MaxRepeat/lte.Second)
	case len(w.Contents) == 0:
		return nil
	case w.Repeat == 0 && w.Broadcasts != 1:
		return mistakef(repeat, "with repeat: 0s a text goes out once, so broadcasts cannot be %d; use broadcasts: 1, or give a period", w.Broadcasts)
	case w.Broadcasts == 0 && !w.Concurrent:
		return mistakef(cmp.Or(broadcasts, at.childIf(s.Concurrent != nil, "concurrent"), at),
			"broadcasts: 0 means until killed, which only a concurrent warning can be; use 1 to 65535")
	}
	return nil
}

// setArea sets the area and the Warning Area Coordinates. Unless the spec gives
// coordinates, a concurrent warning has those of the shapes that chose its cells.
func (v *Validator) setArea(at Key, w *Warning, s *WarningSpec) error {
	hadShapes := !w.Shapes.IsEmpty()
	if s.Area != nil {
		region, err := v.Area(at.Child("area"), *s.Area)
		if err != nil {
			return err
		}
		w.Area = region.Area
		w.Shapes = region.Shapes
	}
	switch {
	case s.Coordinates != nil:
		w.Coordinates = s.Coordinates
		if size := len(w.Coordinates); size == 0 || size > geo.MaxCoordinates {
			return mistakef(at.Child("coordinates"), "coordinates cannot have %d octets; use 1 to %d", size, geo.MaxCoordinates)
		}
	case w.Concurrent && !w.Shapes.IsEmpty() && (s.Area != nil || w.Coordinates == nil):
		v.encodeShapes(cmp.Or(at.childIf(s.Area != nil, "area"), at), w)
	case s.Area != nil || hadShapes && !w.Concurrent:
		w.Coordinates = nil
	}
	return nil
}

// setMaxWait puts the maximum wait time into the coordinates. It outlasts an update of the area.
func setMaxWait(at Key, w *Warning, s *WarningSpec, before []byte) error {
	wait, had := geo.MaxWait(before)
	switch {
	case s.MaxWait != nil:
		at = at.Child("max_wait")
		if len(w.Coordinates) == 0 {
			return mistakef(at, "max_wait travels with Warning Area Coordinates, and this warning has none; give a concurrent warning a polygon or a circle, or remove it")
		}
		wait = lte.Duration(*s.MaxWait).Std()
	case !had || s.Area == nil || s.Coordinates != nil || len(w.Coordinates) == 0:
		return nil
	}
	var err error
	w.Coordinates, err = geo.WithMaxWait(w.Coordinates, wait)
	return blame(at, err)
}

func (v *Validator) encodeShapes(at Key, w *Warning) {
	octets, simplified, err := v.net.CAP.ShapeLimits.EncodeCoordinates(w.Shapes)
	w.Coordinates = octets
	switch {
	case err != nil:
		v.noticef(at, "%v; the warning goes without them, so every UE in its cells shows it", err)
	case simplified && v.net.CAP.ShapeLimits != (geo.Limits{}):
		v.noticef(at, "the area is simplified outward to fit the network's limits on Warning Area Coordinates")
	case simplified:
		v.noticef(at, "the area is simplified outward to fit the %d octets of Warning Area Coordinates", geo.MaxCoordinates)
	}
}

// noticeStretchedPeriod tells when some cell cannot send the text to every UE within one period.
func (v *Validator) noticeStretchedPeriod(at Key, w *Warning) error {
	if len(w.Contents) == 0 || w.Repeat == 0 {
		return nil
	}
	tooSlow := func(r scheduler.Radio) bool {
		need, _ := w.passTime(r)
		return need > w.Repeat
	}
	// Networks have few different radios, so this spares most warnings a walk over their cells.
	if !slices.ContainsFunc(v.radios.get(v.net.distinctRadios), tooSlow) {
		return nil
	}
	if err := v.countCells(at, len(v.net.Cells())); err != nil {
		return err
	}
	for _, c := range v.net.CellsIn(w.Area) {
		_, e := v.net.Cell(c.Name)
		if need, segments := w.passTime(e.Radio); need > w.Repeat {
			v.noticef(at, "repeat of %v is shorter than the %v that the cell %s needs to page every UE and send %d segments; its last period is stretched",
				w.Repeat, need, quote(c.Name), segments)
			break
		}
	}
	return nil
}

// passTime returns how long a cell takes to page every UE and send each segment of the text once.
func (w *Warning) passTime(r scheduler.Radio) (need lte.Duration, segments int) {
	sib := lte.SIB11
	if w.Concurrent {
		sib = lte.SIB12
	}
	segments = r.Layout(sib, len(w.Contents), len(w.Coordinates)).Segments
	return r.PassTime(sib, segments), segments
}

func (n *Network) distinctRadios() []scheduler.Radio {
	var radios []scheduler.Radio
	seen := map[scheduler.Radio]bool{}
	for i := range n.ENBs {
		r := n.ENBs[i].Radio
		sameAsLast := i > 0 && r == n.ENBs[i-1].Radio // true within a fleet, and cheaper than the map
		if !sameAsLast && !seen[r] {
			seen[r] = true
			radios = append(radios, r)
		}
	}
	return radios
}
