// Package store keeps what must outlive a daemon: a CBC's warnings, and what UEs have shown.
//
// A state file is a bbolt database with two buckets. "pwslab" holds the format
// version, the kind of file and a checksum of the other, "records", whose values are JSON.
package store

import (
	"errors"
	"fmt"
	"hash/crc64"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"strconv"
	"time"

	bolt "go.etcd.io/bbolt"
	bolterrors "go.etcd.io/bbolt/errors"
)

// Format is the version that this release writes. It opens every earlier one.
const Format = 1

// Why a file is refused. It is left as it was.
var (
	ErrLocked  = errors.New("is in use by another process")
	ErrDamaged = errors.New("is damaged")
	ErrForeign = errors.New("is not a state file")
	ErrNewer   = errors.New("was written by a newer pwslab")
)

// lockWait covers the moment in which a killed process still holds its lock.
const lockWait = 500 * time.Millisecond

var (
	headBucket   = []byte("pwslab")
	recordBucket = []byte("records")
	formatKey    = []byte("format")
	kindKey      = []byte("kind")
	sumKey       = []byte("sum")
	crcTable     = crc64.MakeTable(crc64.ECMA)
)

// Path returns the file of a node or fleet in a state folder, which daemons may share.
func Path(folder, name string) string { return filepath.Join(folder, url.QueryEscape(name)+".db") }

type file struct {
	db  *bolt.DB
	sum uint64
}

// open checks the file and passes each record to read. Only then does it open the file for writing.
func open(path, kind string, read func(key, value []byte) error) (*file, error) {
	f := &file{}
	err := create(path, kind)
	if err == nil {
		err = f.inspect(path, kind, read)
	}
	if err == nil {
		f.db, err = bolt.Open(path, 0o644, &bolt.Options{Timeout: lockWait})
	}
	switch {
	case err == nil:
		return f, nil
	case errors.Is(err, bolterrors.ErrTimeout):
		return nil, fmt.Errorf("%s %w; stop that one, or give this one another --state folder", path, ErrLocked)
	case errors.Is(err, ErrNewer):
		return nil, fmt.Errorf("%s %w; it is untouched: run that release, or move the file away to start with no memory", path, err)
	case errors.Is(err, ErrDamaged), errors.Is(err, ErrForeign):
		return nil, fmt.Errorf("%s %w; it is untouched: restore a copy, or move it away to start with no memory", path, err)
	}
	return nil, fmt.Errorf("cannot open the state file %s: %w", path, err)
}

// create makes the file if it is missing. It writes under a temporary name first, so
// a crash leaves no partial file, and an empty or short file always means damage.
func create(path, kind string) error {
	if _, err := os.Lstat(path); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	folder := filepath.Dir(path)
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	draft, err := os.CreateTemp(folder, ".new-*")
	if err != nil {
		return err
	}
	defer os.Remove(draft.Name())
	if err := errors.Join(draft.Chmod(0o644), draft.Close(), initialise(draft.Name(), kind)); err != nil {
		return err
	}
	err = os.Link(draft.Name(), path)
	if errors.Is(err, fs.ErrExist) {
		return nil
	}
	if err != nil { // this file system has no hard links
		err = os.Rename(draft.Name(), path)
	}
	if dir, err := os.Open(folder); err == nil {
		_ = dir.Sync() // not every system can sync a folder
		_ = dir.Close()
	}
	return err
}

func initialise(path, kind string) error {
	db, err := bolt.Open(path, 0o644, nil)
	if err != nil {
		return err
	}
	return errors.Join(db.Update(func(tx *bolt.Tx) error {
		head, err := tx.CreateBucket(headBucket)
		if err != nil {
			return err
		}
		_, err = tx.CreateBucket(recordBucket)
		return errors.Join(err, head.Put(formatKey, []byte(strconv.Itoa(Format))), head.Put(kindKey, []byte(kind)), head.Put(sumKey, sumText(0)))
	}), db.Close())
}

func (f *file) inspect(path, kind string, read func(key, value []byte) error) error {
	if err := checkStart(path); err != nil {
		return err
	}
	db, err := bolt.Open(path, 0, &bolt.Options{ReadOnly: true, Timeout: lockWait})
	if _, system := errors.AsType[*fs.PathError](err); system || errors.Is(err, bolterrors.ErrTimeout) {
		return err
	}
	if err != nil {
		return fmt.Errorf("%w: %w", ErrDamaged, err)
	}
	defer db.Close()
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	if err := checkPages(data); err != nil {
		return fmt.Errorf("%w: %w", ErrDamaged, err)
	}
	return db.View(func(tx *bolt.Tx) error {
		sound := true
		for range tx.Check() { // the check ends only when all its findings are read
			sound = false
		}
		if !sound {
			return fmt.Errorf("%w: %w", ErrDamaged, errLayout)
		}
		if err := checkHead(tx.Bucket(headBucket), kind); err != nil {
			return err
		}
		return f.load(tx, read)
	})
}

func checkHead(head *bolt.Bucket, kind string) error {
	if head == nil {
		return fmt.Errorf("%w: it is another program's database", ErrForeign)
	}
	switch format, err := strconv.Atoi(string(head.Get(formatKey))); {
	case err != nil || format < 1:
		return fmt.Errorf("%w: it has no format version", ErrDamaged)
	case format > Format:
		return fmt.Errorf("%w: its format is %d, and this release reads up to %d", ErrNewer, format, Format)
	case string(head.Get(kindKey)) != kind:
		return fmt.Errorf("%w of this kind of node: it holds %.20q, not %q", ErrForeign, head.Get(kindKey), kind)
	}
	return nil
}

func (f *file) load(tx *bolt.Tx, read func(key, value []byte) error) error {
	records := tx.Bucket(recordBucket)
	if records == nil {
		return fmt.Errorf("%w: its records are missing", ErrDamaged)
	}
	err := records.ForEach(func(key, value []byte) error {
		f.sum += checksum(key, value)
		return read(key, value)
	})
	if err != nil || string(tx.Bucket(headBucket).Get(sumKey)) != string(sumText(f.sum)) {
		return fmt.Errorf("%w: its records are not as they were written", ErrDamaged)
	}
	return nil
}

// checksum is that of one record, or 0 if there is none. The file's checksum is the
// sum of these. We need our own, since bbolt protects only its first two pages.
func checksum(key, value []byte) uint64 {
	if value == nil {
		return 0
	}
	return crc64.Update(crc64.Checksum(key, crcTable), crcTable, value)
}

func sumText(sum uint64) []byte { return fmt.Appendf(nil, "%016x", sum) }

// A change with no value deletes its key.
type change struct{ key, value []byte }

// write makes all changes or none, and returns once they are on the disk.
func (f *file) write(changes []change) error {
	sum := f.sum
	err := f.db.Update(func(tx *bolt.Tx) (err error) {
		records := tx.Bucket(recordBucket)
		for _, c := range changes {
			sum += checksum(c.key, c.value) - checksum(c.key, records.Get(c.key))
			if c.value == nil {
				err = records.Delete(c.key)
			} else {
				err = records.Put(c.key, c.value)
			}
			if err != nil {
				return err
			}
		}
		return tx.Bucket(headBucket).Put(sumKey, sumText(sum))
	})
	if err != nil {
		return fmt.Errorf("%s: %w", f.db.Path(), err)
	}
	f.sum = sum
	return nil
}

// Close releases the file.
func (f *file) Close() error { return f.db.Close() }
