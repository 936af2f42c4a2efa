package rundir

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"syscall"
)

// flushSize is how much of the event log is gathered before it is written.
const flushSize = 64 << 10

// recordFile appends to a file that never ends in the middle of a record.
type recordFile struct {
	path    string
	whole   wholeFunc
	file    *os.File // nil once it is closed
	size    int64
	pending []byte // whole records whenever flush is called
	written int    // by the last flush
	// headerSize does not count towards a rotation's bound, since a new file would have it again.
	headerSize int64
}

// wholeFunc returns how many of a file's size bytes are whole records.
type wholeFunc func(r io.ReaderAt, size int64) (int64, error)

// openRecords opens path for appending, and drops a last record that a crash has torn.
func openRecords(path string, whole wholeFunc) (*recordFile, error) {
	f := &recordFile{path: path, whole: whole}
	return f, f.open()
}

func (f *recordFile) open() error {
	// With O_APPEND, a file that another program has truncated gets no hole.
	file, err := os.OpenFile(f.path, os.O_RDWR|os.O_CREATE|os.O_APPEND, 0o666)
	if err != nil {
		return writeError(f.path, err)
	}
	f.file = file
	f.size = 0
	f.headerSize = 0
	if err := f.mend(); err != nil {
		return errors.Join(writeError(f.path, err), f.close())
	}
	return nil
}

func (f *recordFile) mend() error {
	info, err := f.file.Stat()
	if err != nil || info.Size() == 0 {
		return err
	}
	f.size, err = f.whole(f.file, info.Size())
	if err != nil || f.size == info.Size() {
		return err
	}
	return os.Truncate(f.path, f.size) // by name, since Windows cannot truncate a file that is open for appending
}

func (f *recordFile) Write(p []byte) (int, error) {
	f.pending = append(f.pending, p...)
	return len(p), nil
}

func (f *recordFile) flush() error {
	if len(f.pending) == 0 {
		return nil
	}
	n, err := f.file.Write(f.pending)
	if err != nil {
		_ = os.Truncate(f.path, f.size) // the failed write is the error to report
		return writeError(f.path, err)
	}
	f.pending = f.pending[:0]
	f.written = n
	f.size += int64(n)
	return nil
}

func (f *recordFile) close() error {
	if f.file == nil {
		return nil
	}
	err := f.file.Close()
	f.file = nil
	return writeError(f.path, err)
}

func wholeLines(r io.ReaderAt, size int64) (int64, error) {
	var buf [4096]byte
	for size > 0 {
		start := max(0, size-int64(len(buf)))
		tail := buf[:size-start]
		if _, err := r.ReadAt(tail, start); err != nil {
			return 0, err
		}
		if i := bytes.LastIndexByte(tail, '\n'); i >= 0 {
			return start + int64(i) + 1, nil
		}
		size = start
	}
	return 0, nil
}

// wholeBlocks walks the blocks of a little-endian pcapng file.
func wholeBlocks(r io.ReaderAt, size int64) (int64, error) {
	const sectionHeader, byteOrder, smallest = 0x0A0D0D0A, 0x1A2B3C4D, 12
	le := binary.LittleEndian
	in := bufio.NewReaderSize(io.NewSectionReader(r, 0, size), flushSize)
	var at int64
	for at+smallest <= size {
		head, err := in.Peek(smallest)
		if err != nil {
			return 0, err
		}
		if at == 0 && (le.Uint32(head) != sectionHeader || le.Uint32(head[8:]) != byteOrder) {
			return 0, errors.New("it is not a capture that pwslab wrote; move it away")
		}
		length := int64(le.Uint32(head[4:]))
		if length < smallest || at+length > size {
			break
		}
		if _, err := in.Discard(int(length)); err != nil {
			return 0, err
		}
		at += length
	}
	return at, nil
}

// WriteFile replaces the file at path, which never holds only a part of data.
func WriteFile(path string, data []byte) error {
	if info, err := os.Lstat(path); err == nil && !info.Mode().IsRegular() {
		// Renaming would replace the link or the device, such as /dev/stdout.
		return writeError(path, os.WriteFile(path, data, 0o666))
	}
	draft := fmt.Sprintf("%s.%d.tmp", path, os.Getpid())
	err := os.WriteFile(draft, data, 0o666)
	if err == nil {
		err = os.Rename(draft, path)
	}
	if err != nil {
		_ = os.Remove(draft) // it may never have been made
	}
	return writeError(path, err)
}

// writeError names the file, the cause and, for a full disk, the remedy.
func writeError(path string, err error) error {
	if err == nil {
		return nil
	}
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		err = cmp.Or(e.Err, err)
	}
	if errors.Is(err, syscall.ENOSPC) {
		return fmt.Errorf("cannot write %s: %w; free some space or write to another disk", path, err)
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
