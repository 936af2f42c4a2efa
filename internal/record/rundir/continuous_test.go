package rundir

import (
	"bytes"
	"compress/gzip"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/gopacket/gopacket/pcapgo"

	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// pagings writes events with the times from and up to to, and flushes after each.
func pagings(t *testing.T, c *Continuous, from, to lte.Time) {
	t.Helper()
	for at := from; at < to; at++ {
		e := paging
		e.At = at
		must(t, c.Write(&e))
		must(t, c.Flush())
	}
}

func continuous(t *testing.T, dir string, r Rotation) *Continuous {
	t.Helper()
	c, err := OpenContinuous(dir, []node.Name{paging.Node}, r, nil)
	must(t, err)
	t.Cleanup(func() { _ = c.Close() })
	return c
}

func wantPagings(t *testing.T, dir string, from, to lte.Time) {
	t.Helper()
	log, err := OpenEventLog(dir)
	must(t, err)
	defer log.Close()
	text, err := log.Reader()
	must(t, err)
	next := from
	for e, err := range ReadEvents(text, log.Name) {
		must(t, err)
		if e.Type == node.Paging && e.At != next {
			t.Fatalf("the paging at %d comes where that at %d is due", e.At, next)
		}
		if e.Type == node.Paging {
			next++
		}
	}
	if next != to {
		t.Errorf("the log ends before %d, want before %d", next, to)
	}
}

// packets counts the packets in all parts, each of which must be a whole capture.
func packets(t *testing.T, dir string) (n int) {
	t.Helper()
	for _, part := range Parts(filepath.Join(dir, CaptureFile)) {
		r, err := pcapgo.NewNgReader(bytes.NewReader(read(t, part, "")), pcapgo.DefaultNgReaderOptions)
		must(t, err)
		for _, _, err := r.ReadPacketData(); err == nil; _, _, err = r.ReadPacketData() {
			n++
		}
	}
	return n
}

func TestRotationLosesNothingThatItHasRoomFor(t *testing.T) {
	dir := t.TempDir()
	pagings(t, continuous(t, dir, Rotation{Size: 2000, Keep: 100}), 0, 200)
	wantPagings(t, dir, 0, 200)
	if n := packets(t, dir); n != 200 {
		t.Errorf("the captures have %d packets", n)
	}
}

func TestRotationBoundsEachFile(t *testing.T) {
	dir := t.TempDir()
	pagings(t, continuous(t, dir, Rotation{Size: 2000, Keep: 2}), 0, 200)
	for _, name := range []string{EventsFile, CaptureFile, "ue/" + string(paging.Node) + ".log"} {
		parts := Parts(filepath.Join(dir, name))
		if len(parts) != 3 {
			t.Errorf("%s has the parts %q", name, parts)
		}
		for _, part := range parts {
			if size := len(read(t, part, "")); size > 2200 {
				t.Errorf("%s has %d bytes", part, size)
			}
		}
	}
}

func TestOtherProgramsMayRotate(t *testing.T) {
	copyTo := func(t *testing.T, from, to string) { must(t, os.WriteFile(to, read(t, from, ""), 0o666)) }
	for name, rotate := range map[string]func(t *testing.T, path string){
		"rename":       func(t *testing.T, path string) { must(t, os.Rename(path, path+".1")) },
		"dateext":      func(t *testing.T, path string) { must(t, os.Rename(path, path+"-20261224")) },
		"copytruncate": func(t *testing.T, path string) { copyTo(t, path, path+".1"); must(t, os.Truncate(path, 0)) },
	} {
		t.Run(name, func(t *testing.T) {
			dir := t.TempDir()
			c := continuous(t, dir, Rotation{})
			pagings(t, c, 0, 10)
			rotate(t, filepath.Join(dir, EventsFile))
			rotate(t, filepath.Join(dir, CaptureFile))
			pagings(t, c, 10, 20)
			wantPagings(t, dir, 0, 20)
			if n := packets(t, dir); n != 20 {
				t.Errorf("the captures have %d packets", n)
			}
			if first := string(read(t, dir, EventsFile)); !strings.HasPrefix(first, `{"t_ms":9,`) || strings.Contains(first, "\x00") {
				t.Errorf("the new file begins %.60q", first)
			}
		})
	}
}

func TestACompressedPartIsRead(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, EventsFile)
	pagings(t, continuous(t, dir, Rotation{}), 0, 10)
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, err := w.Write(read(t, path, ""))
	must(t, err)
	must(t, w.Close())
	must(t, os.WriteFile(path+".1.gz", packed.Bytes(), 0o666))
	must(t, os.Truncate(path, 0))
	wantPagings(t, dir, 0, 10)
	if last, err := LastLine(path); err != nil || !bytes.HasPrefix(last, []byte(`{"t_ms":9,`)) {
		t.Errorf("the last line is %s, %v", last, err)
	}
}

