package accept

import (
	"fmt"
	"slices"

	"github.com/pwslab/pwslab/internal/accept/bind"
	"github.com/pwslab/pwslab/node"
)

// reach remembers which links with the device did not come up, so that not every case waits for them again.
type reach struct {
	reached bool // some case was set up
	// failures are by the peer that got no link, or under "" where the device was not there at all.
	failures map[node.Name]*setupFailure
}

type setupFailure struct {
	first  string // the case
	reason error
	count  int
}

// secondChances is how many further cases wait for a device that has worked, and may be restarting.
const secondChances = 2

func (r *reach) note(t *trial) {
	if t.begun {
		r.reached = true
		delete(r.failures, "")
	}
	if t.setupError == nil {
		return
	}
	if r.failures == nil {
		r.failures = map[node.Name]*setupFailure{}
	}
	peer := t.unlinkedCBC()
	if r.failures[peer] == nil {
		r.failures[peer] = &setupFailure{first: t.name, reason: t.setupError}
	}
	r.failures[peer].count++
}

// hopeless says why a case need not be tried, or returns nil.
func (r *reach) hopeless(c *bind.Case) error {
	peers := []node.Name{""}
	for _, cbc := range c.Scenario.Network.CBCs {
		if !slices.Contains(c.Idle, cbc.Name) {
			peers = append(peers, cbc.Name)
		}
	}
	for _, peer := range peers {
		f := r.failures[peer]
		mayReturn := peer == "" && r.reached
		if f != nil && (!mayReturn || f.count > secondChances) {
			return fmt.Errorf("not tried, since in %s %w", f.first, f.reason)
		}
	}
	return nil
}

// unlinkedCBC names a CBC that got no link with a device which answered on another. Cases without that CBC may still work.
func (t *trial) unlinkedCBC() node.Name {
	if t.refusal != nil || !slices.ContainsFunc(t.events, func(e node.Event) bool { return t.fromDevice(&e) }) {
		return ""
	}
	for _, c := range t.Scenario.Network.CBCs {
		linked := slices.ContainsFunc(t.events, func(e node.Event) bool { return e.Type == node.LinkUp && e.Node == c.Name })
		if !linked && !slices.Contains(t.Idle, c.Name) {
			return c.Name
		}
	}
	return ""
}
