package console

import (
	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/view/wording"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/summary"
)

const maxCauses = 12

// count takes every event of the run that the console belongs to.
func (c *Console) count(e *node.Event) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.run.Add(e)
}

// whyNot words why UEs have not shown a warning. Of daemons, the console knows only what their UEs withheld.
func (c *Console) whyNot(name string, ref cbs.Reference) (lines []string) {
	silences := c.tally.WhyNot(ref)
	if c.run != nil {
		silences = c.run.WhyNot(name)
	}
	for _, s := range silences {
		undecided := s.Cause == summary.RunEnded || s.Cause == summary.Unknown || s.Cause == summary.NotSent // it may yet come
		if !undecided && len(lines) < maxCauses {
			lines = append(lines, wording.Silence(s).Text)
		}
	}
	return lines
}
