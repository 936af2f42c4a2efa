package docs_test

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/lab"
	"github.com/pwslab/pwslab/node"
)

var update = flag.Bool("update", false, "redraw air-timeline.svg")

// TestTheAirTimelineShowsARealRun draws the picture from the earthquake scenario's events.
func TestTheAirTimelineShowsARealRun(t *testing.T) {
	s, err := lab.Load("../scenarios/etws-earthquake.yaml")
	if err != nil {
		t.Fatal(err)
	}
	var events []node.Event
	s.Test(t, lab.Options{Event: func(e node.Event) { events = append(events, e) }})

	var svg strings.Builder
	svg.WriteString(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 900 580" font-family="sans-serif" font-size="13" fill="#1f2328">
<title>What the cell sends and ue-1 reads in the scenario etws-earthquake</title>
<rect width="900" height="580" fill="#fff"/>
`)
	panel{svg: &svg, title: "The first 800 ms", top: 30, span: 800, tick: 100, labelled: true}.draw(events)
	panel{svg: &svg, title: "The whole warning", top: 305, span: 22_000, tick: 2000}.draw(events)
	svg.WriteString(`<rect x="110" y="554" width="30" height="14" fill="#0969da" opacity=".15"/><text x="148" y="566">the cell repeats this SIB</text>
<rect x="340" y="552" width="3" height="18" fill="#0969da"/><text x="351" y="566">ue-1 reads a message</text>
</svg>
`)

	const file = "air-timeline.svg"
	if *update {
		if err := os.WriteFile(file, []byte(svg.String()), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if read(t, file) != svg.String() {
		t.Errorf("%s is out of date: run go test ./docs -update, and check the times in how-a-warning-travels.md", file)
	}
}

// A lane is a row of a panel, for one type of event.
type lane struct {
	event  node.Type
	name   string
	colour string
	sib    int // the warning SIB whose time on the air is shaded, or 0
}

var lanes = []lane{
	{"paging", "Paging", "#8250df", 0},
	{"sib1", "SIB1", "#57606a", 0},
	{"sib10", "SIB10 (type)", "#bc4c00", 10},
	{"sib11", "SIB11 (text)", "#0969da", 11},
	{"alert", "Alert", "#cf222e", 0},
}

// A panel shows the first span milliseconds of the run.
type panel struct {
	svg        *strings.Builder
	title      string
	top        int
	span, tick int
	labelled   bool
}

const (
	plotLeft   = 110
	plotWidth  = 760
	laneHeight = 38
)

func (p panel) x(ms int) float64 {
	return plotLeft + plotWidth*float64(min(ms, p.span))/float64(p.span)
}

func (p panel) printf(format string, args ...any) { fmt.Fprintf(p.svg, format+"\n", args...) }

func (p panel) draw(events []node.Event) {
	p.printf(`<text x="14" y="%d" font-size="15" font-weight="bold">%s</text>`, p.top, p.title)
	first := p.top + 14
	bottom := first + len(lanes)*laneHeight
	for ms := 0; ms <= p.span; ms += p.tick {
		label := fmt.Sprintf("%d s", ms/1000)
		if p.tick < 1000 {
			label = fmt.Sprintf("%d ms", ms)
		}
		p.printf(`<path d="M%.1f %dV%d" stroke="#eaeef2"/>`, p.x(ms), first, bottom)
		p.printf(`<text x="%.1f" y="%d" text-anchor="middle" fill="#57606a">%s</text>`, p.x(ms), bottom+17, label)
	}
	for i, l := range lanes {
		p.drawLane(l, first+i*laneHeight, events)
	}
}

func (p panel) drawLane(l lane, y int, events []node.Event) {
	p.printf(`<text x="14" y="%d">%s</text>`, y+24, l.name)
	p.printf(`<path d="M%d %dh%d" stroke="#d0d7de"/>`, plotLeft, y+laneHeight, plotWidth)
	var start float64
	for _, e := range events {
		at := int(e.At)
		switch {
		case e.Type == node.BroadcastStart && int(e.SIB) == l.sib:
			start = p.x(at)
		case e.Type == node.BroadcastEnd && int(e.SIB) == l.sib:
			p.printf(`<rect x="%.1f" y="%d" width="%.1f" height="22" fill="%s" opacity=".15"/>`, start, y+8, p.x(at)-start, l.colour)
		case e.Type == l.event && e.Node == "ue-1" && at <= p.span:
			p.printf(`<rect x="%.1f" y="%d" width="3" height="28" fill="%s"/>`, p.x(at)-1.5, y+5, l.colour)
			if p.labelled {
				p.printf(`<text x="%.1f" y="%d" text-anchor="end">%d ms</text>`, p.x(at)-7, y+24, at)
				p.printf(`<text x="%.1f" y="%d">%s</text>`, p.x(at)+7, y+24, caption(e))
			}
		}
	}
}

func caption(e node.Event) string {
	switch e.Type {
	case "paging":
		return "ue-1 wakes and finds the ETWS flag"
	case "sib1":
		return "lists the warning SIBs"
	case "sib10":
		return "says only “earthquake”"
	case "sib11":
		return fmt.Sprintf("segment %d", e.Segment)
	default:
		return fmt.Sprint(e.Kind)
	}
}
