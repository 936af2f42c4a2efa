package accept

import (
	"fmt"
	"strings"
	"time"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// Verdict is the outcome of a case.
type Verdict string

// The verdicts.
const (
	Pass          Verdict = "pass"
	Fail          Verdict = "fail"           // the device broke a "shall"
	Inconclusive  Verdict = "inconclusive"   // the case could not be carried out to its end
	NotApplicable Verdict = "not_applicable" // it cannot be caused or seen on this bench
)

// Verdicts lists the verdicts.
var Verdicts = []Verdict{Pass, Fail, Inconclusive, NotApplicable}

// Words returns the verdict as a sentence has it.
func (v Verdict) Words() string { return strings.ReplaceAll(string(v), "_", " ") }

// format is that of acceptance.json.
const format = 1

// Report is the outcome of a suite, and the contents of acceptance.json.
type Report struct {
	Format  int       `json:"format"`
	Device  Device    `json:"device"`
	Started time.Time `json:"started"`
	Ended   time.Time `json:"ended"`
	Version string    `json:"version"`
	// Passed is true if some case passed, and none failed or was inconclusive.
	Passed bool `json:"passed"`

	Bench         string                 `json:"bench"`
	Selection     []string               `json:"selection,omitempty"` // the cases asked for; empty for the whole suite
	AnswerTimeout lte.Duration           `json:"answer_timeout_ms"`
	Margin        lte.Duration           `json:"margin_ms"`
	Features      map[model.Feature]bool `json:"features,omitempty"`
	Notes         []string               `json:"notes,omitempty"`

	Cases []Result `json:"cases"`
}

// Device is what a report says of the device.
type Device struct {
	Role      model.DeviceRole `json:"role"`
	Name      string           `json:"name"`
	Address   string           `json:"address"`
	Transport string           `json:"transport"`
	PLMN      lte.PLMN         `json:"plmn"`
	TACs      []lte.TAC        `json:"tacs"`
	ID        string           `json:"id,omitempty"`
	Cells     []string         `json:"cells,omitempty"`
}

// Count returns how many cases have a verdict.
func (r *Report) Count(v Verdict) (n int) {
	for i := range r.Cases {
		if r.Cases[i].Verdict == v {
			n++
		}
	}
	return n
}

// Result is the outcome of a case.
type Result struct {
	Name        string  `json:"name"`
	Clause      string  `json:"clause"`
	Verdict     Verdict `json:"verdict"`
	Reason      string  `json:"reason"`
	Title       string  `json:"title"`
	Description string  `json:"description,omitempty"`
	// Argument is what names the case on the command line.
	Argument string `json:"argument"`

	Failures []Finding `json:"failures,omitempty"`
	Remarks  []Finding `json:"remarks,omitempty"`
	// Unseen are the expectations that could not be judged from outside.
	Unseen []string `json:"unseen,omitempty"`
	// Renamed tells which identities differ from those in the scenario's file.
	Renamed []string `json:"renamed,omitempty"`
	// Unstopped are the test warnings whose stop the device did not confirm, and cells that were not restored.
	Unstopped []string `json:"unstopped,omitempty"`

	// Folder holds the case's capture and log. It is empty if the case did not run.
	Folder   string       `json:"folder,omitempty"`
	Duration lte.Duration `json:"duration_ms"`
}

// Finding is one way in which the device departs from a clause, or from pwslab's choice.
type Finding struct {
	Clause  string `json:"clause,omitempty"`
	Message string `json:"message"`
	Field   string `json:"field,omitempty"`
	Want    string `json:"want"`
	Got     string `json:"got"`

	Line  int        `json:"line,omitempty"` // of the step, in the scenario's file
	At    lte.Time   `json:"t_ms"`
	Bytes node.Bytes `json:"hex,omitempty"`
}

func (f Finding) subject() string {
	if f.Field == "" {
		return f.Message
	}
	return f.Message + ", " + f.Field
}

// AsFailure words the finding as the breach of a clause.
func (f Finding) AsFailure() string {
	wanting := f.Clause
	if wanting == "" {
		wanting = "the case"
	}
	return fmt.Sprintf("%s: %s wants %s; got %s", f.subject(), wanting, f.Want, f.Got)
}

// AsRemark words the finding as a difference that is allowed.
func (f Finding) AsRemark() string {
	return fmt.Sprintf("%s: pwslab would have %s; got %s", f.subject(), f.Want, f.Got)
}
