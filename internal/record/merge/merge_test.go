package merge

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// event is logged by a daemon that has the name of its one node.
func event(at lte.Time, name node.Name, typ node.Type, peer node.Name, pdu ...byte) Entry[node.Name] {
	return Entry[node.Name]{Source: name, At: at, Event: &node.Event{Node: name, Type: typ, Peer: peer, Bytes: pdu}}
}

func until(m *Merger[node.Name], t lte.Time) (lines []string) {
	for e := range m.Until(t) {
		lines = append(lines, fmt.Sprint(int(e.At), " ", e.Source, " ", e.Event.Type))
	}
	return lines
}

func TestOrder(t *testing.T) {
	type entries = []Entry[node.Name]
	for _, c := range []struct {
		name  string
		skew  lte.Duration
		limit int
		add   entries
		want  []string
	}{
		{
			name: "by time, and then by the source that was first",
			add:  entries{event(2, "b", node.Restart, ""), event(1, "a", node.Fault, ""), event(2, "a", node.Heal, "")},
			want: []string{"1 a fault", "2 b restart", "2 a heal"},
		},
		{
			name: "within a millisecond a send precedes its recv",
			add:  entries{event(7, "enb", node.Recv, "mme", 2), event(7, "mme", node.Recv, "cbc", 1), event(7, "mme", node.Send, "enb", 2), event(7, "cbc", node.Send, "mme", 1)},
			want: []string{"7 cbc send", "7 mme recv", "7 mme send", "7 enb recv"},
		},
		{
			name: "a recv waits for a send from a clock that is ahead",
			skew: 5,
			add:  entries{event(100, "mme", node.Recv, "cbc", 1), event(100, "mme", node.Send, "cbc", 2), event(101, "cbc", node.Send, "mme", 1), event(101, "cbc", node.Recv, "mme", 2)},
			want: []string{"101 cbc send", "100 mme recv", "100 mme send", "101 cbc recv"},
		},
		{
			name: "a recv waits neither for a later copy nor for other bytes",
			skew: 5,
			add:  entries{event(100, "mme", node.Recv, "cbc", 1), event(101, "cbc", node.Send, "mme", 2), event(106, "cbc", node.Send, "mme", 1)},
			want: []string{"100 mme recv", "101 cbc send", "106 cbc send"},
		},
		{
			name:  "the oldest event beyond the limit is dropped",
			limit: 2,
			add:   entries{event(1, "a", node.Send, "b", 1), event(2, "a", node.Fault, ""), event(3, "a", node.Heal, ""), event(1, "b", node.Recv, "a", 1)},
			want:  []string{"1 b recv", "2 a fault", "3 a heal"},
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			m := Merger[node.Name]{Skew: c.skew, Limit: c.limit}
			for _, e := range c.add {
				m.Add(e)
			}
			if got := until(&m, lte.Never); !slices.Equal(got, c.want) || len(m.sends) > 0 {
				t.Errorf("got %q, want %q; sends left: %v", got, c.want, m.sends)
			}
		})
	}
}

func TestUntilLeavesLaterEvents(t *testing.T) {
	var m Merger[node.Name]
	m.Add(event(5, "a", node.Fault, ""))
	m.Add(event(6, "a", node.Heal, ""))
	if got := until(&m, 5); !slices.Equal(got, []string{"5 a fault"}) || m.Next() != 6 {
		t.Errorf("got %q, and the next is due at %d", got, m.Next())
	}
	if got := until(&m, 6); len(got) != 1 || m.Next() != lte.Never {
		t.Errorf("got %q, and the next is due at %d", got, m.Next())
	}
}

// A message is passed round at random among daemons whose clocks differ by up to a millisecond.
func TestCauseComesBeforeEffect(t *testing.T) {
	names := []node.Name{"a", "b", "c", "d"}
	for run := range uint64(100) {
		random := rand.New(rand.NewPCG(run, 0))
		m := Merger[node.Name]{Skew: 5}
		var want, got []*node.Event
		now, from := lte.Time(0), 0
		for i := range byte(50) {
			to := (from + 1 + random.IntN(len(names)-1)) % len(names)
			send := event(now+lte.Time(from%2), names[from], node.Send, names[to], i)
			now += lte.Time(random.IntN(2))
			recv := event(now+lte.Time(to%2), names[to], node.Recv, names[from], i)
			m.Add(send)
			m.Add(recv)
			want = append(want, send.Event, recv.Event)
			from = to
		}
		for e := range m.Until(lte.Never) {
			got = append(got, e.Event)
		}
		if !slices.Equal(got, want) {
			t.Fatalf("seed %d: the order is not that of cause and effect", run)
		}
	}
}
