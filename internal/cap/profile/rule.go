package profile

import (
	"strings"

	"github.com/pwslab/pwslab/cbs"
)

// Rule is a row of the table that gives an info its Message Identifier. It
// applies if each of its lists that is not empty holds the info's value.
type Rule struct {
	// Status is Actual if it is empty, so that no test gets a real alert's identifier by oversight.
	Status []string
	// Event holds values of the element event, or of an event code.
	Event                        []string
	Parameter                    []Parameter
	Severity, Urgency, Certainty []string

	MessageID cbs.MessageID
	// BySeverity, in place of an identifier, leaves the choice to the rules for which [Rule.IsLevel] holds.
	BySeverity bool
}

// IsLevel reports whether the rule goes by severity, urgency and certainty alone.
func (r *Rule) IsLevel() bool { return len(r.Status)+len(r.Event)+len(r.Parameter) == 0 }

// Parameter is a CAP parameter with one value.
type Parameter struct{ Name, Value string }

func (p Parameter) String() string { return p.Name + "=" + p.Value }

// Is reports whether that name and value are the parameter's. Letter case does not matter.
func (p Parameter) Is(name, value string) bool {
	return strings.EqualFold(p.Name, name) && SameWords(p.Value, value)
}

// SameWords compares two values whatever their letter case and the white space between their words.
func SameWords(a, b string) bool {
	for word := range strings.FieldsSeq(a) {
		b = strings.TrimSpace(b)
		if len(b) < len(word) || !strings.EqualFold(b[:len(word)], word) {
			return false
		}
		b = b[len(word):]
	}
	return strings.TrimSpace(b) == ""
}

// DefaultRules returns the table of a network whose profile has none.
func DefaultRules() []Rule {
	handling := func(value string) []Parameter { return []Parameter{{"WEAHandling", value}} }
	rules := []Rule{
		// Every public WEA is marked Severe or Extreme, tests too, so WEAHandling comes first.
		{Parameter: handling("Presidential"), MessageID: cbs.Presidential},
		{Parameter: handling("Amber"), MessageID: cbs.ChildAbduction},
		{Parameter: handling("Public Safety"), MessageID: cbs.PublicSafety},
		{Parameter: handling("WEA Test"), MessageID: cbs.StateLocalTest},
		{Parameter: handling("Imminent Threat"), BySeverity: true},
		{Event: []string{"EAN"}, MessageID: cbs.Presidential},
		{Event: []string{"CAE", "amber"}, MessageID: cbs.ChildAbduction},
		{Event: []string{"RMT"}, MessageID: cbs.MonthlyTest},
		{Event: []string{"RWT", "NPT", "DMO", "testMessage"}, MessageID: cbs.StateLocalTest},
		{Event: []string{"OPR"}, MessageID: cbs.OperatorDefined},
	}
	return append(rules, Levels()...)
}

// Levels returns the rules for the extreme and severe alerts, 4371 to 4378, gravest first (TS 23.041 9.4.1.2.2).
func Levels() (rules []Rule) {
	id := cbs.ExtremeImmediateObserved
	for _, severity := range []string{"Extreme", "Severe"} {
		for _, urgency := range []string{"Immediate", "Expected"} {
			for _, certainty := range []string{"Observed", "Likely"} {
				rules = append(rules, Rule{Severity: []string{severity}, Urgency: []string{urgency}, Certainty: []string{certainty}, MessageID: id})
				id++
			}
		}
	}
	return rules
}
