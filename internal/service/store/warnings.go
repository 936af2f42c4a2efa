package store

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/pwslab/pwslab/cbc"
	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/lte"
)

// Warnings is a CBC's state file, and a host.Store. It is not safe for concurrent use.
//
// In the file, times are milliseconds of Unix time, so they hold under any epoch.
type Warnings struct {
	*file
	epoch   lte.Duration // since Unix time 0
	records map[cbs.Reference]cbc.Record
}

// OpenWarnings opens or creates the file. The records' times count from epoch.
func OpenWarnings(path string, epoch time.Time) (w *Warnings, err error) {
	w = &Warnings{epoch: lte.Duration(epoch.UnixMilli()), records: map[cbs.Reference]cbc.Record{}}
	w.file, err = open(path, "warnings", func(_, value []byte) error {
		var r cbc.Record
		if err := json.Unmarshal(value, &r); err != nil || r.Warning.Serial == nil {
			return errors.Join(err, ErrDamaged)
		}
		w.records[referenceOf(&r)] = shifted(r, -w.epoch)
		return nil
	})
	if err != nil {
		return nil, err
	}
	return w, nil
}

// shifted returns a copy with its times moved. The lists that a CBC changes are copied too.
func shifted(r cbc.Record, by lte.Duration) cbc.Record {
	r.Start = r.Start.Add(by)
	if r.Ended != nil {
		r.Ended = new(r.Ended.Add(by))
	}
	r.Areas = slices.Clone(r.Areas)
	r.Former = slices.Clone(r.Former)
	r.Stopping = slices.Clone(r.Stopping)
	return r
}

func referenceOf(r *cbc.Record) cbs.Reference {
	return cbs.Reference{MessageID: r.Warning.MessageID, Serial: *r.Warning.Serial}
}

// keyOf returns a record's key in the file.
func keyOf(r *cbc.Record) []byte {
	return fmt.Appendf(nil, "%04x%04x", uint16(r.Warning.MessageID), uint16(*r.Warning.Serial))
}

// Records returns all records, in the order in which their warnings started.
func (w *Warnings) Records() []cbc.Record {
	records := slices.SortedFunc(maps.Values(w.records), func(a, b cbc.Record) int { return cmp.Compare(a.Sequence, b.Sequence) })
	for i := range records {
		records[i] = shifted(records[i], 0)
	}
	return records
}

// Save writes all of the records or none, and returns once they are on the disk.
func (w *Warnings) Save(records []cbc.Record) error {
	changes := make([]change, len(records))
	for i, r := range records {
		value, err := json.Marshal(shifted(r, w.epoch))
		if err != nil {
			return err
		}
		changes[i] = change{keyOf(&r), value}
	}
	if err := w.write(changes); err != nil {
		return err
	}
	for _, r := range records {
		w.records[referenceOf(&r)] = shifted(r, 0)
	}
	return nil
}

// Delete forgets records.
func (w *Warnings) Delete(records []cbc.Record) error {
	changes := make([]change, len(records))
	for i, r := range records {
		changes[i].key = keyOf(&r)
		delete(w.records, referenceOf(&r))
	}
	return w.write(changes)
}
