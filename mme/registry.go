package mme

import (
	"slices"

	"github.com/pwslab/pwslab/internal/signalling/peer"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
)

type enb struct {
	link   node.Link
	id     lte.GlobalENBID
	tais   []lte.TAI // each once
	places []int     // its index in registry.byTAI[tai], for each of tais
	index  int       // in registry.all
	mark   int       // registry.lookups at the last look-up that chose it

	asked    []*delivery // awaiting its answer, oldest first
	overdue  []*delivery // no longer waited for, but a late answer is still relayed
	queueSeq int         // of the last delivery to collect an answer from it
	updates  peer.Updater

	failedCells []lte.ECGI // as it has indicated
	connections map[s1ap.ENBUES1APID]*connection
}

// registry holds the eNBs that are set up. Its slices keep runs deterministic.
type registry struct {
	all     []*enb
	byLink  map[node.Link]*enb
	byID    map[lte.GlobalENBID]*enb
	byTAI   map[lte.TAI][]*enb
	lookups int
}

func newRegistry() registry {
	return registry{byLink: map[node.Link]*enb{}, byID: map[lte.GlobalENBID]*enb{}, byTAI: map[lte.TAI][]*enb{}}
}

func (r *registry) add(link node.Link, id lte.GlobalENBID, tais []lte.TAI) {
	e := &enb{link: link, id: id, index: len(r.all)}
	r.all = append(r.all, e)
	r.byLink[link] = e
	r.byID[id] = e
	r.setTAIs(e, tais)
}

func (r *registry) remove(e *enb) {
	last := r.all[len(r.all)-1]
	r.all[e.index] = last
	last.index = e.index
	r.all = slices.Delete(r.all, len(r.all)-1, len(r.all))
	delete(r.byLink, e.link)
	delete(r.byID, e.id)
	r.setTAIs(e, nil)
}

// setTAIs replaces an eNB's tracking areas. An area may have thousands of eNBs,
// so it is not searched: the last of them moves into the place that e leaves.
func (r *registry) setTAIs(e *enb, tais []lte.TAI) {
	for i, tai := range e.tais {
		enbs := r.byTAI[tai]
		last := enbs[len(enbs)-1]
		place := e.places[i]
		enbs[place] = last
		last.places[slices.Index(last.tais, tai)] = place
		r.byTAI[tai] = slices.Delete(enbs, len(enbs)-1, len(enbs))
		if len(enbs) == 1 {
			delete(r.byTAI, tai)
		}
	}
	e.tais = tais
	e.places = make([]int, len(tais))
	for i, tai := range tais {
		e.places[i] = len(r.byTAI[tai])
		r.byTAI[tai] = append(r.byTAI[tai], e)
	}
}

// serving returns each eNB that serves one of the tracking areas once, and the areas that none serves.
func (r *registry) serving(tais []lte.TAI) (enbs []*enb, unknown []lte.TAI) {
	r.lookups++
	for _, tai := range tais {
		if len(r.byTAI[tai]) == 0 {
			unknown = append(unknown, tai)
		}
		for _, e := range r.byTAI[tai] {
			if e.mark != r.lookups {
				e.mark = r.lookups
				enbs = append(enbs, e)
			}
		}
	}
	return enbs, unknown
}
