package tally

import (
	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/geo"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// A warning is what has been counted of one warning, over all its updates.
type warning struct {
	Names     []string // several if it went on unchanged under a new name, as after a CAP Update
	Submitted lte.Time // first; lte.Never until then
	Stopped   lte.Time // when a stop was last submitted, or lte.Never
	Latest    version

	Cells        []mark           // by position in the network's cells
	UEs          []mark           // by position in the network's UEs
	FirstAlerts  []lte.Time       // likewise; valid for UEs that are marked reached
	CrowdAlerts  map[lte.Time]int // how many UEs without names first alerted at each time
	ExternalENBs map[node.Name]bool

	// Why cells did not broadcast it.
	Direct    node.Name           // the MME that was given it without a CBC
	Accepted  map[string]lte.Time // when an MME of each pool last took it
	Refusals  map[string]string   // why those of a pool did not
	Obstacles map[int]cause       // by cell

	// Why UEs did not show it.
	Findings    map[int]finding // by UE
	LastCells   []int32         // where each UE that is marked near last was so
	CrowdCauses []crowdCount
	CrowdsSeen  map[string]int // by fleet: the UEs without names whose reception is known

	running      []int8 // how many SIBs carry it now, in each cell
	airings      []airing
	latestAiring []int32       // of each cell, counted from 1
	stays        map[int]*stay // by UE
	shownBy      int           // the number of the latest crowd that showed it
}

// A crowdCount is how many UEs without names, of one fleet, have one cause.
type crowdCount struct {
	cause
	Fleet string
	UEs   int
}

// A version is a warning as it was sent at one time.
type version struct {
	At        lte.Time
	Reference cbs.Reference
	Type      string
	Text      string
	Language  string
	Shapes    geo.Area
}

// mark is a set of facts about a cell or a UE.
type mark uint8

const (
	inArea  mark = 1 << iota
	reached      // the cell broadcast it, or the UE alerted
	failed       // the cell failed while it broadcast it, and has not begun again
	added        // the cell came into the area with the latest version
	near         // the UE was in a cell of the area or in its shapes, so its silence is explained even if it is not inArea
	inside       // the UE was switched on, and its position was in the shapes
	outside      // its position was not in the shapes when it first alerted
)

func newWarning(name string, cells, ues int) *warning {
	return &warning{
		Names: []string{name}, Submitted: lte.Never, Stopped: lte.Never,
		Cells: make([]mark, cells), running: make([]int8, cells),
		UEs: make([]mark, ues), FirstAlerts: make([]lte.Time, ues),
		CrowdAlerts: map[lte.Time]int{}, ExternalENBs: map[node.Name]bool{},
		Accepted: map[string]lte.Time{}, Refusals: map[string]string{}, Obstacles: map[int]cause{},
		Findings: map[int]finding{}, LastCells: make([]int32, ues), CrowdsSeen: map[string]int{},
		latestAiring: make([]int32, cells), stays: map[int]*stay{},
	}
}

// include counts a UE as in the area, unless it is off or knows that it is outside the shapes.
func (w *warning) include(u *ue) {
	w.notice(u)
	if side := w.side(u); u.on && side != outside {
		w.UEs[u.index] |= inArea | side
	}
}

// notice has a UE's silence explained by the cell that it is in now.
func (w *warning) notice(u *ue) {
	w.UEs[u.index] |= near
	w.LastCells[u.index] = int32(u.cell)
}

func (w *warning) find(ue int, f finding) { w.Findings[ue] = w.Findings[ue].or(f) }

func (w *warning) countCrowd(c crowdCount) {
	for i := range w.CrowdCauses {
		if old := &w.CrowdCauses[i]; old.cause == c.cause && old.Fleet == c.Fleet {
			old.UEs += c.UEs
			return
		}
	}
	w.CrowdCauses = append(w.CrowdCauses, c)
}

// airingIn returns the latest airing in a cell that has had one.
func (w *warning) airingIn(cell int) *airing { return &w.airings[w.latestAiring[cell]-1] }

// alert notes that a UE showed the warning. Only its earliest alert counts.
func (w *warning) alert(ue int, at lte.Time) {
	if w.UEs[ue]&reached == 0 || at < w.FirstAlerts[ue] {
		w.FirstAlerts[ue] = at
	}
	w.UEs[ue] |= inArea | reached
	delete(w.stays, ue)
	delete(w.Findings, ue)
}

// latencies returns how many UEs waited how long for their first alert. It leaves out those with a mark.
func (w *warning) latencies(without mark) map[lte.Duration]int {
	counts := map[lte.Duration]int{}
	for at, ues := range w.CrowdAlerts {
		counts[at.Sub(w.Submitted)] += ues
	}
	for i, m := range w.UEs {
		if m&reached != 0 && m&without == 0 {
			counts[w.FirstAlerts[i].Sub(w.Submitted)]++
		}
	}
	return counts
}
