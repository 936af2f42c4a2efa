package check

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// Rule names one thing that a correct log must have.
type Rule string

// The rules of Carlsson, Grinchtein and Pearson, "Protocol Log Analysis with
// Constraint Programming", which cover one ETWS request.
const (
	PrimaryPaging   Rule = "primary_paging"
	SecondaryPaging Rule = "secondary_paging"
	StrayPaging     Rule = "stray_paging"
	Segments        Rule = "segments"
	SIB11Rhythm     Rule = "sib11_rhythm"
	SIB11End        Rule = "sib11_end"
	SIB1            Rule = "sib1"
	SIB10           Rule = "sib10"
)

// The rules beyond the paper.
const (
	CMASPaging     Rule = "cmas_paging"
	SIB12Segments  Rule = "sib12_segments"
	SIB12Rhythm    Rule = "sib12_rhythm"
	SIB12End       Rule = "sib12_end"
	Burst          Rule = "burst"
	BroadcastCount Rule = "broadcast_count"
	PagingOccasion Rule = "paging_occasion"
	SIWindow       Rule = "si_window"
	ServingCell    Rule = "serving_cell"
	PrimaryLatency Rule = "primary_latency"
	AlertOnce      Rule = "alert_once"
)

type ruleInfo struct {
	rule     Rule
	equation int
	flag     string
	demand   string
}

var rules = []ruleInfo{
	{PrimaryPaging, 9, "PagPNinc", "every paging for the primary notification"},
	{SecondaryPaging, 10, "PagSNinc", "every paging for the secondary notification"},
	{StrayPaging, 11, "Paginc", "no other paging"},
	{Segments, 14, "PagSNSegmentinc", "every SIB11 segment between two secondary pagings"},
	{SIB11Rhythm, 15, "SIB11TimeLoginc", "SIB11s a whole number of periods apart, the segment advanced by as many"},
	{SIB11End, 16, "SIB11afterpaginc", "no SIB11 after the last secondary paging"},
	{SIB1, 6, "", "a SIB1 that lists exactly what is on the air"},
	{SIB10, 0, "", "SIB10 at least once, in its rhythm, and not after the last primary paging"},
	{CMASPaging, 0, "", "every paging for a CMAS warning"},
	{SIB12Segments, 0, "", "every segment of every CMAS warning"},
	{SIB12Rhythm, 0, "", "SIB12 in every window, with warnings taking whole turns"},
	{SIB12End, 0, "", "no SIB12 of a warning that is not on the air"},
	{Burst, 0, "", "one pass per period in burst mode"},
	{BroadcastCount, 0, "", "as many broadcasts as were requested"},
	{PagingOccasion, 0, "", "paging in the UE's own occasion"},
	{SIWindow, 0, "", "each SIB inside its window"},
	{ServingCell, 0, "", "receptions only from the cell that the UE is camped on"},
	{PrimaryLatency, 0, "", "the primary notification within 4 s"},
	{AlertOnce, 0, "", "each received warning shown once"},
}

// ErrRule reports a name that is no [Rule].
var ErrRule = errors.New("unknown rule")

// Rules lists every rule, the paper's first.
func Rules() []Rule {
	all := make([]Rule, len(rules))
	for i, r := range rules {
		all[i] = r.rule
	}
	return all
}

// ParseRule reads a rule's name, or the paper's flag for it, in any case and
// with hyphens or spaces for underscores.
func ParseRule(s string) (Rule, error) {
	want := fold(s)
	names := make([]string, len(rules))
	for i, r := range rules {
		if want == fold(string(r.rule)) || r.flag != "" && want == fold(r.flag) {
			return r.rule, nil
		}
		names[i] = string(r.rule)
	}
	return "", fmt.Errorf("%w %q: use one of %s", ErrRule, s, strings.Join(names, ", "))
}

func fold(s string) string {
	return strings.Map(func(r rune) rune {
		if r == '_' || r == '-' || unicode.IsSpace(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, s)
}

func (r Rule) info() ruleInfo {
	if i := slices.IndexFunc(rules, func(x ruleInfo) bool { return x.rule == r }); i >= 0 {
		return rules[i]
	}
	return ruleInfo{}
}

// Equation returns the number of the rule's equation in the paper, or 0.
func (r Rule) Equation() int { return r.info().equation }

// Flag returns the paper's error flag for the rule, or "".
func (r Rule) Flag() string { return r.info().flag }

// Demand says in a few words what the rule asks for.
func (r Rule) Demand() string { return r.info().demand }

// Title returns the name with the paper's equation and flag, such as "stray_paging [11] Paginc".
func (r Rule) Title() string {
	info := r.info()
	if info.equation == 0 {
		return string(r)
	}
	return strings.TrimSpace(fmt.Sprintf("%s [%d] %s", r, info.equation, info.flag))
}
