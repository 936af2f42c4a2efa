package console

import (
	"slices"
	"testing"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/service/client"
	"github.com/pwslab/pwslab/node"
)

func TestTheConsoleTakesARangeOfAddresses(t *testing.T) {
	c, err := New(Options{Listen: "127.0.0.1:0", Lab: client.Where{APIs: []string{"127.0.0.{1..4}:1"}, Folder: t.TempDir()}})
	must(t, err)
	must(t, c.listener.Close())
}

func TestEachShardIsShownEvenOneThatIsMissing(t *testing.T) {
	t.Parallel()
	l := newLab(t, "fleets: [{name: north, enbs: 30}]")
	l.start(node.RoleMME, "mme-a", "mme-b")
	for _, index := range []int{1, 3} {
		l.shard = model.Shard{Index: index, Count: 3}
		l.start(node.RoleENB, "north")
	}
	l.await("an eNB of each shard is up, and the second shard is missed", func(p *snapshot) bool {
		up := func(name node.Name) bool {
			return slices.ContainsFunc(p.Nodes, func(n nodeView) bool { return n.Name == name && n.State != nil })
		}
		missed := slices.ContainsFunc(p.Daemons, func(d daemonView) bool { return d.Name == "north-2-of-3" && !d.Reached && d.Failure != "" })
		return up("north-1") && up("north-3") && missed && len(p.Daemons) == 5
	})
}
