package play

import (
	"fmt"
	"strings"

	"github.com/pwslab/pwslab/internal/record/rundir"
	"github.com/pwslab/pwslab/internal/text/textfile"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// explain tells what an expectation wanted, and what came nearest.
func (x *expectation) explain(found int) string {
	var b strings.Builder
	fmt.Fprintf(&b, "wanted %d from %s to %s, saw %d", x.Count, seconds(x.since), seconds(x.deadline), found)
	shown := 0
	show := func(s *sighting, why string) {
		if shown < maxNearest {
			fmt.Fprintf(&b, "\n  %s\n    %s", eventText(&s.Event), why)
			shown++
		}
	}
	if x.hidden != nil {
		show(x.hidden, "came during the wait, which hides it; remove the wait and lengthen within")
	}
	for _, s := range x.matches {
		if s.claimed {
			show(s, "an earlier expect claimed it")
		} else if s.At > x.deadline {
			show(s, "came too late")
		}
	}
	for _, s := range x.available(x.deadline, maxNearest-1) {
		show(s, "matches")
	}
	ofType := shown > 0 || len(x.nearest) > 0 && x.nearest[0].distance < otherType
	for _, m := range x.nearest[:min(len(x.nearest), maxNearest-shown)] {
		if ofType && m.distance >= otherType {
			break
		}
		fmt.Fprintf(&b, "\n  %s", eventText(&m.event))
		for _, d := range m.differences {
			got, want := fromDifference(d.Got, d.Want)
			fmt.Fprintf(&b, "\n    %s is %s, not %s", d.Field, shorten(got), shorten(want))
		}
		shown++
	}
	if shown == 0 {
		b.WriteString(", and nothing like it")
	}
	return b.String()
}

func seconds(t lte.Time) string { return fmt.Sprintf("%d.%03ds", t/1000, t%1000) }

// eventText is an event as in a UE's text log, without the date and the time of day.
func eventText(e *node.Event) string {
	return shorten(strings.Join(strings.Fields(string(rundir.AppendTextWithoutWall(nil, e, 0))), " "))
}

// fromDifference drops most of a long beginning that two values share.
func fromDifference(a, b string) (string, string) {
	const context = 20
	x, y := []rune(a), []rune(b)
	same := 0
	for same < min(len(x), len(y)) && x[same] == y[same] {
		same++
	}
	if same < 4*context {
		return a, b
	}
	return "…" + string(x[same-context:]), "…" + string(y[same-context:])
}

func shorten(s string) string { return textfile.Clip(s, 200, "…") }
