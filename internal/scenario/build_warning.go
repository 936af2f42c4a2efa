package scenario

import (
	"bytes"
	"cmp"
	"errors"
	"slices"

	"github.com/pwslab/pwslab/cbc"
	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/geo"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/text/textfile"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/scheduler"
)

// newWarning resolves a warning that stands at a node.
func (l *loader) newWarning(name string, at *value, r *rawWarning) *model.Warning {
	w := &model.Warning{Warning: cbc.Warning{Name: name, Broadcasts: 1}}
	switch {
	case r.MessageID.Given():
		w.MessageID = cbs.MessageID(r.MessageID.Value)
	case r.Type.Given():
		w.MessageID = r.Type.Value.kind().MessageID()
	default:
		at.Failf("the warning %s needs a message_id, such as 4370 for CMAS, or a type, such as earthquake", quote(name))
	}
	w.Concurrent = !w.MessageID.IsETWS()
	l.apply(w, at, r)
	return w
}

// updated returns a warning with the changes of an update.
func (l *loader) updated(old *model.Warning, at *value, r *rawWarning) *model.Warning {
	w := new(*old)
	w.MessageID = cbs.MessageID(r.MessageID.Or(uint16(old.MessageID)))
	if w.MessageID.IsETWS() != old.MessageID.IsETWS() {
		w.Concurrent = !w.MessageID.IsETWS()
	}
	l.apply(w, at, r)
	// A UE would take new text under the old serial number for a duplicate.
	newType := w.Type != nil && (old.Type == nil || *w.Type != *old.Type)
	if !r.Serial.Given() && (newType || w.DCS != old.DCS || !bytes.Equal(w.Contents, old.Contents)) {
		w.Serial = nil
	}
	return w
}

// apply sets the keys that were given, and checks the result.
func (l *loader) apply(w *model.Warning, at *value, r *rawWarning) {
	if r.Serial.Given() {
		w.Serial = new(cbs.SerialNumber(r.Serial.Value))
	}
	w.Concurrent, w.Report = r.Concurrent.Or(w.Concurrent), r.Report.Or(w.Report)
	hadText := len(w.Contents) > 0
	setType(w, r)
	setContents(w, r)
	if r.Text.Given() && r.Text.CutAt != "" {
		l.notice(r.Text.Node, "the text ends before %s, which YAML reads as a comment; put it in quotes to keep that", quote(textfile.Excerpt(r.Text.CutAt)))
	}
	if w.Type == nil && len(w.Contents) == 0 {
		at.Failf("the warning %s has nothing to broadcast; give it a text, a type or both", quote(w.Name))
	}
	if !hadText && len(w.Contents) > 0 && w.Repeat == 0 {
		w.Repeat = 10 * lte.Second
	}
	w.Repeat, w.Broadcasts = durationOr(r.Repeat, w.Repeat), r.Broadcasts.Or(w.Broadcasts)
	checkTiming(w, at, r)
	l.setArea(w, at, r)
	if w.Type != nil && w.Concurrent {
		l.notice(cmp.Or(r.Concurrent.Node, r.Type.Node, at),
			"a primary notification is ETWS and a concurrent warning is not; cells will send SIB10, and any text in SIB12")
	}
	l.checkPass(w, cmp.Or(r.Repeat.Node, at))
}

func (k warningKind) kind() cbs.WarningKind {
	return cbs.WarningKind(slices.Index(k.Choices(), string(k)))
}

func setType(w *model.Warning, r *rawWarning) {
	t := cbs.NewWarningType(0, true, true)
	if w.Type != nil {
		t = *w.Type
	} else if !r.Type.Given() {
		if flag := cmp.Or(r.UserAlert.Node, r.Popup.Node); flag != nil {
			flag.Failf("%s belongs to a primary notification; add a type, or remove it", flag.Subject())
		}
		return
	}
	kind := t.Kind()
	if r.Type.Given() {
		kind = r.Type.Value.kind()
	}
	w.Type = new(cbs.NewWarningType(kind, r.UserAlert.Or(t.UserAlert()), r.Popup.Or(t.Popup())))
}

func setContents(w *model.Warning, r *rawWarning) {
	if r.Contents.Given() {
		setRawContents(w, r)
		return
	}
	at := cmp.Or(r.Text.Node, r.Language.Node, r.DCS.Node)
	if at == nil {
		return
	}
	// A scheme that was asked for holds for later versions too.
	asked := r.DCS.Given() || w.Text != "" && !r.Language.Given() && cbs.Measure(w.Text, w.Language).DCS != w.DCS
	w.Text, w.Language = r.Text.Or(w.Text), r.Language.Or(w.Language)
	if w.Text == "" && r.Text.Given() {
		at.Failf("the text is empty; write one, or remove the key")
	} else if w.Text == "" {
		at.Failf("%s describes a text, and there is none; add text, or remove it", at.Subject())
	}
	var err error
	if asked {
		w.DCS = cbs.DCS(r.DCS.Or(uint8(w.DCS)))
		w.Contents, err = cbs.EncodeAs(w.Text, w.Language, w.DCS)
	} else {
		w.DCS, w.Contents, err = cbs.Encode(w.Text, w.Language)
	}
	switch {
	case errors.Is(err, cbs.ErrLanguage):
		at = cmp.Or(r.Language.Node, r.DCS.Node, at)
	case errors.Is(err, cbs.ErrCoding):
		at = cmp.Or(r.DCS.Node, at)
	}
	at.Check(err)
}

