package composetest

import (
	"context"
	"crypto/rand"
	"fmt"
	"io/fs"
	mathrand "math/rand/v2"
	"net"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/pwslab/pwslab/internal/testkit/testenv"
)

// A lab is a copy of the project with its own compose project, images and ports.
type lab struct {
	*testing.T
	ctx     context.Context
	dir     string
	project string
	ports   int // the digits before a port's last two
	tool    []string
	env     []string
	user    *syscall.Credential // who owns the copy, if the test is root; else nil
}

// The last two digits of the published ports.
var services = map[string]int{"cbc": 0, "mme-a": 10, "mme-b": 11, "enb-1": 20, "enb-2": 21, "console": 80}

// withDocker returns a lab that has only a name.
func withDocker(t *testing.T) *lab {
	testenv.Long(t)
	testenv.Tool(t, "docker")
	if out, err := exec.Command("docker", "version").CombinedOutput(); err != nil {
		testenv.Missing(t, "Docker does not answer: %s", out)
	}
	// An interrupt or the test's time-out would skip the cleaning up.
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	t.Cleanup(stop)
	if deadline, ok := t.Deadline(); ok {
		ctx, stop = context.WithDeadline(ctx, deadline.Add(-30*time.Second))
		t.Cleanup(stop)
	}
	return &lab{
		T: t, ctx: ctx, project: "pwslabtest" + strings.ToLower(rand.Text()[:8]),
		env: append(slices.DeleteFunc(os.Environ(), steersLab), "CGO_ENABLED=0"),
	}
}

func newLab(t *testing.T) *lab {
	l := withDocker(t)
	l.tool = findCompose()
	if l.tool == nil {
		testenv.Missing(t, "neither `docker compose` nor docker-compose is installed")
	}
	l.ports = freePorts(t)
	builder, image := l.project+":builder", l.project+":lab"
	l.env = append(l.env, "COMPOSE_PROJECT_NAME="+l.project, "LAB_BUILDER="+builder, "LAB_IMAGE="+image, "LAB_PORTS="+strconv.Itoa(l.ports))

	l.copyProject()
	t.Cleanup(func() { l.remove(builder, image) })
	l.must(l.command("go", slices.Concat([]string{"build", "-buildvcs=false", "-o", "pwslab"}, build[:2])...))
	l.importBuilder(builder)
	return l
}

func steersLab(variable string) bool {
	prefix, _, _ := strings.Cut(variable, "_")
	return prefix == "COMPOSE" || prefix == "PWSLAB" || prefix == "LAB"
}

// freePorts finds a hundred above the default's and below the ephemeral ports.
func freePorts(t *testing.T) int {
	for range 20 {
		ports, free := 200+mathrand.N(120), true
		for _, last := range services {
			listener, err := net.Listen("tcp", fmt.Sprint("127.0.0.1:", ports*100+last))
			free = free && err == nil && listener.Close() == nil
		}
		if free {
			return ports
		}
	}
	t.Fatal("found no free ports")
	return 0
}

// copyProject makes what a fresh clone would be. Root gives it to another user, or it could read and remove anything.
func (l *lab) copyProject() {
	var err error
	l.dir, err = os.MkdirTemp("", l.project)
	if err != nil { // that user could not enter t.TempDir
		l.Fatal(err)
	}
	l.Cleanup(func() { _ = os.RemoveAll(l.dir) })
	root := testenv.Root(l)
	err = fs.WalkDir(os.DirFS(root), ".", func(name string, d fs.DirEntry, err error) error {
		to := filepath.Join(l.dir, name)
		switch {
		case err != nil:
			return err
		case d.IsDir() && slices.Contains([]string{".git", "lab-data", "out"}, name):
			return fs.SkipDir
		case d.IsDir():
			return os.MkdirAll(to, 0o755)
		case !d.Type().IsRegular() || name == "pwslab" || name == ".env" || strings.Contains(name, ".override."):
			return nil
		default:
			content, err := os.ReadFile(filepath.Join(root, name))
			if err != nil {
				return err
			}
			return os.WriteFile(to, content, 0o644)
		}
	})
	if err != nil {
		l.Fatal(err)
	}
	if os.Geteuid() == 0 {
		l.user = &syscall.Credential{Uid: 4242, Gid: 4243}
		l.must(l.command("chown", "-R", "4242:4243", "."))
	}
}

