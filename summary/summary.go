// Package summary holds the outcome of a run: the verdict of each step, and
// who got each warning and how fast. Package lab returns a [Summary], and
// summary.json is one as JSON.
package summary

import (
	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/geo"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// Format is the version of summary.json and of the event log beside it.
const Format = 1

// Summary is the outcome of a run.
type Summary struct {
	Format      int      `json:"format"`
	Name        string   `json:"name"`
	Description string   `json:"description,omitempty"`
	File        string   `json:"file"` // without its folder
	Seed        uint64   `json:"seed"`
	Overrides   []string `json:"overrides,omitempty"` // of the file's values, each as "path=value"
	Live        bool     `json:"live"`
	Passed      bool     `json:"passed"`
	Error       string   `json:"error,omitempty"`    // why the run ended early
	Start       lte.Time `json:"start_ms,omitempty"` // not 0 in an attached run, which keeps the SFN of its lab
	Duration    lte.Time `json:"duration_ms"`        // from time 0
	Notices     []string `json:"notices,omitempty"`
	Steps       []Step   `json:"steps"`
	Checks      []Check  `json:"checks"`
	// Warnings is keyed by name. It counts unlogged cells and UEs too.
	Warnings map[string]*Warning `json:"warnings"`
	Network  Network             `json:"network"`
}

// Verdict is the outcome of a step.
type Verdict string

// The verdicts. Steps are skipped only when the run ends early.
const (
	Pass    Verdict = "pass"
	Fail    Verdict = "fail"
	Skipped Verdict = "skipped"
)

// Step is one step with its verdict.
type Step struct {
	Step    int      `json:"step"` // from 1
	Line    int      `json:"line"`
	Text    string   `json:"text"`
	Verdict Verdict  `json:"verdict"`
	Passed  bool     `json:"passed"`
	At      lte.Time `json:"t_ms"`             // of the deciding event, or else of the verdict
	Detail  string   `json:"detail,omitempty"` // of a failure; may have several lines
}

// Check is the log checker's verdict on one fully logged UE, or on a
// violation that the scenario asked for and that no UE showed.
type Check struct {
	UE         node.Name   `json:"ue,omitempty"`
	Passed     bool        `json:"passed"`
	Detail     string      `json:"detail,omitempty"`
	Violations []Violation `json:"violations,omitempty"`
}

// Violation is a broken rule of a UE's log.
type Violation struct {
	Rule     string   `json:"rule"`
	At       lte.Time `json:"t_ms"`
	Line     int      `json:"line,omitempty"` // of events.jsonl
	Text     string   `json:"text"`
	Expected bool     `json:"expected,omitempty"` // the scenario asked for it
}

// Warning tells how far a warning got, over all its updates.
type Warning struct {
	MessageID cbs.MessageID    `json:"message_id"`
	Serial    cbs.SerialNumber `json:"serial"` // the latest
	Type      string           `json:"type,omitempty"`
	Text      string           `json:"text,omitempty"`
	Language  string           `json:"language,omitempty"`
	Submitted lte.Time         `json:"submitted_ms"`
	// Continues names the warning whose serial number and content this one kept, as a
	// CAP Update does that only extends an alert. The two are counted as one.
	Continues string `json:"continues,omitempty"`
	// Delivered says that some cell broadcast it; an MME's acceptance does not count.
	Delivered   bool `json:"delivered"`
	Cells       int  `json:"cells"` // that broadcast it
	CellsInArea int  `json:"cells_in_area"`
	// ExternalENBs may have broadcast it unseen. Their cells and UEs are in no other figure.
	ExternalENBs int `json:"external_enbs,omitempty"`
	// FailedCells names up to 100 cells of the area that never broadcast it, or failed while they did.
	FailedCells []node.Name `json:"failed_cells,omitempty"`
	CellsFailed int         `json:"cells_failed"`
	UEsInArea   int         `json:"ues_in_area"`
	UEsAlerted  int         `json:"ues_alerted"`
	Latency     Latency     `json:"latency_ms"`
	Reach       Reach       `json:"reach_ms"`
	Shapes      geo.Area    `json:"shapes,omitzero"`
	// Overshoot is nil unless it has shapes and some UE has a position.
	Overshoot *Overshoot `json:"overshoot,omitempty"`
	// WhyNot explains each UE of the area that did not alert, in the order of the warning's path.
	WhyNot []Silence `json:"why_not,omitempty"`
}

// Overshoot compares the UEs that alerted with those that were inside a warning's shapes.
type Overshoot struct {
	// Inside counts the UEs that were switched on inside the shapes, whether or not their cells were chosen.
	Inside       int `json:"ues_inside"`
	MissedInside int `json:"missed_inside"`
	// AlertedOutside counts the UEs that were outside the shapes at their first alert.
	AlertedOutside int `json:"alerted_outside"`
	// Unplaced counts the UEs in the area that have no position, and so are in none of these figures.
	Unplaced int `json:"ues_unplaced"`
}

// Reach is how long after submission a share of all UEs in the area had
// alerted. It is nil for a share that was never reached. UEs that alerted
// outside the shapes are left out, unless there are no others.
type Reach struct {
	P50  *lte.Duration `json:"p50"`
	P95  *lte.Duration `json:"p95"`
	P99  *lte.Duration `json:"p99"`
	P100 *lte.Duration `json:"p100"`
}

// Latency is the time from submission to each UE's first alert. It leaves out
// the UEs that never alerted, which [Reach] counts.
type Latency struct {
	P50 lte.Duration `json:"p50"`
	P95 lte.Duration `json:"p95"`
	Max lte.Duration `json:"max"`
	// Histogram counts UEs in at most 100 bins of BinWidth, from 0.
	Histogram []int        `json:"histogram,omitempty"`
	BinWidth  lte.Duration `json:"bin_width,omitempty"`
}

// Network is the size and shape of the network.
type Network struct {
	CBCs   []node.Name `json:"cbcs"`
	MMEs   []MME       `json:"mmes"`
	ENBs   int         `json:"enbs"`
	Cells  int         `json:"cells"`
	UEs    int         `json:"ues"`
	Fleets []Fleet     `json:"fleets,omitempty"`
	// Attach is nil if no UE was seen to attach.
	Attach *Attach `json:"attach,omitempty"`
	// Map holds the cells that have a position: all of them, or if there are
	// over 2,000, an even sample with the failed ones first.
	Map         []MapCell `json:"map,omitempty"`
	PlacedCells int       `json:"placed_cells,omitempty"`
}

// MME is an MME and its pool.
type MME struct {
	Name node.Name `json:"name"`
	Pool string    `json:"pool"`
}

// Fleet is many eNBs made alike.
type Fleet struct {
	Name   string      `json:"name"`
	MMEs   []node.Name `json:"mmes"`
	ENBs   int         `json:"enbs"`
	Cells  int         `json:"cells"`
	UEs    int         `json:"ues"`
	Logged bool        `json:"logged"`
}

// MapCell is a cell with a position, and the names of the warnings that it broadcast or failed to.
type MapCell struct {
	Name      node.Name  `json:"name"`
	At        geo.Point  `json:"at"`
	Radius    geo.Metres `json:"radius"`
	Broadcast []string   `json:"broadcast,omitempty"`
	Failed    []string   `json:"failed,omitempty"`
}

// Attach counts the UEs that attach, logged or not.
type Attach struct {
	UEs        int `json:"ues"`        // that were switched on at some time
	Registered int `json:"registered"` // at the end of the run
}
