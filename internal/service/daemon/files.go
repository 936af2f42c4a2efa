package daemon

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/record/rundir"
	"github.com/pwslab/pwslab/internal/run/host"
	"github.com/pwslab/pwslab/internal/run/live"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

const (
	// flushDelay is how long an event may wait for others before it is in the files.
	flushDelay = 50 * time.Millisecond
	// retryDelay is the pause after a write has failed.
	retryDelay = time.Second
)

// sfnCycle aligns the epochs of all daemons, so that their cells agree on the SFN and their logs can be merged.
const sfnCycle = 10240 * time.Millisecond

// files are a daemon's event log, capture and UE logs, which go on across restarts.
type files struct {
	epoch  time.Time
	logs   *rundir.Continuous // nil without a folder
	unlock func()
	dirty  chan struct{}
	reopen <-chan os.Signal

	failing bool  // the last flush failed, and the daemon has said so
	invalid error // an event could not be logged, which ends the daemon
}

// openFiles opens the files in cfg.Out, and adds the hooks that write them to cfg.
func openFiles(cfg *Config) (f *files, err error) {
	f = &files{epoch: time.Now().Truncate(sfnCycle), dirty: make(chan struct{}, 1), reopen: cfg.Reopen}
	if cfg.Out == "" {
		return f, nil
	}
	if err := os.MkdirAll(cfg.Out, 0o777); err != nil {
		return nil, fmt.Errorf("cannot make the folder for --out: %w", err)
	}
	f.unlock, err = lock(cfg.Out)
	if err != nil {
		return nil, err
	}
	last, err := lastEvent(filepath.Join(cfg.Out, rundir.EventsFile))
	if err == nil {
		f.logs, err = rundir.OpenContinuous(cfg.Out, loggedUEs(cfg), cfg.Rotation, last)
	}
	if err != nil {
		f.unlock()
		return nil, err
	}
	if last != nil {
		f.epoch = epochOf(last)
		cfg.Links.NotBefore = last.At
	}
	cfg.Observers = append(cfg.Observers, f.write)
	cfg.Services = append(cfg.Services, f.keepFlushed)
	return f, nil
}

func epochOf(e *node.Event) time.Time { return e.Wall.Add(-lte.Duration(e.At).Std()) }

// loggedUEs lists the UEs of this daemon that get a text log.
func loggedUEs(cfg *Config) (ues []node.Name) {
	local := cfg.local()
	for _, u := range cfg.Network.UEs {
		if _, enb := cfg.Network.Cell(u.Cell); u.Log == model.LogAll && local[enb.Name] {
			ues = append(ues, u.Name)
		}
	}
	return ues
}

func (f *files) write(e *node.Event, logged bool) {
	if !logged {
		return
	}
	if err := f.logs.Write(e); err != nil {
		f.invalid = err
	}
	select {
	case f.dirty <- struct{}{}:
	default:
	}
}

func (f *files) keepFlushed(ctx context.Context, loop *live.Loop) (invalid error) {
	var retry <-chan time.Time
	for invalid == nil {
		flush := f.logs.Flush
		select {
		case <-ctx.Done():
			return nil
		case <-f.reopen:
			flush = f.logs.Reopen
		case <-retry:
		case <-f.dirty:
			time.Sleep(flushDelay)
		}
		retry = nil
		// If the loop has stopped, close flushes.
		_ = loop.Call(context.WithoutCancel(ctx), func(h *host.Host) {
			f.announce(h, flush())
			invalid = f.invalid
			if f.failing {
				retry = time.After(retryDelay)
			}
		})
	}
	return invalid
}

// announce says when writing begins to fail, and when it works again. The nodes go on either way.
func (f *files) announce(h *host.Host, failure error) {
	if f.failing == (failure != nil) {
		return
	}
	f.failing = failure != nil
	reason := fmt.Sprintf("%v; the daemon goes on, and keeps its events in memory until they can be written", failure)
	if failure == nil {
		reason = "the logs are written again, and nothing was lost"
		if dropped := f.logs.TakeDropped(); dropped > 0 {
			reason = fmt.Sprintf("the logs are written again; they lack %d events, for which there was no room", dropped)
		}
	}
	h.Emit(node.Event{Node: node.Lab, Type: node.Notice, Reason: reason})
}

func (f *files) close() error {
	if f.logs == nil {
		return nil
	}
	defer f.unlock()
	return f.logs.Close()
}

// lastEvent returns the last event of a log, or nil if it has none.
func lastEvent(path string) (*node.Event, error) {
	line, err := rundir.LastLine(path)
	if line == nil || err != nil {
		return nil, err
	}
	e, err := rundir.Line{Text: line}.Event()
	if err != nil || e.Wall.IsZero() {
		return nil, fmt.Errorf("cannot add to %s: its last line is not an event that pwslab wrote; move it away", path)
	}
	return e, nil
}
