package scenario

import (
	"strings"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/cap/profile"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/scenario/yamltree"
)

// settingsOf returns s with the keys that were given. It checks them one by one, so that a mistake points at its key.
func settingsOf(r *rawProfile, s profile.Settings) profile.Settings {
	s.ETWS = r.ETWS.Or(s.ETWS)
	s.AllowNationwide = r.AllowNationwide.Or(s.AllowNationwide)
	s.Report = r.Report.Or(s.Report)
	if r.Repeat.Given() {
		s.Repeat = positiveOr(r.Repeat, 0).Std()
		r.Repeat.Check(s.Validate())
	}
	setTextSettings(r, &s)
	if r.Identifiers.Given() {
		s.Rules = rulesOf(r.Identifiers)
	}
	if r.DefaultMessageID.Given() {
		s.DefaultMessageID = cbs.MessageID(r.DefaultMessageID.Uint(1, 65535))
		s.RefuseUnmatched = false
		r.DefaultMessageID.Check(s.Validate())
	}
	s.RefuseUnmatched = r.RefuseUnmatched.Or(s.RefuseUnmatched)
	s.Block = listOr(r.Block, s.Block, parameterOf)
	s.NoCoordinates = listOr(r.NoCoordinates, s.NoCoordinates, parameterOf)
	s.ShapeLimits.Shapes = numberOr(r.MaxShapes, 1, 1000, s.ShapeLimits.Shapes)
	s.ShapeLimits.Points = numberOr(r.MaxPoints, 8, 1000, s.ShapeLimits.Points)
	return s
}

func setTextSettings(r *rawProfile, s *profile.Settings) {
	const mostCharacters = 93 * cbs.MaxPages
	s.StripHTML = r.StripHTML.Or(s.StripHTML)
	s.TooLong = r.TooLong.Or(s.TooLong)
	if r.Language.Given() {
		s.Language = r.Language.Value
		r.Language.Check(s.Validate())
	}
	s.LocalLanguages = listOr(r.LocalLanguages, s.LocalLanguages, languageOf)
	s.AdditionalLanguages = listOr(r.AdditionalLanguages, s.AdditionalLanguages, languageOf)
	if r.TextSources.Given() {
		checkLength(r.TextSources.Node)
		s.TextSources = distinct(r.TextSources, textOf[string])
		r.TextSources.Check(s.Validate())
	}
	s.MaxCharacters = numberOr(r.MaxCharacters, 10, mostCharacters, s.MaxCharacters)
	if r.SourceLimits.Given() {
		s.SourceLimits = map[string]int{}
		for _, limit := range r.SourceLimits.Value {
			s.SourceLimits[strings.ToLower(limit.Name.Text)] = numberOr(limit.Field, 10, mostCharacters, 0)
		}
	}
}

func rulesOf(list field[[]field[rawRule]]) []profile.Rule {
	if len(list.Value) == 0 {
		list.Failf("identifiers is an empty list; give at least one rule, or remove the key")
	}
	checkLength(list.Node)
	rules := make([]profile.Rule, len(list.Value))
	for i, f := range list.Value {
		rules[i] = ruleOf(f)
	}
	return rules
}

func ruleOf(f field[rawRule]) profile.Rule {
	r := &f.Value
	for _, pair := range f.Pairs {
		checkLength(pair.Value)
	}
	rule := profile.Rule{
		Status:     distinct(r.Status, textOf[capStatus]),
		Event:      distinct(r.Event, func(f field[string]) string { return f.Word("an event, such as CAE") }),
		Parameter:  distinct(r.Parameter, parameterOf),
		Severity:   distinct(r.Severity, textOf[capSeverity]),
		Urgency:    distinct(r.Urgency, textOf[capUrgency]),
		Certainty:  distinct(r.Certainty, textOf[capCertainty]),
		MessageID:  cbs.MessageID(numberOr(r.MessageID, 1, 65535, 0)),
		BySeverity: r.BySeverity.Value,
	}
	switch {
	case r.MessageID.Given() == rule.BySeverity:
		f.Failf("a rule needs either a message_id or by_severity: true")
	case rule.BySeverity && (rule.IsLevel() || r.Status.Given()):
		r.BySeverity.Failf("by_severity is for a rule that names an event or a parameter, and no status")
	case rule.MessageID.IsETWS():
		r.MessageID.Failf("%d belongs to ETWS; set etws: true, which sends earthquakes and tsunamis as ETWS", rule.MessageID)
	}
	return rule
}

// listOr converts a list, which may be empty, or returns a fallback where the key was left out.
func listOr[T, V any](list several[T], fallback []V, convert func(field[T]) V) []V {
	if !list.Given() {
		return fallback
	}
	checkLength(list.Node)
	items := make([]V, len(list.Value))
	for i, item := range list.Value {
		items[i] = convert(item)
	}
	return items
}

// checkLength bounds a list that is searched for every info of a CAP message.
func checkLength(list *yamltree.Node) {
	if len(list.Items) > maxProfileList {
		list.Failf("%s has %d items; the limit is %d", list.Subject(), len(list.Items), maxProfileList)
	}
}

func textOf[S ~string](f field[S]) string { return string(f.Value) }

func parameterOf(f field[parameter]) profile.Parameter { return profile.Parameter(f.Value) }

// languageOf returns the empty text where the key was left out.
func languageOf(f field[string]) string {
	if f.Given() && (strings.TrimSpace(f.Value) == "" || !profile.ValidLanguage(f.Value)) {
		f.Mismatch("a language code such as en, ja or pt-BR")
	}
	return strings.TrimSpace(f.Value)
}

// setProfile gives the network its country, and the country's CAP settings with the network's own on top.
func (l *loader) setProfile(n *model.Network, r *rawNetwork) {
	country := l.country
	if country == nil && r.Profile.Given() {
		country = l.readProfile(r.Profile.Node)
	}
	n.SetCountry(country)
	n.CAP = settingsOf(&r.CAP, n.CAP)
}
