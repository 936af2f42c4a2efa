package check

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/pwslab/pwslab/internal/text/textfile"
	"github.com/pwslab/pwslab/node"
)

// Report is the verdict on a whole log.
type Report struct {
	File    string
	Results []Result
	// Notes come from reading the file.
	Notes []string
	// Place names a line of the file.
	Place func(line int) string
}

// Err says why the log has not been judged in full. A UE that met no warning
// does not count, unless all are like it.
func (r *Report) Err() error {
	if len(r.Results) == 0 {
		return fmt.Errorf("%s: %w: no UE has paging or SIB events; a run logs them for UEs with log: all", r.File, ErrNothing)
	}
	i := slices.IndexFunc(r.Results, func(u Result) bool { return u.Err != nil && !errors.Is(u.Err, ErrNothing) })
	if i < 0 && slices.ContainsFunc(r.Results, func(u Result) bool { return u.Err == nil }) {
		return nil
	}
	return fmt.Errorf("%s: %w", r.File, r.Results[max(i, 0)].Err)
}

// NoEventsOf is the error for a UE that was asked for by name, and of which the log has nothing to judge.
func NoEventsOf(ue node.Name) error {
	return fmt.Errorf("%w: the log has no paging or SIB events of a UE named %q", ErrNothing, string(ue))
}

// Violations counts those of all UEs.
func (r *Report) Violations() (n int) {
	for i := range r.Results {
		n += len(r.Results[i].Violations)
	}
	return n
}

// Incomplete reports whether some UE was judged only in part.
func (r *Report) Incomplete() bool {
	return slices.ContainsFunc(r.Results, func(u Result) bool { return len(u.Unseen) > 0 })
}

// WriteText writes a line for each violation, and one for each UE.
func (r *Report) WriteText(w io.Writer) error {
	out := bufio.NewWriter(w)
	line := func(format string, args ...any) { fmt.Fprintln(out, textfile.Printable(fmt.Sprintf(format, args...))) }
	for _, u := range r.Results {
		for _, v := range u.Violations {
			line("%s: %s at %d ms: %s: %s", r.Place(v.Line), u.UE, v.At, v.Rule.Title(), v.Text())
		}
		verdict := "ok"
		if u.Err != nil {
			line("%s: not judged: %v", u.UE, u.Err)
			continue
		} else if n := len(u.Violations); n > 0 {
			verdict = "FAILED, " + counted(n, "violation")
		} else if len(u.Unseen) > 0 {
			verdict = "INCOMPLETE, no violation in what could be judged"
		}
		if u.Delay == nil {
			line("%s: %s (%s)", u.UE, verdict, counted(u.Events, "radio event"))
		} else {
			line("%s: %s (%s, delay %d to %d ms)", u.UE, verdict, counted(u.Events, "radio event"), u.Delay.Min, u.Delay.Max)
		}
		for _, what := range u.Unseen {
			line("  unseen: %s", what)
		}
		for _, note := range u.Notes {
			line("  note: %s", note)
		}
	}
	return out.Flush()
}

func counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// WriteJSON writes the report as one object.
func (r *Report) WriteJSON(w io.Writer) error {
	type violation struct {
		UE node.Name `json:"ue"`
		Violation
		Equation int    `json:"equation,omitempty"`
		Flag     string `json:"flag,omitempty"`
	}
	type verdict struct {
		UE     node.Name `json:"ue"`
		Passed bool      `json:"passed"`
		Events int       `json:"events"`
		Delay  *Delay    `json:"delay,omitempty"`
		Notes  []string  `json:"notes,omitempty"`
		Unseen []string  `json:"unseen,omitempty"`
		Error  string    `json:"error,omitempty"`
	}
	whole := struct {
		File       string      `json:"file"`
		Passed     bool        `json:"passed"`
		Violations []violation `json:"violations"`
		UEs        []verdict   `json:"ues"`
		Notes      []string    `json:"notes,omitempty"`
	}{r.File, r.Err() == nil && r.Violations() == 0 && !r.Incomplete(), []violation{}, []verdict{}, r.Notes}
	for _, u := range r.Results {
		for _, v := range u.Violations {
			whole.Violations = append(whole.Violations, violation{u.UE, v, v.Rule.Equation(), v.Rule.Flag()})
		}
		v := verdict{UE: u.UE, Passed: u.Passed(), Events: u.Events, Delay: u.Delay, Notes: u.Notes, Unseen: u.Unseen}
		if u.Err != nil {
			v.Error = u.Err.Error()
		}
		whole.UEs = append(whole.UEs, v)
	}
	out := json.NewEncoder(w)
	out.SetIndent("", "  ")
	return out.Encode(whole)
}
