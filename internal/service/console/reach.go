package console

import (
	"cmp"
	"hash/maphash"
	"maps"
	"slices"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

const (
	maxReaches = 200
	// maxNames bounds the names that are remembered so that each cell and UE counts once. The oldest warnings forget first.
	maxNames = 1 << 20
)

// reach is how far a warning is seen to have come. It counts unlogged cells and UEs too.
type reach struct {
	Cells    int         `json:"cells"`
	UEs      int         `json:"ues"`
	TimedOut []node.Name `json:"timed_out,omitempty"`
	First    lte.Time    `json:"first_alert,omitempty"`
	Last     lte.Time    `json:"last_alert,omitempty"`
	Accepted lte.Time    `json:"accepted,omitempty"`

	began   lte.Time
	counted map[uint64]struct{} // hashes of names; nil once forgotten
}

type reaches map[cbs.Reference]*reach

var nameSeed = maphash.MakeSeed()

func (all reaches) count(e *node.Event) {
	switch {
	case e.Type == node.BroadcastStart:
		if r := all.of(e); r.isNew(e.Node) {
			r.Cells++
		}
	case e.Type == node.Alert:
		if r := all.of(e); r.isNew(e.Node) {
			r.UEs, r.First, r.Last = r.UEs+1, min(cmp.Or(r.First, e.At), e.At), max(r.Last, e.At)
		}
	case e.Type == node.Accepted && e.Request == node.Write:
		r := all.of(e)
		r.Accepted = cmp.Or(r.Accepted, e.At)
	case e.Type == node.Timeout && e.Request == node.Write:
		if r := all.of(e); !slices.Contains(r.TimedOut, e.Peer) {
			r.TimedOut = append(r.TimedOut, e.Peer)
		}
	}
}

func (r *reach) isNew(name node.Name) bool {
	key := maphash.String(nameSeed, string(name))
	if _, ok := r.counted[key]; ok || r.counted == nil {
		return false
	}
	if len(r.counted) < maxNames {
		r.counted[key] = struct{}{}
	}
	return true
}

func (all reaches) of(e *node.Event) *reach {
	id := cbs.Reference{MessageID: e.MessageID, Serial: e.Serial}
	if all[id] != nil {
		return all[id]
	}
	names := 0
	newestFirst := slices.SortedFunc(maps.Keys(all), func(a, b cbs.Reference) int { return cmp.Compare(all[b].began, all[a].began) })
	for i, older := range newestFirst {
		names += len(all[older].counted)
		if i+1 >= maxReaches {
			delete(all, older)
		} else if names > maxNames {
			all[older].counted = nil
		}
	}
	all[id] = &reach{began: e.At, counted: map[uint64]struct{}{}}
	return all[id]
}
