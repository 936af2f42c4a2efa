package node_test

import (
	"testing"

	"github.com/pwslab/pwslab/internal/testkit/nodetest"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

func TestOnlyATimersLatestStartExpires(t *testing.T) {
	var (
		env     nodetest.Env
		timer   node.Timer
		expired []lte.Time
	)
	note := func() { expired = append(expired, env.Now()) }
	timer.Start(&env, 10, note)
	timer.Start(&env, 30, note)
	nodetest.Equal(t, "due", timer.Due(), 30)
	env.Run(100)
	nodetest.Equal(t, "running after its expiry", timer.Running(), false)
	timer.Start(&env, 10, note)
	timer.Stop()
	nodetest.Equal(t, "due when stopped", timer.Due(), lte.Never)
	env.Run(100)
	nodetest.Equal(t, "expiries", expired, []lte.Time{30})
}
