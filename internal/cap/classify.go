package cap

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/language"

	"github.com/pwslab/pwslab/cbs"
)

// classify sets the Message Identifier and, for ETWS, the Warning Type.
func (m *mapper) classify(w *Warning, info Info) {
	id, reason := m.byStatusOrCode(info)
	if kind, ok := disaster(info); ok && id == 0 && m.settings.ETWS {
		w.Type = new(cbs.NewWarningType(kind, true, true))
		id, reason = kind.MessageID(), fmt.Sprintf("the event is of the kind %s, which the network sends as ETWS", kind)
	}
	if id == 0 {
		id, reason = m.byGravity(info)
	}
	w.MessageID = id
	w.because("The identifier is %d (%s), as %s.", id, id.Category(), reason)

	local := cmp.Or(m.settings.Language, languageOf(m.alert.Infos[0]))
	if twin, ok := id.AdditionalLanguage(); ok && twin != id && baseLanguage(w.Language) != baseLanguage(local) {
		w.MessageID = twin
		w.because("It becomes %d, as %s is an additional language beside %s.", twin, quote(w.Language), quote(local))
	}
}

func (m *mapper) byStatusOrCode(info Info) (cbs.MessageID, string) {
	switch m.status {
	case "Exercise":
		return cbs.Exercise, "the status is Exercise"
	case "Test":
		return cbs.StateLocalTest, "the status is Test"
	}
	for _, rule := range []struct {
		code string
		id   cbs.MessageID
	}{{"EAN", cbs.Presidential}, {"CAE", cbs.ChildAbduction}, {"RMT", cbs.MonthlyTest}, {"OPR", cbs.OperatorDefined}} {
		if hasCode(info, rule.code) {
			return rule.id, "the event or its code is " + rule.code
		}
	}
	return 0, ""
}

// byGravity follows the order of 4371 to 4378 in TS 23.041 9.4.1.2.2.
func (m *mapper) byGravity(info Info) (cbs.MessageID, string) {
	certainty := strings.TrimPrefix(strings.ToLower(info.Certainty), "very ") // CAP 1.0's "Very Likely"
	s := slices.Index([]string{"extreme", "severe"}, strings.ToLower(info.Severity))
	u := slices.Index([]string{"immediate", "expected"}, strings.ToLower(info.Urgency))
	c := slices.Index([]string{"observed", "likely"}, certainty)
	facts := fmt.Sprintf("severity %s, urgency %s and certainty %s", quote(info.Severity), quote(info.Urgency), quote(info.Certainty))
	if min(s, u, c) < 0 {
		return cmp.Or(m.settings.DefaultMessageID, cbs.PublicSafety), facts + " fall below the extreme and severe classes"
	}
	return cbs.ExtremeImmediateObserved + cbs.MessageID(4*s+2*u+c), "it has " + facts
}

func hasCode(info Info, codes ...string) bool {
	return slices.ContainsFunc(codes, func(code string) bool {
		return strings.EqualFold(info.Event, code) ||
			slices.ContainsFunc(info.EventCodes, func(v NamedValue) bool { return strings.EqualFold(v.Value, code) })
	})
}

// disaster recognises earthquakes and tsunamis by their SAME codes, or by their
// names in the event or in an event code.
func disaster(info Info) (cbs.WarningKind, bool) {
	names := []string{info.Event}
	for _, code := range info.EventCodes {
		names = append(names, code.Value)
	}
	text := strings.ToLower(strings.Join(names, " "))
	mentions := func(words ...string) bool {
		return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(text, word) })
	}
	quake := hasCode(info, "EQW") || mentions("earthquake", "地震", "sismo", "séisme", "tremblement de terre", "terremoto", "erdbeben", "gempa", "deprem", "землетрясение")
	tsunami := hasCode(info, "TSW", "TSA") || mentions("tsunami", "津波", "海嘯", "海啸", "maremoto", "цунами")
	switch {
	case quake && tsunami:
		return cbs.EarthquakeAndTsunami, true
	case tsunami:
		return cbs.Tsunami, true
	}
	return cbs.Earthquake, quake
}

// languageOf applies CAP's default (CAP 1.2, 3.2.2).
func languageOf(info Info) string { return cmp.Or(info.Language, "en-US") }

// baseLanguage makes "en-GB", "EN_us" and "eng" one language.
func baseLanguage(tag string) string {
	code, _, _ := strings.Cut(strings.ReplaceAll(strings.ToLower(tag), "_", "-"), "-")
	if base, err := language.ParseBase(code); err == nil {
		return base.String()
	}
	return code
}
