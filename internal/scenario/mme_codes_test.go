package scenario_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/pwslab/pwslab/internal/scenario"
)

func TestMMECodesDifferWhereUEsAttach(t *testing.T) {
	for attach, want := range map[bool][]uint8{false: {1, 1, 2}, true: {1, 3, 2}} {
		s, err := scenario.Parse("s.yaml", fmt.Appendf(nil, `
network:
  mmes: [{name: a}, {name: b}, {name: c, code: 2}]
  enbs: [{name: enb, cells: [{name: cell}]}]
  ues: [{name: ue, cell: cell, attach: %t}]
steps: [{wait: 1s}]
`, attach), nil)
		if err != nil {
			t.Fatal(err)
		}
		var codes []uint8
		for _, m := range s.Network.MMEs {
			codes = append(codes, m.Code)
		}
		if !slices.Equal(codes, want) {
			t.Errorf("with attach: %t the codes are %v, want %v", attach, codes, want)
		}
	}
}
