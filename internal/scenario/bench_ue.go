package scenario

import (
	"slices"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/scenario/yamltree"
	"github.com/pwslab/pwslab/internal/text/spelling"
)

// readUEDevice reads imsi and sim as a UE's keys, and the others as those of the eNB that it comes through.
func readUEDevice(b *model.Bench, keys *value, network *rawNetwork) {
	ownKeys := []string{"imsi", "sim"}
	readENBDevice(b, withoutKeys(keys, ownKeys...), network)

	own := new(*keys)
	own.Pairs = slices.DeleteFunc(slices.Clone(keys.Pairs), func(p yamltree.Pair) bool {
		_, isOwn := spelling.Pick(p.Key.Text, ownKeys)
		return !isOwn
	})
	setKey(own, "name", "ue")
	setKey(own, "cell", "cell")
	// The network around it only lets the UE be read, and be given an IMSI, as any other is.
	around, err := yamltree.Parse(b.File, []byte("{mmes: [{name: mme}], enbs: [{name: enb, cells: [{name: cell}]}]}"))
	keys.Check(err)
	alone := read[rawNetwork](around)
	alone.PLMN = network.PLMN
	alone.UEs = []field[rawUE]{read[field[rawUE]](own)}
	b.Device.UE = &buildAlone(new(*b), &alone).UEs[0]
}
