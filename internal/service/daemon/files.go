package daemon

import (
	"bytes"
	"context"
	"errors"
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

// flushDelay is how long an event may wait for others before it is in the files.
const flushDelay = 50 * time.Millisecond

// sfnCycle aligns the epochs of all daemons, so that their cells agree on the SFN and their logs can be merged.
const sfnCycle = 10240 * time.Millisecond

// files are a daemon's event log, capture and UE logs, which go on across restarts.
type files struct {
	epoch  time.Time
	run    *rundir.Run // nil without a folder
	unlock func()
	dirty  chan struct{}
}

// openFiles opens the files in cfg.Out, and adds the hooks that write them to cfg.
func openFiles(cfg *Config) (f *files, err error) {
	f = &files{epoch: time.Now().Truncate(sfnCycle), dirty: make(chan struct{}, 1)}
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
		f.run, err = rundir.Open(cfg.Out, rundir.Options{UEs: loggedUEs(cfg), Append: true})
	}
	if err != nil {
		f.unlock()
		return nil, err
	}
	if last != nil {
		f.epoch = last.Wall.Add(-lte.Duration(last.At).Std())
		cfg.Links.NotBefore = last.At
	}
	cfg.Observers = append(cfg.Observers, f.write)
	cfg.Services = append(cfg.Services, f.flush)
	return f, nil
}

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
	_ = f.run.Write(e) // the next flush returns the error
	select {
	case f.dirty <- struct{}{}:
	default:
	}
}

func (f *files) flush(ctx context.Context, loop *live.Loop) (err error) {
	for err == nil {
		select {
		case <-ctx.Done():
			return nil
		case <-f.dirty:
		}
		time.Sleep(flushDelay)
		_ = loop.Call(ctx, func(*host.Host) { err = f.run.Flush() }) // if the loop has stopped, close flushes
	}
	return errFiles
}

// errFiles ends the daemon. Closing the files gives the cause.
var errFiles = errors.New("stopping, since the log would be incomplete")

func (f *files) close() error {
	if f.run == nil {
		return nil
	}
	defer f.unlock()
	return f.run.Close()
}

// lastEvent returns the last whole line of a log, or nil if it has none.
func lastEvent(path string) (*node.Event, error) {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return nil, nil // opening it for writing gives the better message
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	for size := int64(4096); ; size *= 8 {
		tail := make([]byte, min(size, info.Size()))
		if _, err := file.ReadAt(tail, info.Size()-int64(len(tail))); err != nil {
			return nil, err
		}
		whole := bytes.TrimSpace(tail[:bytes.LastIndexByte(tail, '\n')+1])
		start := bytes.LastIndexByte(whole, '\n') + 1
		if start == 0 && size < min(info.Size(), rundir.MaxLine) {
			continue // the line starts before this tail
		}
		if len(whole) == 0 {
			return nil, nil
		}
		e, err := rundir.Line{Text: whole[start:]}.Event()
		if err != nil || e.Wall.IsZero() {
			return nil, fmt.Errorf("cannot add to %s: its last line is not an event that pwslab wrote; move it away", path)
		}
		return e, nil
	}
}
