package scheduler_test

import (
	"fmt"

	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/scheduler"
)

// When does one UE hear of a warning that reaches its cell at 100 ms?
func Example() {
	radio := scheduler.DefaultRadio()
	s := scheduler.New(radio)
	s.Advance(100)
	s.Start(&scheduler.Broadcast{SIB: lte.SIB12, Messages: make([][]byte, 2), Period: 10 * lte.Second, Count: 3})

	occasion := radio.PagingOccasion(lte.IMSI("001010123456789").UEID())
	paging := s.NextPaging(lte.Time(100).Next(radio.PagingCycle, occasion))
	fmt.Println("paged at", paging.At, "for CMAS:", paging.CMAS)

	at := scheduler.NextSIB1(paging.At)
	fmt.Println("SIB1 at", at, "has SIB12 in entry", s.Listing(at).Entry(lte.SIB12))
	for range 2 {
		tx := s.NextSI(lte.SIB12, at)
		at = tx.At
		fmt.Println("segment", tx.Segment, "at", at)
	}
	// Output:
	// paged at 219 for CMAS: true
	// SIB1 at 225 has SIB12 in entry 1
	// segment 0 at 340
	// segment 1 at 660
}
