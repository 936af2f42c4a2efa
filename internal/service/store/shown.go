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
	epoch    lte.Duration
	atOpen   map[node.Name][]ue.Shown
	unlogged []string
}

// unloggedKey is no UE's name. Its record holds lines of the event log.
const unloggedKey = "\x00unlogged"

// OpenShown opens or creates the file. The times count from epoch.
func OpenShown(path string, epoch time.Time) (s *Shown, err error) {
	s = &Shown{epoch: lte.Duration(epoch.UnixMilli()), atOpen: map[node.Name][]ue.Shown{}}
	s.file, err = open(path, "shown", func(key, value []byte) error {
		if string(key) == unloggedKey {
			return json.Unmarshal(value, &s.unlogged)
		}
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

// Unlogged returns the lines that the file had when it was opened.
func (s *Shown) Unlogged() []string { return s.unlogged }

// Save replaces what these UEs have shown, and the lines that the event log is
// still to get. It returns once both are on the disk.
func (s *Shown) Save(lists map[node.Name][]ue.Shown, unlogged []string) (err error) {
	lines := change{key: []byte(unloggedKey)}
	if len(unlogged) > 0 {
		lines.value, _ = json.Marshal(unlogged) // strings always marshal
	}
	changes := append(make([]change, 0, 1+len(lists)), lines)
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
