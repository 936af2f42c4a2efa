package cap

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/cap/profile"
)

var (
	defaultRules = profile.DefaultRules()
	levels       = profile.Levels()
)

// classify sets the Message Identifier and, for ETWS, the Warning Type. Its error is a refusal.
func (m *mapper) classify(w *Warning, info Info) error {
	w.Gravity = gravityOf(info)
	id, reason, err := m.identifier(w, info)
	if err != nil {
		return err
	}
	w.MessageID = id
	w.because("The identifier is %d (%s), as %s.", id, id.Category(), reason)
	if err := m.checkLanguage(w); err != nil {
		return err
	}
	if !m.settings.Handsets.Listens(w.MessageID) {
		w.because("With their factory settings, handsets of the profile %s do not listen to %d.", m.settings.Profile, w.MessageID)
	}
	return nil
}

func (m *mapper) identifier(w *Warning, info Info) (id cbs.MessageID, reason string, err error) {
	rule := m.firstRule(info, false)
	if rule != nil && rule.BySeverity {
		rule = m.firstRule(info, true)
	}
	switch {
	case rule != nil && !rule.IsLevel():
		return rule.MessageID, m.describe(rule, info), nil
	case m.status == "Exercise":
		return cbs.Exercise, "the status is Exercise", nil
	case m.status == "Test":
		return cbs.StateLocalTest, "the status is Test", nil
	}
	if kind, ok := disaster(info); ok && m.settings.ETWS {
		if w.Gravity > 0 {
			w.Type = new(cbs.NewWarningType(kind, true, true))
			return kind.MessageID(), fmt.Sprintf("the event is of the kind %s, which the network sends as ETWS", kind), nil
		}
		w.because("It does not sound the ETWS alarm, which is for a severe or extreme danger that is present or expected.")
	}
	if rule != nil {
		return rule.MessageID, m.describe(rule, info), nil
	}
	switch {
	case isAllClear(info):
		reason = "it is an all-clear"
	case m.settings.Rules == nil:
		reason = gravityFacts(info) + " fall below the extreme and severe classes"
	default:
		reason = "no rule covers " + gravityFacts(info)
	}
	if m.settings.RefuseUnmatched {
		return 0, "", fmt.Errorf("%w: %s, and %s has no identifier for that; set default_message_id to send it", ErrUnmatched, reason, m.owner())
	}
	return cmp.Or(m.settings.DefaultMessageID, cbs.PublicSafety), reason, nil
}

// owner names whose settings these are, for a message.
func (m *mapper) owner() string {
	if m.settings.Profile == "" {
		return "the network"
	}
	return "the profile " + m.settings.Profile
}

// firstRule returns nil if no rule applies.
func (m *mapper) firstRule(info Info, levelsOnly bool) *profile.Rule {
	rules := m.settings.Rules
	if rules == nil {
		rules = defaultRules
	}
	for i := range rules {
		if r := &rules[i]; (r.IsLevel() || !levelsOnly) && applies(r, m.status, info) {
			return r
		}
	}
	return nil
}

func applies(r *profile.Rule, status string, info Info) bool {
	allows := func(list []string, value string) bool {
		return len(list) == 0 || slices.ContainsFunc(list, func(item string) bool { return strings.EqualFold(item, value) })
	}
	certainty := info.Certainty
	if strings.EqualFold(certainty, "Very Likely") { // CAP 1.0's
		certainty = "Likely"
	}
	switch {
	case len(r.Status) == 0 && status != "Actual", !allows(r.Status, status):
		return false
	case len(r.Event) > 0 && !hasCode(info, r.Event...):
		return false
	case len(r.Parameter) > 0 && findParameter(info, r.Parameter) == nil:
		return false
	case r.IsLevel() && isAllClear(info): // it may keep the severity of the danger that has passed
		return false
	}
	return allows(r.Severity, info.Severity) && allows(r.Urgency, info.Urgency) && allows(r.Certainty, certainty)
}

// describe says why a rule applies.
func (m *mapper) describe(r *profile.Rule, info Info) string {
	var facts []string
	if len(r.Status) > 0 {
		facts = append(facts, "the status is "+m.status)
	}
	if i := slices.IndexFunc(r.Event, func(code string) bool { return hasCode(info, code) }); i >= 0 {
		facts = append(facts, "the event or its code is "+r.Event[i])
	}
	if p := findParameter(info, r.Parameter); p != nil {
		facts = append(facts, "it has "+p.String())
	}
	if len(r.Severity)+len(r.Urgency)+len(r.Certainty) > 0 || len(facts) == 0 {
		facts = append(facts, "it has "+gravityFacts(info))
	}
	return strings.Join(facts, " and ")
}

func gravityFacts(info Info) string {
	return fmt.Sprintf("severity %s, urgency %s and certainty %s", quote(info.Severity), quote(info.Urgency), quote(info.Certainty))
}

func gravityOf(info Info) Gravity {
	for i := range levels {
		if applies(&levels[i], "Actual", info) {
			return Gravity(len(levels) - i)
		}
	}
	return 0
}

func isAllClear(info Info) bool {
	return slices.ContainsFunc(info.ResponseTypes, func(response string) bool { return profile.SameWords("All Clear", response) })
}

// findParameter returns the first of the parameters that the info has, or nil.
func findParameter(info Info, wanted []profile.Parameter) *profile.Parameter {
	for i, p := range wanted {
		if slices.ContainsFunc(info.Parameters, func(v NamedValue) bool { return p.Is(v.Name, v.Value) }) {
			return &wanted[i]
		}
	}
	return nil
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
