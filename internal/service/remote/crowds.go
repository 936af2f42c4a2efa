package remote

import (
	"context"
	"encoding/hex"
	"fmt"
	"slices"
	"sync"

	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// EmitCrowdAlerts has all daemons count their crowds at once. The UEs that one cannot count stay unalerted.
func (st *stage) EmitCrowdAlerts() {
	ctx := context.WithoutCancel(st.ctx) // an interrupted run has a summary too
	counted := make(chan *node.Crowd, 64)
	problems := make([]error, len(st.sources))
	onAir := st.survey.onAir()
	var wg sync.WaitGroup
	for i, s := range st.sources {
		q := st.crowdQuery(s)
		switch {
		case len(q.Groups) == 0:
		case s.incomplete:
			problems[i] = errIncomplete
		default:
			wg.Go(func() {
				problems[i] = s.client.Crowds(ctx, q, func(c *node.Crowd) {
					// A named UE, too, remembers what was on the air before the run.
					c.Alerts = slices.DeleteFunc(c.Alerts, func(e node.Event) bool { return onAir[e.Reference()] })
					shift(c.Alerts, s.offset)
					shift(c.Heard, s.offset)
					counted <- c
				})
			})
		}
	}
	go func() { wg.Wait(); close(counted) }()
	for c := range counted {
		st.pass(&node.Event{Node: node.Lab, Type: node.CrowdAlerted, Facts: &node.Facts{Crowd: c}}, false)
	}
	for i, err := range problems {
		if err != nil {
			st.notices = append(st.notices, fmt.Sprintf("the unnamed UEs of %s count as not alerted: %v", st.sources[i].client.Name(), err))
		}
	}
}

// crowdQuery asks for the cells of a daemon that have the crowd that the scenario gives them.
func (st *stage) crowdQuery(s *source) api.CrowdQuery {
	q := api.CrowdQuery{Boot: s.boot, Since: max(st.start.Add(-s.offset), 0), Until: max(st.now.Add(-s.offset), 0)}
	groups := map[string]int{}
	for _, c := range s.state.Cells {
		if cell, _ := st.net.Cell(c.Name); cell == nil || c.Crowd == 0 || c.Crowd != cell.Crowd.Count {
			continue
		}
		key := st.crowdKey(c.Name)
		if _, known := groups[key]; !known {
			groups[key] = len(q.Groups)
			q.Groups = append(q.Groups, api.CellGroup{Key: hex.EncodeToString([]byte(key))})
		}
		g := &q.Groups[groups[key]]
		g.Cells = append(g.Cells, c.Name)
	}
	return q
}

func shift(events []node.Event, by lte.Duration) {
	for i := range events {
		events[i].At = events[i].At.Add(by)
	}
}
