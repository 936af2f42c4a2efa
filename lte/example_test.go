package lte_test

import (
	"fmt"

	"github.com/pwslab/pwslab/lte"
)

func Example() {
	plmn, err := lte.ParsePLMN("310-410")
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Printf("S1AP % x, NAS % x\n", plmn[:], plmn.NASOctets())
	fmt.Println(lte.GlobalENBID{PLMN: plmn, Kind: lte.Macro, ID: 0x1A2D0}.Cell(1))

	t := lte.Time(0).Add(11*lte.Second + 9*lte.Subframe)
	fmt.Println("SFN", t.SFN(), "subframe", t.Subframe())
	// Output:
	// S1AP 13 40 01, NAS 13 00 14
	// 310-410/0x1A2D001
	// SFN 76 subframe 9
}
