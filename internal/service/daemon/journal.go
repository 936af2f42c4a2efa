package daemon

import (
	"fmt"
	"io"
	"time"

	"github.com/pwslab/pwslab/internal/record/rundir"
	"github.com/pwslab/pwslab/internal/view/wording"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// maxAlike bounds the lines of one type of event in a second, so that a fleet or a flood leaves the terminal readable.
const maxAlike = 20

// A journal prints the more important events to the terminal. If the terminal
// blocks, lines are dropped, so that no node is held up.
type journal struct {
	lines chan []byte
	done  chan struct{}
	width int

	second lte.Time
	counts map[node.Type]int // in that second
}

// openJournal starts a journal, and adds it to the observers of cfg.
func openJournal(cfg *Config) *journal {
	j := &journal{lines: make(chan []byte, 1024), done: make(chan struct{}), counts: map[node.Type]int{}}
	for _, name := range cfg.Nodes {
		j.width = min(max(j.width, len(name)), 24)
	}
	cfg.Observers = append(cfg.Observers, j.add)
	go func(w io.Writer) {
		defer close(j.done)
		for line := range j.lines {
			_, _ = w.Write(line) // a closed terminal is no reason to stop
		}
	}(cfg.Terminal)
	return j
}

func worthPrinting(e *node.Event) bool {
	switch e.Type {
	case node.Send, node.Recv:
		return e.Message == "S1SetupResponse" || e.Message == "S1SetupFailure" || e.Message == "ErrorIndication"
	case node.CellConfig, node.Duplicate:
		return false
	}
	return !e.Type.IsRadio() && !wording.Folded(e)
}

func (j *journal) add(e *node.Event, logged bool) {
	if !logged || !worthPrinting(e) {
		return
	}
	if second := e.At / 1000; second != j.second {
		j.second = second
		clear(j.counts)
	}
	j.counts[e.Type]++
	switch {
	case j.counts[e.Type] <= maxAlike:
		j.print(rundir.AppendText(nil, e, j.width))
	case j.counts[e.Type] == maxAlike+1:
		j.print(fmt.Appendf(nil, "… further %s events of this second are not shown\n", e.Type))
	}
}

func (j *journal) print(line []byte) {
	select {
	case j.lines <- line:
	default:
	}
}

func (j *journal) close() {
	close(j.lines)
	select {
	case <-j.done:
	case <-time.After(time.Second):
	}
}
