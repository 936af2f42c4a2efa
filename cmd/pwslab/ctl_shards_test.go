//go:build unix

package main

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/pwslab/pwslab/internal/service/api"
)

func TestCtlShowsTheShardsAndMissesOne(t *testing.T) {
	t.Parallel()
	l := &steeredLab{T: t, dir: t.TempDir()}
	l.write("lab.yaml", fmt.Sprintf(`
cbc: none
mmes: [{name: mme-a, address: 127.0.0.1, bind: 127.0.0.1, transport: udp, udp_port: %d}]
ues: [{name: walker, cell: north-1-cell-1}]
fleets: [{name: north, enbs: 7, ues_per_cell: 2, log: alerts}, {name: south, enbs: 2, ues_per_cell: 100}]
`, sparePort(t)))
	started := 0
	start := func(args ...string) {
		spawn(t, l.dir, []string{"PWSLAB_CONFIG=lab.yaml", "PWSLAB_STATE=lab-data"}, args...)
		started++
		l.eventually("a daemon leaves its card", func() bool { return len(api.ReadCards(filepath.Join(l.dir, "lab-data"))) == started })
	}
	// shows waits until ctl gives that status and prints the pattern.
	shows := func(status int, pattern string, args ...string) {
		t.Helper()
		l.eventually(fmt.Sprintf("ctl %q prints %s", args, pattern), func() bool {
			cmd := exec.Command("pwslab", append([]string{"ctl", "--state", "lab-data"}, args...)...)
			cmd.Dir = l.dir
			out, _ := cmd.CombinedOutput()
			return cmd.ProcessState.ExitCode() == status && regexp.MustCompile(pattern).Match(out)
		})
	}
	start("mme")
	start("enb", "--shard", "3/3")
	start("enb", "--shard", "1/3")
	shows(1, `(?s)enbs-1-of-3 +3 of 3 linked +9 +19\nenbs-3-of-3 +3 of 3 linked +9 +312\n.*enbs-2-of-3 +no answer`, "status")
	shows(1, `enbs-2-of-3 cannot be reached: neither`, "health", "--ready")
	start("enb", "--shard", "2/3")
	shows(0, `enbs-2-of-3: ok`, "health", "--ready")
	shows(0, `^SHARD.*\nenbs-1-of-3.*\nenbs-2-of-3.*\nenbs-3-of-3.*\n\nNODE.*\nnorth-1 `, "status", "enbs")
	shows(0, `done`, "move", "walker", "north-2-cell-3")
	shows(0, `done`, "power", "walker", "off")
	shows(0, `walker +north-2-cell-3 +off`, "status", "walker")
	shows(2, `a fleet's UE stays in its shard`, "move", "north-4-cell-1-ue-1", "north-2-cell-3")
	shows(0, `north-4-cell-1-ue-1 +north-4-cell-1 +idle`, "status", "north-4-cell-1-ue-1")
}
