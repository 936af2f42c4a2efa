package ue_test

import (
	"slices"
	"testing"

	"github.com/pwslab/pwslab/internal/testkit/nodetest"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/s1ap"
	"github.com/pwslab/pwslab/ue"
)

// In these tests t0 is 80. The first SIB's window opens 20 ms into its period, and the second's 40.

func TestTS36331_5_3_2_3_ETWS(t *testing.T) {
	w := newWorld(t, ue.Config{}).settle(0)
	nodetest.Equal(t, "idle", w.ue.Next(), lte.Never)
	w.send(repeated(etws(0x4000), 10, 1)).wait(1400)
	first := w.heard[0]
	nodetest.Equal(t, "paging", []any{first.Cell, first.SFN, first.Subframe, first.ETWS, first.CMAS, first.Bytes},
		[]any{node.Name("a"), lte.SFN(21), lte.SubframeNumber(9), true, false, node.Bytes{0x10}})
	w.expect("219 paging, 225 sib1 [10 11], 340 sib10, 340 alert primary, 360 sib11.0, 680 sib11.1, 1000 sib11.2, 1000 alert secondary Run")
	w.wait(1300).expect("1499 paging, 1505 sib1 [10 11], 1620 sib10, 1620 duplicate primary, " +
		"1640 sib11.1, 1960 sib11.2, 2280 sib11.0, 2280 duplicate secondary")
	w.wait(lte.Minute).expect("2785 sib1 [10 11], 4065 sib1 [11], 10465 sib1 []", node.SIB1)
}

func TestTS36331_5_2_2_19_TheUEKeepsReadingSIB12(t *testing.T) {
	w := newWorld(t, ue.Config{}).settle(0).send(repeated(cmas(0x4000), 10, 1)).wait(2000)
	w.expect("219 paging, 225 sib1 [12], 340 sib12.0, 660 sib12.1, 980 sib12.2, 980 alert cmas Run, " +
		"1300 sib12.0, 1620 sib12.1, 1940 sib12.2, 1940 duplicate cmas")
	w.send(cmas(0x4001)).send(cmas(0x4010)).wait(lte.Minute)
	nodetest.Equal(t, "an update and another warning", w.alerts(), "cmas cmas")
}

func TestTS36331_5_2_2_4_PagingFetchesOnlyWhatItIndicates(t *testing.T) {
	w := newWorld(t, ue.Config{}).send(repeated(secondary(1), 60, 1)).wait(5000).settle(0).wait(5000)
	w.expect("")
	w.send(cmas(1)).wait(10 * lte.Second)
	nodetest.Equal(t, "alerts", w.alerts(), "cmas")
}

func TestTS36331_5_2_2_4_EnteringACellNeedsNoPaging(t *testing.T) {
	w := newWorld(t, ue.Config{}).send(repeated(cmas(0x4000), 60, 0)).wait(2000).enter(0).wait(700)
	w.expect("2005 sib1 [12], 2260 sib12.0, 2580 sib12.1")
	w.enter(1).wait(900).expect("2705 sib1 [12], 2900 sib12.2, 3220 sib12.0, 3540 sib12.1, 3540 alert cmas Run") // the two are dropped
	w.ue.Leave(w.Now())
	nodetest.Equal(t, "switched off", w.ue.Next(), lte.Never)
}

func TestLostMessagesAreWaitedFor(t *testing.T) {
	w := newWorld(t, ue.Config{}).lose(func(at lte.Time) bool { return at == 225 || at == 660 }).settle(0)
	w.send(repeated(secondary(1), 10, 1)).wait(5000)
	w.expect("219 paging, 245 sib1 [11], 340 sib11.0, 980 sib11.2, 1300 sib11.0, 1620 sib11.1, 1620 alert secondary Run")
}

func TestAUEThatMissedSIB2ReadsItLater(t *testing.T) {
	for _, arrive := range []func(*world, int) *world{(*world).settle, (*world).enter} {
		w := newWorld(t, ue.Config{})
		arrive(w.lose(func(at lte.Time) bool { return at == 0 && w.Now() < 100 }), 0).wait(50).wait(50)
		w.send(primary(1)).wait(5000)
		nodetest.Equal(t, "alerts", w.alerts(), "primary")
	}
}

func TestTS36331_5_2_2_18_AnotherWarningDiscardsTheAssembly(t *testing.T) {
	// Segments 0 and 1 of one warning come at 340 and 660, and of the next only 2, at 1620.
	w := newWorld(t, ue.Config{}).lose(func(at lte.Time) bool { return at == 980 || at == 1300 }).settle(0)
	w.send(repeated(secondary(1), 10, 1)).wait(700).send(repeated(secondary(2), 10, 1)).wait(5000)
	w.expect("2260 alert secondary Run", node.Alert)
}

func TestTS36331_5_2_2_18_AnAssemblyIsKeptFor3Hours(t *testing.T) {
	// Segment 0 comes at 340, and then every 960 ms; 340 + 3 h is one of those times.
	for _, kind := range []func(s1ap.SerialNumber) *request{secondary, cmas} {
		for resume, want := range map[lte.Time]lte.Time{10_800_020: 10_800_020, 10_800_980: 10_801_620} {
			w := newWorld(t, ue.Config{}).lose(func(at lte.Time) bool { return at > 660 && at < resume }).settle(0)
			w.send(repeated(kind(1), 4000, 3)).wait(3*lte.Hour + 5000)
			i := slices.IndexFunc(w.heard, func(e node.Event) bool { return e.Type == node.Alert })
			if i < 0 || w.heard[i].At != want {
				t.Errorf("hearing again from %d: want an alert at %d in %d events, got event %d", resume, want, len(w.heard), i)
			}
		}
	}
}

// FuzzAir lets a UE hear ETWS and CMAS warnings in which some messages are replaced.
func FuzzAir(f *testing.F) {
	at := lastingCircle(f)
	start := func(w *world) { w.enter(0).send(etws(1)).send(at).wait(3000) }
	w := newWorld(f, ue.Config{})
	var previous []byte
	seen := map[string]bool{}
	w.channel = func(_ lte.Time, bytes []byte) []byte {
		if !seen[string(bytes)] {
			f.Add(bytes, previous, uint64(0x1249)<<len(seen))
			seen[string(bytes)], previous = true, bytes
		}
		return bytes
	}
	start(w)

	f.Fuzz(func(t *testing.T, first, second []byte, which uint64) {
		w := newWorld(t, ue.Config{At: &outside})
		w.channel = func(at lte.Time, bytes []byte) []byte {
			return [][]byte{bytes, first, second, bytes}[which>>(at%31*2)&3]
		}
		start(w)
		w.ue.Locate(w.Now(), centre)
		if next := w.ue.Next(); next <= w.Now() {
			t.Fatalf("at %d the UE is due at %d", w.Now(), next)
		}
		if !slices.IsSortedFunc(w.heard, func(a, b node.Event) int { return int(a.At - b.At) }) {
			t.Fatal("events are out of order")
		}
	})
}
