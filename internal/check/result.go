package check

import (
	"cmp"
	"fmt"
	"slices"
	"sort"

	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// MaxViolations is the number of violations after which a UE is judged no further.
const MaxViolations = 10_000

// Result is the verdict on one UE.
type Result struct {
	UE node.Name `json:"ue"`
	// Events counts the UE's radio events.
	Events int `json:"events"`
	// Violations are in time order.
	Violations []Violation `json:"violations"`
	// Delay is set when the start of the broadcast had to be inferred.
	Delay *Delay `json:"delay,omitempty"`
	// Notes say what was assumed, and what was not judged.
	Notes []string `json:"notes,omitempty"`
	// Unseen says what was due and could not be judged, as after the log's end.
	Unseen []string `json:"unseen,omitempty"`
	// Err says why the UE could not be judged at all.
	Err error `json:"-"`
}

// Delay is the time d from the start of the broadcast to the UE's first paging.
// All values from Min to Max give the same due pagings.
type Delay struct {
	FirstPaging lte.Time     `json:"first_paging_t_ms"`
	Min         lte.Duration `json:"min_ms"`
	Max         lte.Duration `json:"max_ms"`
}

// Passed reports whether the UE was judged in full and broke no rule.
func (r *Result) Passed() bool { return r.Err == nil && len(r.Violations) == 0 && len(r.Unseen) == 0 }

// Broken lists the rules that have a violation, in the order of [Rules].
func (r *Result) Broken() []Rule {
	return slices.DeleteFunc(Rules(), func(rule Rule) bool {
		return !slices.ContainsFunc(r.Violations, func(v Violation) bool { return v.Rule == rule })
	})
}

// Violation is one place where a log breaks a rule.
type Violation struct {
	Rule Rule `json:"rule"`
	// Line is that of the offending event. For a missing event it is that of
	// the UE's last event before the gap, or else of its first.
	Line int `json:"line"`
	// At is when the event was seen or, if it is missing, when it was due.
	At      lte.Time `json:"t_ms"`
	Missing bool     `json:"missing"`
	Due     string   `json:"due"`
	Seen    string   `json:"seen"`
}

// Text sets what was due against what was seen.
func (v Violation) Text() string { return "due: " + v.Due + "; seen: " + v.Seen }

func (v Violation) String() string {
	return fmt.Sprintf("line %d: %d ms: %s: %s", v.Line, v.At, v.Rule.Title(), v.Text())
}

// findings collects the violations of one UE.
type findings struct {
	ue     *ue
	list   []Violation
	missed int // how many of them are missing events
}

func (f *findings) full() bool { return len(f.list) >= MaxViolations }

func (f *findings) add(v Violation) {
	if !f.full() {
		f.list = append(f.list, v)
	}
}

// wrong records an event that should not be as it is.
func (f *findings) wrong(rule Rule, r *reception, due, seen string) {
	f.add(Violation{Rule: rule, Line: r.line, At: lte.Time(r.logged), Due: due, Seen: seen})
}

// missing records an event that should be there.
func (f *findings) missing(rule Rule, at ms, due string) {
	f.missed++
	f.add(Violation{Rule: rule, Line: f.ue.lineBefore(at), At: lte.Time(at), Missing: true, Due: due, Seen: "none"})
}

func (u *ue) lineBefore(at ms) int {
	if i := sort.Search(len(u.received), func(i int) bool { return u.received[i].logged > at }); i > 0 {
		return u.received[i-1].line
	}
	return u.firstLine
}

func (f *findings) result() Result {
	slices.SortStableFunc(f.list, func(a, b Violation) int { return cmp.Compare(a.At, b.At) })
	r := Result{UE: f.ue.name, Events: f.ue.forgotten.receptions + len(f.ue.received), Violations: append([]Violation{}, f.list...)}
	if f.full() {
		r.Notes = append(r.Notes, fmt.Sprintf("stopped after %d violations", MaxViolations))
	}
	return r
}
