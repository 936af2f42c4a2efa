package rundir

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
)

// ByteSize is a size in bytes.
type ByteSize int64

// Rotation bounds the size of a daemon's files. The zero value sets no bound.
type Rotation struct {
	// Size is what a file may grow to before it becomes NAME.1, and NAME.1 becomes NAME.2.
	Size ByteSize
	// Keep is how many of those older files there are at most.
	Keep int
}

// prepare makes sure that the next records go to the file that now has f's
// path, and that this has room for them. Another program may have renamed,
// removed or truncated it.
func (f *recordFile) prepare(r Rotation) error {
	if f.file != nil && !isAt(f.file, f.path) {
		_ = f.close() // it has nothing unwritten
	}
	if f.file == nil {
		if err := f.reopen(); err != nil {
			return err
		}
	}
	info, err := f.file.Stat()
	if err != nil || !info.Mode().IsRegular() {
		return writeError(f.path, err)
	}
	f.size = info.Size()
	if r.Size == 0 || f.size <= f.headerSize || ByteSize(f.size-f.headerSize)+ByteSize(len(f.pending)) <= r.Size {
		return nil
	}
	_ = f.close() // Windows cannot rename an open file
	if err := shift(f.path, r.Keep); err != nil {
		return writeError(f.path, err)
	}
	return f.reopen()
}

// isAt reports whether an open file still has that path.
func isAt(file *os.File, path string) bool {
	open, err := file.Stat()
	named, missing := os.Stat(path)
	return err == nil && missing == nil && os.SameFile(open, named)
}

func (f *recordFile) reopen() error {
	if err := os.MkdirAll(filepath.Dir(f.path), 0o777); err != nil {
		return writeError(f.path, err)
	}
	return f.open()
}

// shift renames path to path.1, and so on, and removes the files beyond the number to keep.
func shift(path string, keep int) error {
	name := func(n int) string {
		if n == 0 {
			return path
		}
		return path + "." + strconv.Itoa(n)
	}
	last := 0
	for exists(name(last + 1)) {
		last++
	}
	for n := last; n >= 0; n-- {
		var err error
		if n >= keep {
			err = os.Remove(name(n))
		} else {
			err = os.Rename(name(n), name(n+1))
		}
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return fmt.Errorf("it cannot be rotated: %w", err)
		}
	}
	return nil
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// flushRotating writes the pending records, after the header if the file is new.
// If that fails, they stay pending.
func (f *recordFile) flushRotating(r Rotation, header func() []byte) error {
	if len(f.pending) == 0 {
		return nil
	}
	if err := f.prepare(r); err != nil {
		return err
	}
	if f.size > 0 || header == nil {
		err := f.flush()
		if err != nil || header == nil || !f.holdsOnly(f.written) {
			return err
		}
		// It was truncated at the last moment, so the records have no header before them.
		f.pending = f.pending[:f.written]
		f.size = 0
		if err := os.Truncate(f.path, 0); err != nil {
			return writeError(f.path, err)
		}
	}
	head := header()
	f.headerSize = int64(len(head))
	records := f.pending
	f.pending = slices.Concat(head, records)
	err := f.flush()
	if err != nil {
		f.pending = records
	}
	return err
}

func (f *recordFile) holdsOnly(size int) bool {
	info, err := f.file.Stat()
	return err == nil && info.Mode().IsRegular() && info.Size() == int64(size)
}

// sync returns once what was flushed is on the disk.
func (f *recordFile) sync() error {
	if f.file == nil {
		return nil
	}
	info, err := f.file.Stat()
	if err != nil || !info.Mode().IsRegular() {
		return writeError(f.path, err)
	}
	return writeError(f.path, f.file.Sync())
}
