package console

import (
	"cmp"
	"slices"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// maxRemembered is for how many warnings the counts and the responses are kept.
const maxRemembered = 200

// response is how the MMEs answered the request to broadcast a warning. A CBC's
// status tells only the latest state of each pool, so this is taken from the events.
type response struct {
	warning  cbs.Reference
	accepted lte.Time    // by the first MME, or 0
	timedOut []node.Name // MMEs
}

// responses holds those of the latest warnings, oldest first.
type responses []response

func (all *responses) add(e *node.Event) {
	if e.Request != node.Write {
		return
	}
	switch e.Type {
	case node.Accepted:
		r := all.findOrAdd(e.Reference())
		r.accepted = cmp.Or(r.accepted, e.At)
	case node.Timeout:
		r := all.findOrAdd(e.Reference())
		if !slices.Contains(r.timedOut, e.Peer) {
			r.timedOut = append(r.timedOut, e.Peer)
		}
	}
}

// find returns nil for a warning without any response.
func (all *responses) find(warning cbs.Reference) *response {
	if i := slices.IndexFunc(*all, func(r response) bool { return r.warning == warning }); i >= 0 {
		return &(*all)[i]
	}
	return nil
}

func (all *responses) findOrAdd(warning cbs.Reference) *response {
	if r := all.find(warning); r != nil {
		return r
	}
	if len(*all) == maxRemembered {
		*all = slices.Delete(*all, 0, 1)
	}
	*all = append(*all, response{warning: warning})
	return &(*all)[len(*all)-1]
}