func TestEventsWaitForRoomOnTheDisk(t *testing.T) {
	if _, err := os.Stat("/dev/full"); err != nil {
		t.Skip(err)
	}
	dir := t.TempDir()
	path := filepath.Join(dir, EventsFile)
	must(t, os.Symlink("/dev/full", path))
	c := continuous(t, dir, Rotation{})
	long := node.Event{Node: node.Lab, Type: node.Notice, Reason: strings.Repeat("x", 1<<20)}
	must(t, c.Write(&paging))
	for range 20 {
		must(t, c.Write(&long))
	}
	must(t, c.Write(&alert))
	if err := c.Flush(); err == nil {
		t.Fatal("a full disk is no error")
	}
	must(t, os.Remove(path))
	must(t, c.Flush())
	events, err := readAll(read(t, path, ""))
	must(t, err)
	if dropped := c.TakeDropped(); dropped == 0 || len(events)+dropped != 22 || events[len(events)-1].Type != node.Alert {
		t.Errorf("%d events were kept, the last a %s, and %d dropped", len(events), events[len(events)-1].Type, dropped)
	}
}

func TestCompleteAddsEachEventOnce(t *testing.T) {
	var all []*node.Event
	for at := range lte.Time(4) {
		e := paging
		e.At = at
		all = append(all, &e)
	}
	ueLog := "ue/" + string(paging.Node) + ".log"
	for written := 1; written <= len(all); written++ {
		dir := t.TempDir()
		first := continuous(t, dir, Rotation{})
		pagings(t, first, 0, lte.Time(written))
		must(t, first.Close())
		// The UE's own log is written last, so it can be further behind.
		must(t, os.WriteFile(filepath.Join(dir, ueLog), AppendText(nil, all[0], 0), 0o666))
		c := continuous(t, dir, Rotation{})
		must(t, c.Complete(all[1:]))
		must(t, c.Flush())
		wantPagings(t, dir, 0, 4)
		if lines := slices.Collect(bytes.Lines(read(t, dir, ueLog))); len(lines) != 4 {
			t.Errorf("after %d were written, the UE's log becomes %s", written, lines)
		}
	}
}

func TestCompleteAddsNothingToALogThatWentOn(t *testing.T) {
	dir := t.TempDir()
	first := continuous(t, dir, Rotation{})
	pagings(t, first, 0, 4)
	must(t, first.Close())
	saved, last := paging, paging
	saved.At = 1
	last.At = 3
	c, err := OpenContinuous(dir, []node.Name{paging.Node}, Rotation{}, &last)
	must(t, err)
	must(t, c.Complete([]*node.Event{&saved}))
	must(t, c.Close())
	wantPagings(t, dir, 0, 4)
}

func TestACompressedCopyMayEndWithinALine(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, EventsFile)
	c := continuous(t, dir, Rotation{})
	pagings(t, c, 0, 10)
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, err := w.Write(append(read(t, path, ""), `{"t_ms":10,"ti`...))
	must(t, err)
	must(t, w.Close())
	must(t, os.WriteFile(path+".1.gz", packed.Bytes(), 0o666))
	must(t, os.Truncate(path, 0))
	pagings(t, c, 10, 20)
	wantPagings(t, dir, 0, 20)
}

func TestPartsThatWereRotatedMeanwhileAreNotCurrent(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows cannot rename an open file")
	}
	dir := t.TempDir()
	path := filepath.Join(dir, EventsFile)
	c := continuous(t, dir, Rotation{Size: 2000, Keep: 2})
	pagings(t, c, 0, 100)
	log, err := OpenEventLog(dir)
	must(t, err)
	defer log.Close()
	pagings(t, c, 100, 200)
	if log.isCurrent(path) {
		t.Error("the same names pass for the same files")
	}
}