// remove takes away the lab's containers, networks and images, with the stages of its build.
func (l *lab) remove(builder, image string) {
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	l.ctx = ctx
	if l.Failed() {
		logs, _ := l.composeCommand("logs", "--no-color", "--tail=60").CombinedOutput()
		l.Logf("the lab's logs:\n%s", logs)
	}
	list := func(args ...string) []string {
		out, _ := l.command("docker", args...).Output()
		return strings.Fields(string(out))
	}
	ours := "--filter=label=com.docker.compose.project=" + l.project
	stages := "--filter=label=" + l.project
	for _, what := range []struct{ remove, ids []string }{
		{[]string{"rm", "--force"}, slices.Concat(list("ps", "-aq", ours), list("ps", "-aq", stages))},
		{[]string{"network", "rm"}, list("network", "ls", "-q", ours)},
		{[]string{"rmi"}, slices.Concat(list("images", "-q", stages, "--filter=dangling=true"), list("images", "--format={{.Repository}}:{{.Tag}}", image))},
	} {
		if len(what.ids) > 0 {
			l.must(l.command("docker", append(what.remove, what.ids...)...))
		}
	}
	if len(list("images", "-q", builder)) > 0 {
		l.must(l.command("docker", "rmi", builder))
	}
}

// step runs a part of the story, and ends the test if it fails: the next one builds on it.
func (l *lab) step(name string, f func(*lab)) {
	if !l.Run(name, func(t *testing.T) { inner := *l; inner.T = t; f(&inner) }) {
		l.FailNow()
	}
}

func (l *lab) command(name string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(l.ctx, name, args...)
	cmd.Dir, cmd.Env, cmd.WaitDelay = l.dir, l.env, time.Second
	return cmd
}

// asUser is a command of the clone's owner.
func (l *lab) asUser(name string, args ...string) *exec.Cmd {
	cmd := l.command(name, args...)
	cmd.SysProcAttr = &syscall.SysProcAttr{Credential: l.user}
	return cmd
}

func (l *lab) composeCommand(args ...string) *exec.Cmd {
	return l.command(l.tool[0], slices.Concat(l.tool[1:], args)...)
}

// must returns what a command writes to stdout.
func (l *lab) must(cmd *exec.Cmd) string {
	l.Helper()
	var problems strings.Builder
	cmd.Stderr = &problems
	out, err := cmd.Output()
	if err != nil {
		l.Fatalf("%s: %v\n%s%s", cmd, err, out, &problems)
	}
	return string(out)
}

func (l *lab) compose(args ...string) string { l.Helper(); return l.must(l.composeCommand(args...)) }

func (l *lab) docker(args ...string) string {
	l.Helper()
	return strings.TrimSpace(l.must(l.command("docker", args...)))
}

// pwslab runs on the host, where it has to find the lab and its token by itself.
func (l *lab) pwslab(args ...string) string { l.Helper(); return l.must(l.asUser("./pwslab", args...)) }

func (l *lab) container(service string) string {
	l.Helper()
	return l.docker("ps", "-aq", "--filter=label=com.docker.compose.project="+l.project, "--filter=label=com.docker.compose.service="+service)
}

// eventually waits until a check finds nothing wrong.
func (l *lab) eventually(check func() error) {
	l.Helper()
	l.within(30*time.Second, check)
}

func (l *lab) within(limit time.Duration, check func() error) {
	l.Helper()
	for deadline := time.Now().Add(limit); ; time.Sleep(100 * time.Millisecond) {
		err := check()
		if err == nil {
			return
		} else if time.Now().After(deadline) || l.ctx.Err() != nil {
			l.Fatal(err)
		}
	}
}
