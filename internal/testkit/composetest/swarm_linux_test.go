package composetest

import (
	"archive/tar"
	"bufio"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/internal/testkit/testenv"
	"github.com/pwslab/pwslab/summary"
)

// As in deploy/swarm/network.yaml.
const (
	swarmCells = 1200
	swarmUEs   = 120_000
	shards     = 4
)

func TestSwarm(t *testing.T) {
	l := newSwarm(t)
	l.docker("stack", "deploy", "--resolve-image=never", "--compose-file=deploy/swarm/stack.yml", l.project)
	l.step("the shards share the fleet", awaitShards)
	l.step("a console in its network finds them", joinConsole)
	l.step("a killed shard comes back and is reloaded", killShard)
	l.step("run --attach counts the UEs of all shards", drillShards)
}

// newSwarm makes this machine a swarm of one node until the test ends.
func newSwarm(t *testing.T) *lab {
	l := withDocker(t)
	l.dir = testenv.Root(t)
	if state := l.docker("info", "--format={{.Swarm.LocalNodeState}}"); state != "inactive" {
		t.Skipf("this machine's swarm is %s, and the test needs one of its own", state)
	}
	l.env = append(l.env, "LAB_IMAGE="+l.project+":lab", fmt.Sprint("SHARDS=", shards))
	l.importImage(l.project + ":lab")
	l.undo("rmi", l.project+":lab")
	if l.docker("network", "ls", "-q", "--filter=name=^docker_gwbridge$") == "" {
		l.Cleanup(func() { l.removeAll("network", "--filter=name=^docker_gwbridge$") })
	}
	l.Cleanup(func() {
		ours := "--filter=label=com.docker.stack.namespace=" + l.project
		l.removeAll("container", "--all", ours)
		l.removeAll("volume", ours)
	})
	l.docker("swarm", "init", "--advertise-addr=127.0.0.1", "--listen-addr=127.0.0.1:2377")
	l.undo("swarm", "leave", "--force") // its services, networks, configs and secrets go with it
	l.Cleanup(func() {
		if t.Failed() {
			tasks, _ := l.command("docker", "stack", "ps", "--no-trunc", l.project).CombinedOutput()
			logs, _ := l.command("docker", "service", "logs", "--tail=10", l.project+"_enb").CombinedOutput()
			t.Logf("the tasks:\n%s\nthe shards' logs:\n%s", tasks, logs)
		}
	})
	secret := l.command("docker", "secret", "create", "pwslab-token", "-")
	token := rand.Text()
	l.env = append(l.env, "PWSLAB_TOKEN="+token)
	secret.Stdin = strings.NewReader(token)
	l.must(secret)
	return l
}

// importImage makes what the Dockerfile makes, without a builder image. TestLab tests the Dockerfile.
func (l *lab) importImage(image string) {
	folder := l.TempDir()
	l.must(l.command("go", slices.Concat([]string{"build", "-buildvcs=false", "-ldflags=-s -w", "-o", folder}, build)...))
	layer, err := os.Create(filepath.Join(l.TempDir(), "layer.tar"))
	if err != nil {
		l.Fatal(err)
	}
	a := archive{tar.NewWriter(layer)}
	err = errors.Join(
		a.WriteHeader(&tar.Header{Name: "usr/bin/pwslab", Typeflag: tar.TypeSymlink, Linkname: "/usr/libexec/launcher"}),
		a.add("usr/libexec", folder, func(string) bool { return true }),
		a.Close(), layer.Close())
	if err != nil {
		l.Fatal(err)
	}
	l.docker("import", "--change=WORKDIR /lab", "--change=ENV PATH=/usr/bin", `--change=ENTRYPOINT ["pwslab"]`, layer.Name(), image)
}

// afterwards returns the lab with a context that outlives an interrupt.
func (l *lab) afterwards() *lab {
	late := *l
	late.ctx = context.WithoutCancel(l.ctx)
	return &late
}

// undo runs a docker command when the test ends.
func (l *lab) undo(args ...string) {
	l.Cleanup(func() {
		if out, err := l.afterwards().command("docker", args...).CombinedOutput(); err != nil {
			l.Errorf("docker %q: %v\n%s", args, err, out)
		}
	})
}

// removeAll removes what a listing finds. Docker may still be taking it down.
func (l *lab) removeAll(kind string, filter ...string) {
	l = l.afterwards()
	l.eventually(func() error {
		ids := strings.Fields(l.docker(slices.Concat([]string{kind, "ls", "-q"}, filter)...))
		if len(ids) == 0 {
			return nil
		}
		out, _ := l.command("docker", slices.Concat([]string{kind, "rm", "--force"}, ids)...).CombinedOutput()
		return fmt.Errorf("a %s is left: %s", kind, out)
	})
}

// task returns the running container of a task, such as enb.2, or "".
func (l *lab) task(name string) string {
	return l.docker("ps", "-q", "--filter=name=^"+l.project+"_"+name+`\.`)
}

