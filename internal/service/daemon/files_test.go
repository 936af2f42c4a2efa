package daemon_test

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/record/rundir"
	"github.com/pwslab/pwslab/internal/run/live"
	"github.com/pwslab/pwslab/internal/service/daemon"
	"github.com/pwslab/pwslab/internal/testkit/nodetest"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

func TestALogGoesOnInOrder(t *testing.T) {
	line := func(wall time.Time) string {
		return fmt.Sprintf(`{"t_ms":5000,"time":%q,"node":"lab","event":"notice","reason":%q}`+"\n",
			wall.UTC().Format("2006-01-02T15:04:05.000Z"), strings.Repeat("long ", 3000))
	}
	for name, c := range map[string]struct {
		log   string
		least lte.Time
	}{
		"an hour later":          {line(time.Now().Add(-time.Hour)), 3_605_000},
		"the clock was set back": {line(time.Now().Add(time.Hour)), 5000},
		"after a crash":          {line(time.Now()) + `{"t_ms":5001,"ti`, 5000},
	} {
		t.Run(name, func(t *testing.T) {
			s, dir := newSite(t, bareMME), t.TempDir()
			path := filepath.Join(dir, rundir.EventsFile)
			check(t, os.WriteFile(path, []byte(c.log), 0o666))
			s.start("mme-a", func(c *daemon.Config) { c.Out = dir }).stop()
			log, err := os.ReadFile(path)
			check(t, err)
			var times []lte.Time
			epochs := map[int64]bool{}
			for e, err := range rundir.ReadEvents(bytes.NewReader(log), path) {
				check(t, err)
				times, epochs[e.Wall.UnixMilli()-int64(e.At)] = append(times, e.At), true
			}
			if len(times) < 3 || times[1] < c.least || times[1] > c.least.Add(lte.Minute) || len(epochs) != 1 {
				t.Errorf("times %v from the epochs %v", times, epochs)
			}
		})
	}
}

func TestADaemonSaysWhyItCannotStart(t *testing.T) {
	s, dir, foreign := newSite(t, oneENB), t.TempDir(), t.TempDir()
	s.start("mme-a", func(c *daemon.Config) { c.Out = dir })
	notes := filepath.Join(foreign, rundir.EventsFile)
	check(t, os.WriteFile(notes, []byte("my notes\nand more"), 0o666))
	cases := map[string]string{"": "mme-a: port in use: UDP 127.0.0.1:", foreign: "move it away"}
	if runtime.GOOS != "windows" {
		cases[dir] = "give each its own --out"
	}
	for out, want := range cases {
		cfg := s.config("mme-a")
		cfg.Out = out
		if err := daemon.Run(t.Context(), cfg); err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "\n") {
			t.Errorf("got %v, want one line with %q", err, want)
		}
	}
	kept, err := os.ReadFile(notes)
	check(t, err)
	nodetest.Equal(t, "the user's file", string(kept), "my notes\nand more")
}

func TestOneUDPPortCannotBeOnOneAddressAndOnAll(t *testing.T) {
	cfg := newSite(t, bareMME).config("mme-a")
	cfg.Links.Listen = map[node.Protocol]live.Address{node.SBcAP: {Port: 29168}}
	if err := daemon.Run(t.Context(), cfg); err == nil || !strings.Contains(err.Error(), "or in neither") {
		t.Errorf("got %v", err)
	}
}

func TestADaemonThatEndsOnAFullDiskSaysThatEventsAreLost(t *testing.T) {
	s := newSite(t, bareMME)
	cfg := s.config("mme-a")
	cfg.Out = t.TempDir()
	if _, err := os.Stat("/dev/full"); err != nil {
		t.Skip(err)
	}
	check(t, os.Symlink("/dev/full", filepath.Join(cfg.Out, rundir.EventsFile)))
	ctx, end := context.WithCancel(t.Context())
	defer end()
	cfg.Observers = append(cfg.Observers, func(e *node.Event, _ bool) {
		if strings.Contains(e.Reason, "the daemon goes on") {
			end()
		}
	})
	if err := daemon.Run(ctx, cfg); err == nil || !strings.Contains(err.Error(), "free some space") || ctx.Err() == nil {
		t.Errorf("got %v", err)
	}
}

func TestACBCWithoutStateStartsFromARandomCode(t *testing.T) {
	s, serials := newSite(t, bareMME), map[cbs.SerialNumber]bool{}
	for range 5 {
		cbc := s.start("cbc")
		serials[*cbc.warn("cbc", flood).Serial] = true
		cbc.stop()
	}
	if len(serials) == 1 {
		t.Errorf("five lives all began with %v", serials)
	}
}

// stuck is a terminal that takes nothing until the test ends.
type stuck struct{ t *testing.T }

func (s stuck) Write(p []byte) (int, error) {
	<-s.t.Context().Done()
	return len(p), nil
}

func TestAStuckTerminalHoldsUpNoNode(t *testing.T) {
	s := newSite(t, bareMME)
	s.start("mme-a", func(c *daemon.Config) { c.Terminal = stuck{t} })
	s.join(1, "")
}
