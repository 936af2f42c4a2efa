package daemon

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/pwslab/pwslab/internal/record/rundir"
	"github.com/pwslab/pwslab/internal/service/store"
	"github.com/pwslab/pwslab/node"
)

func TestAlertsStaySavedUntilTheLogHasThem(t *testing.T) {
	if _, err := os.Stat("/dev/full"); err != nil {
		t.Skip(err)
	}
	ok := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	dir := t.TempDir()
	log := filepath.Join(dir, rundir.EventsFile)
	state := filepath.Join(dir, "state")
	epoch := time.Unix(1_700_000_000, 0)
	alert := &node.Event{Wall: epoch, Node: "ue-1", Type: node.Alert, Kind: "cmas", MessageID: 4371}

	file, err := store.OpenShown(state, epoch)
	ok(err)
	ok(file.Save(nil, []string{string(alert.AppendJSON(nil))}))
	ok(file.Close())

	// start returns how many lines a start found saved, and how many it would save with the next alert.
	start := func() (found, owed int) {
		logs, err := rundir.OpenContinuous(dir, nil, rundir.Rotation{}, nil)
		ok(err)
		defer logs.Close()
		k, err := openShown(state, &Config{}, &files{epoch: epoch, logs: logs})
		ok(err)
		defer k.close()
		_, lines := k.unlogged()
		return len(k.file.Unlogged()), len(lines)
	}
	ok(os.Symlink("/dev/full", log))
	if found, owed := start(); found != 1 || owed != 1 {
		t.Fatalf("on a full disk, %d found and %d owed", found, owed)
	}
	ok(os.Remove(log))
	if found, owed := start(); found != 1 || owed != 0 {
		t.Fatalf("with room, %d found and %d owed", found, owed)
	}
	if found, _ := start(); found != 0 {
		t.Errorf("%d lines are still saved", found)
	}
	text, err := os.ReadFile(log)
	ok(err)
	if want := string(alert.AppendJSON(nil)) + "\n"; string(text) != want {
		t.Errorf("the log is %q, want %q", text, want)
	}
}
