package rundir

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/pwslab/pwslab/node"
)

// limit lowers a limit of this process, and returns the way back.
func limit(t *testing.T, resource int, value uint64) (lift func()) {
	t.Helper()
	var old syscall.Rlimit
	must(t, syscall.Getrlimit(resource, &old))
	must(t, syscall.Setrlimit(resource, &syscall.Rlimit{Cur: value, Max: old.Max}))
	return func() { must(t, syscall.Setrlimit(resource, &old)) }
}

func TestMoreUEsThanFileDescriptors(t *testing.T) {
	defer limit(t, syscall.RLIMIT_NOFILE, 32)()
	var o Options
	var events []node.Event
	for i := range 300 {
		e := paging
		e.Node = node.Name(fmt.Sprint("ue-", i))
		o.UEs, events = append(o.UEs, e.Node), append(events, e)
	}
	dir := t.TempDir()
	writeRun(t, dir, o, events...)
	if got := string(read(t, dir, "ue/ue-299.log")); !strings.Contains(got, "ue-299  paging") {
		t.Errorf("the last log holds %q", got)
	}
}

func TestAWriteCutShortLeavesWholeRecords(t *testing.T) {
	dir := t.TempDir()
	r, err := Open(dir, Options{})
	must(t, err)
	lift := limit(t, syscall.RLIMIT_FSIZE, 1_000_000)
	for i := 0; err == nil && i < 100_000; i++ {
		err = r.Write(&paging)
	}
	closed := r.Close()
	lift()
	if err == nil || closed == nil {
		t.Fatalf("Write gave %v and Close %v", err, closed)
	}
	events, err := readAll(read(t, dir, EventsFile))
	if err != nil || len(events) == 0 || countPackets(t, dir) < len(events) {
		t.Errorf("read %d events, %d packets and %v", len(events), countPackets(t, dir), err)
	}
}

func TestAFullDiskIsNamed(t *testing.T) {
	dir := t.TempDir()
	must(t, os.Symlink("/dev/full", filepath.Join(dir, EventsFile)))
	r, err := Open(dir, Options{})
	must(t, err)
	must(t, r.Write(&paging))
	if err := r.Close(); err == nil || !strings.Contains(err.Error(), "events.jsonl: no space left on device; free some space") {
		t.Errorf("got %v", err)
	}
}
