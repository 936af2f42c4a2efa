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
	file    *os.File
	size    int64
	pending []byte // whole records whenever flush is called
}

// wholeFunc returns how many of a file's size bytes are whole records.
type wholeFunc func(r io.ReaderAt, size int64) (int64, error)

// openRecords opens path for appending, and drops a last record that a crash has torn.
func openRecords(path string, whole wholeFunc) (*recordFile, error) {
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o666)
	if err != nil {
		return nil, writeError(path, err)
	}
	f := &recordFile{path: path, file: file}
	if err := f.mend(whole); err != nil {
		return nil, writeError(path, errors.Join(err, file.Close()))
	}
	return f, nil
}

func (f *recordFile) mend(whole wholeFunc) error {
	info, err := f.file.Stat()
	if err != nil || info.Size() == 0 {
		return err
	}
	f.size, err = whole(f.file, info.Size())
	if err != nil {
		return err
	}
	if err := f.file.Truncate(f.size); err != nil {
		return err
	}
	_, err = f.file.Seek(f.size, io.SeekStart)
	return err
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
	f.pending = f.pending[:0]
	if err != nil {
		_ = f.file.Truncate(f.size) // the failed write is the error to report
		return writeError(f.path, err)
	}
	f.size += int64(n)
	return nil
}

func (f *recordFile) close() error {
	if err := f.file.Close(); err != nil && !errors.Is(err, fs.ErrClosed) {
		return writeError(f.path, err)
	}
	return nil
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
