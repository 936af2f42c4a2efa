package rundir

import (
	"cmp"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/pwslab/pwslab/node"
)

// ueFlushSize is how much text all UEs together gather before it is written.
const ueFlushSize = 8 << 20

// ueLogs holds no file open, so that there may be any number of them.
type ueLogs struct {
	byName  map[node.Name]*ueLog
	dirty   []*ueLog
	pending int
	line    []byte
}

type ueLog struct {
	path    string
	pending []byte
}

func openUELogs(dir string, o Options) (*ueLogs, error) {
	logs := &ueLogs{byName: make(map[node.Name]*ueLog, len(o.UEs))}
	if len(o.UEs) == 0 {
		return logs, nil
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, writeError(dir, err)
	}
	var names FileNames
	for _, ue := range o.UEs {
		if logs.byName[ue] != nil {
			continue
		}
		log := &ueLog{path: filepath.Join(dir, names.For(string(ue))+".log")}
		if !o.Append {
			if err := os.Remove(log.path); err != nil && !errors.Is(err, fs.ErrNotExist) {
				return nil, writeError(log.path, err)
			}
		}
		empty, err := openRecords(log.path, wholeLines)
		if err == nil {
			err = empty.close()
		}
		if err != nil {
			return nil, err
		}
		logs.byName[ue] = log
	}
	return logs, nil
}

func (l *ueLogs) add(e *node.Event) {
	log := l.byName[e.Node]
	if log == nil {
		return
	}
	before := len(log.pending)
	if before == 0 {
		l.dirty = append(l.dirty, log)
	}
	l.line = AppendText(l.line[:0], e, 0)
	if len(l.line) > cap(log.pending)-before { // append would grow a large buffer by only a quarter
		log.pending = slices.Grow(log.pending, max(len(l.line), before))
	}
	log.pending = append(log.pending, l.line...)
	l.pending += len(log.pending) - before
}

// due reports whether enough text has gathered to be worth opening the files.
func (l *ueLogs) due() bool {
	return l.pending >= min(ueFlushSize, len(l.byName)*flushSize) && l.pending > 0
}

func (l *ueLogs) flush() error { return l.flushRotating(Rotation{}) }

// flushRotating leaves the logs that it could not write for the next call.
func (l *ueLogs) flushRotating(r Rotation) error {
	for len(l.dirty) > 0 {
		log := l.dirty[0]
		size := len(log.pending)
		if err := log.flush(r); err != nil {
			return err
		}
		if cap(log.pending) > 2*ueFlushSize/len(l.byName) { // more than its share
			log.pending = nil
		}
		l.pending -= size
		l.dirty = l.dirty[1:]
	}
	return nil
}

func (l *ueLog) flush(r Rotation) error {
	f := &recordFile{path: l.path, whole: wholeLines, pending: l.pending}
	err := f.open()
	if err == nil && r.Size == 0 {
		err = f.flush()
	} else { // this also makes a folder that was removed
		err = f.flushRotating(r, nil)
	}
	if err == nil {
		l.pending = l.pending[:0]
	}
	return cmp.Or(err, f.close())
}

// removeUELogs removes the logs in dir that are empty or begin as ours do.
func removeUELogs(dir string) error {
	entries, err := os.ReadDir(dir)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	if err != nil {
		return writeError(dir, err)
	}
	for _, entry := range entries {
		path := filepath.Join(dir, entry.Name())
		if entry.Type().IsRegular() && filepath.Ext(path) == ".log" && isUELog(path) {
			if err := os.Remove(path); err != nil {
				return writeError(path, err)
			}
		}
	}
	if info, err := os.Lstat(dir); err == nil && info.IsDir() {
		_ = os.Remove(dir) // fails, rightly, if the user keeps files there
	}
	return nil
}

func isUELog(path string) bool {
	f, err := os.Open(path)
	if err != nil {
		return false
	}
	defer f.Close()
	head, err := io.ReadAll(io.LimitReader(f, 64))
	return err == nil && (len(head) == 0 || textLine.Match(head))
}