func setRawContents(w *model.Warning, r *rawWarning) {
	switch size := len(r.Contents.Value); {
	case r.Text.Given():
		r.Contents.Failf("a warning has either text or contents; remove one")
	case !r.DCS.Given() && len(w.Contents) == 0:
		r.Contents.Failf("contents need their coding scheme; add dcs, such as 0x0F for GSM 7-bit")
	case size == 0 || size > cbs.MaxContents:
		r.Contents.Failf("contents cannot have %d octets; use 1 to %d", size, cbs.MaxContents)
	}
	w.DCS, w.Contents = cbs.DCS(r.DCS.Or(uint8(w.DCS))), r.Contents.Value
	w.Text, w.Language = "", r.Language.Value
	if m, err := cbs.Decode(w.DCS, w.Contents); err == nil { // raw contents may be malformed on purpose
		w.Text, w.Language = m.Text, r.Language.Or(m.Language)
	}
}

// checkTiming refuses what no eNB would broadcast (TS 36.413 8.12.1.2).
func checkTiming(w *model.Warning, at *value, r *rawWarning) {
	repeat, broadcasts := cmp.Or(r.Repeat.Node, r.Broadcasts.Node, at), cmp.Or(r.Broadcasts.Node, r.Concurrent.Node, at)
	switch {
	case w.Repeat%lte.Second != 0:
		repeat.Failf("repeat of %v cannot be signalled; use whole seconds", w.Repeat)
	case w.Repeat > cbc.MaxRepeat:
		repeat.Failf("repeat of %v is too long; use at most %ds", w.Repeat, cbc.MaxRepeat/lte.Second)
	case len(w.Contents) == 0:
	case w.Repeat == 0 && w.Broadcasts != 1:
		repeat.Failf("with repeat: 0s a text goes out once, so broadcasts cannot be %d; use broadcasts: 1, or give a period", w.Broadcasts)
	case w.Broadcasts == 0 && !w.Concurrent:
		broadcasts.Failf("broadcasts: 0 means until killed, which only a concurrent warning can be; use 1 to 65535")
	}
}

func (l *loader) setArea(w *model.Warning, at *value, r *rawWarning) {
	derived := !w.Shapes.IsEmpty()
	if r.Area.Given() {
		region := l.region(r.Area)
		w.Area, w.Shapes = region.Area, region.Shapes
	}
	switch {
	case r.Coordinates.Given():
		w.Coordinates = r.Coordinates.Value
		if len(w.Coordinates) == 0 || len(w.Coordinates) > geo.MaxCoordinates {
			r.Coordinates.Failf("coordinates cannot have %d octets; use 1 to %d", len(w.Coordinates), geo.MaxCoordinates)
		}
	case w.Concurrent && !w.Shapes.IsEmpty() && (r.Area.Given() || w.Coordinates == nil):
		at = cmp.Or(r.Area.Node, at)
		octets, simplified, err := geo.EncodeCoordinates(w.Shapes)
		w.Coordinates = octets
		if err != nil {
			l.notice(at, "%v; the warning goes without them, so every UE in its cells shows it", err)
		} else if simplified {
			l.notice(at, "the area is simplified outward to fit the %d octets of Warning Area Coordinates", geo.MaxCoordinates)
		}
	case r.Area.Given() || derived && !w.Concurrent:
		w.Coordinates = nil
	}
}

// checkPass tells when some cell cannot send the text to every UE within one period.
func (l *loader) checkPass(w *model.Warning, at *value) {
	if len(w.Contents) == 0 || w.Repeat == 0 {
		return
	}
	sib := lte.SIB11
	if w.Concurrent {
		sib = lte.SIB12
	}
	pass := func(r scheduler.Radio) (lte.Duration, int) {
		size := len(w.Contents)
		segment := max(r.SegmentSize, (size+scheduler.MaxSegments-1)/scheduler.MaxSegments)
		segments := (size + segment - 1) / segment
		return r.PassTime(sib, segments), segments
	}
	if l.radios == nil {
		l.radios = map[scheduler.Radio]bool{}
		for i := range l.net.ENBs {
			if e := l.net.ENBs; i == 0 || e[i].Radio != e[i-1].Radio {
				l.radios[e[i].Radio] = true
			}
		}
	}
	tight := false
	for r := range l.radios {
		need, _ := pass(r)
		tight = tight || need > w.Repeat
	}
	if !tight {
		return
	}
	l.spend(at, len(l.net.Cells()))
	for _, c := range l.net.CellsIn(w.Area) {
		_, e := l.net.Cell(c.Name)
		if need, segments := pass(e.Radio); need > w.Repeat {
			l.notice(at, "repeat of %v is shorter than the %v that the cell %s needs to page every UE and send %d segments; its last period is stretched",
				w.Repeat, need, quote(c.Name), segments)
			return
		}
	}
}