// inCBC runs pwslab in the CBC's container, which has the token and the addresses.
func (l *lab) inCBC(args ...string) (string, error) {
	out, err := l.command("docker", slices.Concat([]string{"exec", l.task("cbc.1"), "pwslab"}, args)...).CombinedOutput()
	if err != nil {
		err = fmt.Errorf("pwslab %q: %w\n%.2000s", args, err, out)
	}
	return string(out), err
}

// shardStates returns those that answer by their index, or an error if any daemon does not.
func (l *lab) shardStates() (map[int]api.State, error) {
	out, err := l.inCBC("ctl", "status", "--json", "--limit=1000")
	if err != nil {
		return nil, err
	}
	states := map[int]api.State{}
	for _, s := range decode[[]api.State](l, out) {
		if !s.Daemon.Shard.IsWhole() {
			states[s.Daemon.Shard.Index] = s
		}
	}
	return states, nil
}

func awaitShards(l *lab) {
	l.within(3*time.Minute, func() error {
		_, err := l.inCBC("ctl", "health", "--ready")
		return err
	})
	states, err := l.shardStates()
	if err != nil {
		l.Fatal(err)
	}
	for i := 1; i <= shards; i++ {
		if total := states[i].Total; total.Cells != swarmCells/shards || total.Crowd != swarmUEs/shards || total.Linked != total.Nodes {
			l.Errorf("shard %d has %+v", i, total)
		}
	}
}

func joinConsole(l *lab) {
	console := l.docker("run", "--detach", "--network", l.project+"_lab", "--publish=127.0.0.1::8780", "--env=PWSLAB_TOKEN", l.project+":lab",
		"console", "--listen=:8780", fmt.Sprintf("--api=cbc:8700,mme-a:8700,enb-{1..%d}:8700", shards))
	l.undo("rm", "--force", console)
	var key []string
	l.eventually(func() error {
		key = regexp.MustCompile(`#key=(\w+)`).FindStringSubmatch(l.docker("logs", console))
		if key == nil {
			return errors.New("the console has logged no link")
		}
		return nil
	})
	req, _ := http.NewRequestWithContext(l.ctx, http.MethodGet, "http://"+l.docker("port", console, "8780")+"/api/feed", nil)
	req.Header.Set("Authorization", "Bearer "+key[1])
	resp, err := http.DefaultClient.Do(req)
	if err != nil {
		l.Fatal(err)
	}
	defer resp.Body.Close()
	feed := bufio.NewReader(resp.Body)
	l.eventually(func() error {
		line, _ := feed.ReadString('\n')
		if strings.Count(line, fmt.Sprintf(`-of-%d","reached":true`, shards)) != shards {
			return fmt.Errorf("the console does not reach every shard: %.1000s", line)
		}
		return nil
	})
}

// awaitOnAir waits until every cell broadcasts one warning, and returns the boot of a shard.
func (l *lab) awaitOnAir(shard int, notBoot string) (boot string) {
	l.within(3*time.Minute, func() error {
		states, err := l.shardStates()
		if err != nil {
			return err
		}
		onAir := 0
		for _, s := range states {
			for _, cell := range s.Cells {
				onAir += len(cell.Broadcasts)
			}
		}
		boot = states[shard].Daemon.Boot
		if onAir != swarmCells || boot == notBoot {
			return fmt.Errorf("%d cells broadcast, and shard %d is in the boot %s", onAir, shard, boot)
		}
		return nil
	})
	return boot
}

func killShard(l *lab) {
	if _, err := l.inCBC("ctl", "warn", "exercise"); err != nil {
		l.Fatal(err)
	}
	before := l.awaitOnAir(2, "")
	l.docker("kill", l.task("enb.2"))
	l.awaitOnAir(2, before)
	if _, err := l.inCBC("ctl", "kill", "exercise"); err != nil {
		l.Fatal(err)
	}
}

func drillShards(l *lab) {
	if _, err := l.inCBC("run", "--attach", "drill.yaml", "--out", "data/runs"); err != nil {
		l.Fatal(err)
	}
	folder := l.TempDir()
	l.docker("cp", l.task("cbc.1")+":/lab/data/runs", folder)
	files, _ := filepath.Glob(filepath.Join(folder, "runs", "*", "summary.json"))
	if len(files) != 1 {
		l.Fatalf("the run has left the summaries %q", files)
	}
	text, err := os.ReadFile(files[0])
	if err != nil {
		l.Fatal(err)
	}
	s := decode[summary.Summary](l, string(text))
	if w := s.Warnings["drill"]; w.Cells != swarmCells || w.UEsAlerted != swarmUEs || w.UEsInArea != swarmUEs || w.Reach.P100 == nil {
		l.Errorf("got %+v\n%q", w, s.Notices)
	}
}
