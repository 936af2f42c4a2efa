package rundir

import (
	"bufio"
	"bytes"
	"cmp"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// rotatedSuffix is what pwslab and logrotate add to a file's name: ".1" or "-20261224", and then perhaps ".gz".
var rotatedSuffix = regexp.MustCompile(`^(?:\.(\d{1,6})|-([\d-]+))(\.gz)?$`)

// Parts returns the files of a rotated log, oldest first. The last is path itself, if that exists.
func Parts(path string) []string {
	type part struct {
		path, date string
		number     int
	}
	var older []part
	entries, _ := os.ReadDir(filepath.Dir(path)) // a folder that cannot be read has no parts
	for _, entry := range entries {
		suffix, isPart := strings.CutPrefix(entry.Name(), filepath.Base(path))
		match := rotatedSuffix.FindStringSubmatch(suffix)
		if !isPart || match == nil || match[3] != "" && exists(path+strings.TrimSuffix(suffix, ".gz")) {
			continue
		}
		number, _ := strconv.Atoi(match[1])
		older = append(older, part{path + suffix, match[2], number})
	}
	slices.SortFunc(older, func(a, b part) int { return cmp.Or(cmp.Compare(b.number, a.number), cmp.Compare(a.date, b.date)) })
	var paths []string
	for _, p := range older {
		paths = append(paths, p.path)
	}
	if exists(path) {
		paths = append(paths, path)
	}
	return paths
}

// EventLog is the event log in a folder, with its rotated parts, as they were
// when it was opened. A daemon may go on writing and rotating meanwhile.
type EventLog struct {
	// Name is the log's path, or a pattern if it has several parts. Line numbers count through all of them.
	Name  string
	files []*os.File
	sizes []int64
}

// OpenEventLog opens the event log in dir.
func OpenEventLog(dir string) (*EventLog, error) {
	path := filepath.Join(dir, EventsFile)
	for range maxOpenings {
		log, err := openParts(path, Parts(path))
		switch {
		case errors.Is(err, fs.ErrNotExist) && wasRenamed(path):
		case err != nil:
			return nil, err
		case log.isCurrent(path):
			return log, nil
		default:
			_ = log.Close() // it was only read
		}
	}
	return nil, fmt.Errorf("%s is rotated faster than its parts can be opened; read a copy of the folder", path)
}

// maxOpenings bounds the tries to open all parts between two rotations.
const maxOpenings = 100

// wasRenamed tells a part that a rotation has just taken from a log that is not there, or a link to nothing.
func wasRenamed(path string) bool {
	parts := Parts(path)
	return len(parts) > 0 && !slices.ContainsFunc(parts, isDeadLink)
}

func isDeadLink(path string) bool {
	_, unread := os.Readlink(path)
	_, missing := os.Stat(path)
	return unread == nil && missing != nil
}

// isCurrent reports whether the open files still are the log's parts.
// If they were renamed while they were opened, one may be missing or there twice.
func (l *EventLog) isCurrent(path string) bool {
	return slices.EqualFunc(l.files, Parts(path), isAt)
}

func openParts(path string, parts []string) (*EventLog, error) {
	log := &EventLog{Name: path + "*"}
	if len(parts) <= 1 {
		log.Name = cmp.Or(append(parts, path)...)
		parts = []string{log.Name}
	}
	for i, part := range parts {
		if err := log.add(part, i == len(parts)-1); err != nil {
			return nil, errors.Join(err, log.Close())
		}
	}
	return log, nil
}

func (l *EventLog) add(path string, last bool) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	l.files = append(l.files, file)
	info, err := file.Stat()
	if err != nil {
		return err
	}
	size := info.Size()
	if !last && !isCompressed(path) { // a copy can end in the middle of a line
		size, err = wholeLines(file, size)
	}
	l.sizes = append(l.sizes, size)
	return err
}

func isCompressed(path string) bool { return strings.HasSuffix(path, ".gz") }

// Reader returns the log's text from its beginning.
func (l *EventLog) Reader() (io.Reader, error) {
	var parts []io.Reader
	for i, file := range l.files {
		var part io.Reader = io.NewSectionReader(file, 0, l.sizes[i])
		if isCompressed(file.Name()) {
			unpacked, err := gzip.NewReader(part)
			if err != nil {
				return nil, fmt.Errorf("%s: %w", file.Name(), err)
			}
			part = unpacked
			if i < len(l.files)-1 {
				part = &withoutTornLine{in: bufio.NewReader(unpacked)}
			}
		}
		parts = append(parts, part)
	}
	return io.MultiReader(parts...), nil
}

// withoutTornLine leaves out a last line that has no end, which would run into the next part's first.
type withoutTornLine struct {
	in   *bufio.Reader
	line bytes.Buffer
}

func (r *withoutTornLine) Read(p []byte) (int, error) {
	if r.line.Len() > 0 {
		return r.line.Read(p)
	}
	for r.line.Len() <= MaxLine { // a longer line is passed on, for the log's reader to refuse
		piece, err := r.in.ReadSlice('\n')
		r.line.Write(piece)
		if err == nil {
			break
		}
		if !errors.Is(err, bufio.ErrBufferFull) {
			r.line.Reset()
			return 0, err
		}
	}
	return r.line.Read(p)
}

// Close releases the files.
func (l *EventLog) Close() (err error) {
	for _, file := range l.files {
		err = errors.Join(err, file.Close())
	}
	return err
}

// LastLine returns the last whole line of a log, looking into its newest rotated part if need be.
// It returns nil if there is none.
func LastLine(path string) ([]byte, error) {
	for _, part := range slices.Backward(Parts(path)) {
		line, err := lastLineOf(part)
		if line != nil || err != nil {
			return line, err
		}
	}
	return nil, nil
}

func lastLineOf(path string) ([]byte, error) {
	info, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) || err == nil && !info.Mode().IsRegular() {
		return nil, nil
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	if isCompressed(path) {
		return lastCompressedLine(file)
	}
	for size := int64(4096); ; size *= 8 {
		tail := make([]byte, min(size, info.Size()))
		if _, err := file.ReadAt(tail, info.Size()-int64(len(tail))); err != nil {
			return nil, err
		}
		whole := bytes.TrimSpace(tail[:bytes.LastIndexByte(tail, '\n')+1])
		start := bytes.LastIndexByte(whole, '\n') + 1
		if start == 0 && size < min(info.Size(), MaxLine) {
			continue // the line starts before this tail
		}
		if len(whole) == 0 {
			return nil, nil
		}
		return whole[start:], nil
	}
}

func lastCompressedLine(file *os.File) (last []byte, _ error) {
	text, err := gzip.NewReader(file)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file.Name(), err)
	}
	for line, err := range ReadLines(text, file.Name()) {
		if errors.Is(err, ErrTorn) {
			break
		}
		if err != nil {
			return nil, err
		}
		last = append(last[:0], line.Text...)
	}
	return last, nil
}
