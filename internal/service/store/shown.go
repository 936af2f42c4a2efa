package store

import (
	"encoding/json"
	"slices"
	"time"

	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/ue"
)

// Shown is the state file of an eNB daemon: what its UEs have shown. Times are stored as in [Warnings].
type Shown struct {
	*file
	epoch  lte.Duration
	atOpen map[node.Name][]ue.Shown
}

// OpenShown opens or creates the file. The times count from epoch.
func OpenShown(path string, epoch time.Time) (s *Shown, err error) {
	s = &Shown{epoch: lte.Duration(epoch.UnixMilli()), atOpen: map[node.Name][]ue.Shown{}}
	s.file, err = open(path, "shown", func(key, value []byte) error {
		var list []ue.Shown
		err := json.Unmarshal(value, &list)
		s.atOpen[node.Name(key)] = shiftedShown(list, -s.epoch)
		return err
	})
	if err != nil {
		return nil, err
	}
	return s, nil
}

func shiftedShown(list []ue.Shown, by lte.Duration) []ue.Shown {
	list = slices.Clone(list)
	for i := range list {
		list[i].At = list[i].At.Add(by)
	}
	return list
}

// Take returns what a UE had shown when the file was opened, and then forgets it.
func (s *Shown) Take(name node.Name) []ue.Shown {
	defer delete(s.atOpen, name)
	return s.atOpen[name]
}

// Save replaces what these UEs have shown, and returns once it is on the disk.
func (s *Shown) Save(lists map[node.Name][]ue.Shown) (err error) {
	changes := make([]change, 0, len(lists))
	for name, list := range lists {
		c := change{key: []byte(name)}
		if len(list) > 0 {
			c.value, err = json.Marshal(shiftedShown(list, s.epoch))
			if err != nil {
				return err
			}
		}
		changes = append(changes, c)
	}
	slices.SortFunc(changes, func(a, b change) int { return slices.Compare(a.key, b.key) }) // bbolt inserts fastest in order
	return s.write(changes)
}
