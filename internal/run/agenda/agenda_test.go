package agenda_test

import (
	"fmt"
	"testing"

	"github.com/pwslab/pwslab/internal/run/agenda"
	"github.com/pwslab/pwslab/lte"
)

func TestCallsComeByTimeAndThenInTheOrderAsked(t *testing.T) {
	var (
		a    agenda.Agenda
		seen string
	)
	note := func(name string) func() { return func() { seen += fmt.Sprintf("%s@%d ", name, a.Now()) } }
	a.At(9, note("last"))
	a.At(5, func() {
		a.At(2, note("past"))
		a.At(6, note("later"))
	})
	a.At(5, note("second"))
	a.At(0, note("first"))

	a.Run(7)
	if want := "first@0 second@5 past@5 later@6 "; seen != want || a.Now() != 7 || a.Next() != 9 {
		t.Fatalf("saw %q and stand at %d before %d; want %q, 7 and 9", seen, a.Now(), a.Next(), want)
	}
	if a.Step(3) || a.Now() != 7 {
		t.Fatalf("time went back to %d", a.Now())
	}
	if !a.Step(100) || a.Now() != 9 || a.Next() != lte.Never {
		t.Fatalf("a step should end at the last call, not at %d", a.Now())
	}
}
