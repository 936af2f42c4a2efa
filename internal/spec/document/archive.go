package document

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/text/textfile"
)

// Limits of a zip archive, which a Word file also is.
const (
	MaxPartSize  = 160 << 20 // of the XML in a Word file, unpacked
	maxExpansion = 200       // the XML of a real standard packs to about a twentieth
	maxEntries   = 20_000
)

// readArchive reads a Word file or, if it is the outermost archive, the Word
// files that it holds. 3GPP splits a long standard into several, whose names give their order.
func readArchive(b *builder, data []byte, outermost bool) error {
	if bytes.Count(data, []byte("PK\x01\x02")) > maxEntries {
		return fmt.Errorf("too large: an archive of more than %d files", maxEntries)
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // no file is unpacked to disk
		return fmt.Errorf("damaged or cut short: %w", err)
	}
	if entry(archive, bodyPart) != nil {
		return readWord(b, archive)
	}
	files := entriesWithExtension(archive, ".docx")
	switch {
	case !outermost:
		return errors.New("not a Word file: it has no " + bodyPart)
	case len(files) == 0 && len(entriesWithExtension(archive, ".doc")) > 0:
		return errOldWord
	case len(files) == 0:
		return errors.New("this archive is not a Word file, and holds no .docx file")
	}
	left := min(MaxFileSize, 10*uint64(len(data))+1<<20) // a Word file is packed already
	for _, file := range files {
		if file.UncompressedSize64 > left {
			return fmt.Errorf("too large: %s unpacks to %d bytes", textfile.Quote(file.Name), file.UncompressedSize64)
		}
		left -= file.UncompressedSize64
		if err := readInner(b, file); err != nil {
			return fmt.Errorf("%s: %w", textfile.Quote(file.Name), err)
		}
	}
	return nil
}

func readInner(b *builder, file *zip.File) error {
	r, err := file.Open()
	if err != nil {
		return fmt.Errorf("damaged: %w", err)
	}
	defer r.Close()
	data, err := io.ReadAll(r) // package zip stops at the declared size
	if err != nil {
		return fmt.Errorf("damaged: %w", err)
	}
	return readArchive(b, data, false)
}

func entry(archive *zip.Reader, name string) *zip.File {
	for _, file := range archive.File {
		if file.Name == name {
			return file
		}
	}
	return nil
}

// entriesWithExtension leaves out the lock files of Word and the resource forks of macOS.
func entriesWithExtension(archive *zip.Reader, extension string) []*zip.File {
	var files []*zip.File
	for _, file := range archive.File {
		name := path.Base(file.Name)
		if strings.EqualFold(path.Ext(name), extension) && !strings.HasPrefix(name, "~$") && !strings.HasPrefix(name, "._") {
			files = append(files, file)
		}
	}
	slices.SortFunc(files, func(a, b *zip.File) int { return strings.Compare(a.Name, b.Name) })
	return files
}

// openPart opens a part of a Word file, unless the parts would unpack to too much.
func (b *builder) openPart(file *zip.File) (io.ReadCloser, error) {
	size := file.UncompressedSize64
	if size > MaxPartSize-b.unpacked || size > maxExpansion*file.CompressedSize64+1<<20 {
		return nil, fmt.Errorf("too large: %s unpacks to %d bytes; the limit is %s, and %d times its packed size",
			file.Name, size, textfile.Size(MaxPartSize), maxExpansion)
	}
	b.unpacked += size
	r, err := file.Open()
	if err != nil {
		return nil, fmt.Errorf("damaged: %s: %w", file.Name, err)
	}
	return r, nil
}
