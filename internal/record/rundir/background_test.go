package rundir

import (
	"bytes"
	"testing"

	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

func TestTheBackgroundWritesTheSameBytesUpToAnInvalidEvent(t *testing.T) {
	events := make([]node.Event, batches*batchSize*2+7)
	for i := range events {
		events[i] = paging
		events[i].At = lte.Time(i)
	}
	o := Options{UEs: []node.Name{paging.Node}}
	want, got := t.TempDir(), t.TempDir()
	writeRun(t, want, o, events...)

	run, err := Open(got, o)
	must(t, err)
	b := InBackground(run)
	for i := range events {
		must(t, b.Write(&events[i]))
	}
	invalid := paging
	invalid.Pool = "north"
	_ = b.Write(&invalid) // its error comes later
	_ = b.Write(&paging)
	first, again := b.Close(), b.Close()
	if first == nil || again == nil {
		t.Error("a paging with a pool is no error")
	}
	for _, name := range []string{EventsFile, CaptureFile, "ue/" + string(paging.Node) + ".log"} {
		if !bytes.Equal(read(t, got, name), read(t, want, name)) {
			t.Errorf("%s differs", name)
		}
	}
}
