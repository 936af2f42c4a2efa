package scenario

import (
	"fmt"
	"reflect"
	"slices"
	"testing"
	"testing/fstest"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/node"
)

var shardFiles = fstest.MapFS{
	"cells.csv": {Data: []byte("enb,cell,tac,name,people\n900,1,70,pier,50\n900,2,70,quay,0\n901,1,70,mill,\n902,1,71,farm,2000\n903,1,71,ford,9\n")},
	"mixed.yaml": {Data: []byte(`
network:
  mmes: [{name: mme-a}]
  enbs:
    - {name: real, external: true, id: 2}
    - {name: enb-1, cells: [{name: cell-1}]}
  ues: [{name: ue-1, cell: cell-1}, {name: ue-2, cell: North-5-cell-2}, {name: ue-3, cell: mill}]
  cell_plan: {file: cells.csv, ues_per_cell: 3, population: people}
  fleets:
    - {name: north, enbs: 23, enbs_per_tac: 5, ues_per_cell: 400, bounds: [[50, 8], [51, 9]]}
    - {name: south, enbs: 4, cells_per_enb: 2, ues_per_cell: 2, log: alerts, positions: true, bounds: [[48, 8], [49, 9]]}
warnings:
  flood: {message_id: 4371, text: Flood, area: {cells: [north-9-cell-1, farm]}}
`)},
	"country.yaml": {Data: []byte("mmes: [{name: mme-a}]\nfleets: [{name: all, enbs: 20000, ues_per_cell: 17, bounds: [[47, 6], [55, 15]]}]\n")},
}

func loadShard(tb testing.TB, file string, shard model.Shard) *model.Network {
	source := fsFile(shardFiles, file)
	source.Shard = shard
	n, _, err := source.LoadWithoutSteps()
	if err != nil {
		tb.Fatal(err)
	}
	return n
}

func TestShardsAreAPartition(t *testing.T) {
	whole := loadShard(t, "mixed.yaml", model.Shard{})
	for _, count := range []int{1, 2, 4, 7} {
		runs := map[node.Name]int{}
		var sizes []int
		for i := range count {
			shard := model.Shard{Index: i + 1, Count: count}
			part := loadShard(t, "mixed.yaml", shard)
			size := 0
			for _, e := range part.ENBs {
				if !e.Elsewhere && !e.External {
					runs[e.Name]++
					size++
				}
				e.Elsewhere = false
				if want := whole.ENB(e.Name); !reflect.DeepEqual(&e, want) {
					t.Fatalf("shard %v has %+v, and the whole network %+v", shard, e, want)
				}
			}
			sizes = append(sizes, size)
			for _, u := range whole.UEs {
				if cell, _ := part.Cell(u.Cell); cell != nil && !reflect.DeepEqual(part.UE(u.Name), &u) {
					t.Fatalf("shard %v has %+v, and the whole network %+v", shard, part.UE(u.Name), u)
				}
			}
			const others = 4 // the listed eNBs, and those of the listed UEs
			if len(part.ENBs) > size+others || len(part.External()) != 1 || part.UE("ue-2") == nil {
				t.Errorf("shard %v runs %d eNBs and has built %d, with %d external", shard, size, len(part.ENBs), len(part.External()))
			}
		}
		for _, e := range whole.ENBs {
			if !e.External && runs[e.Name] != 1 {
				t.Errorf("%d of %d shards run %s", runs[e.Name], count, e.Name)
			}
		}
		if slices.Max(sizes)-slices.Min(sizes) > 1 {
			t.Errorf("the shards run %v eNBs", sizes)
		}
	}
}

func BenchmarkLoadShard(b *testing.B) {
	for _, count := range []int{1, 4, 16} {
		b.Run(fmt.Sprint("1of", count), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				loadShard(b, "country.yaml", model.Shard{Index: 1, Count: count})
			}
		})
	}
}
