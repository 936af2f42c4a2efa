package store

import (
	"encoding/binary"
	"errors"
	"fmt"
	"hash/fnv"
	"io"
	"os"
)

// bbolt trusts its file: a wrong offset is a memory fault, a loop of pages never
// ends, and a damaged meta page silently undoes the last transaction. So the layout
// (bbolt's format 2) is checked here before bbolt follows any of it.

const (
	boltMagic   = 0xED0CDAED
	pageHeader  = 16 // id, flags, count, overflow
	elementSize = 16
	metaSize    = 64 // its last 8 octets are the checksum
	bucketSize  = 16 // root page, sequence

	branchPage, leafPage, freelistPage = 0x01, 0x02, 0x10
	bucketElement                      = 0x01
)

var (
	order     = binary.NativeEndian
	errLayout = errors.New("its pages do not add up")
)

// checkStart refuses a file that does not begin as a bbolt database does.
// It runs before bbolt opens the file, since bbolt would initialise an empty one.
func checkStart(path string) error {
	info, err := os.Stat(path)
	if err != nil {
		return err
	}
	if !info.Mode().IsRegular() {
		return fmt.Errorf("%w: it is no ordinary file", ErrForeign)
	}
	f, err := os.Open(path)
	if err != nil {
		return err
	}
	defer f.Close()
	start := make([]byte, pageHeader+metaSize)
	switch n, _ := io.ReadFull(f, start); {
	case n == 0:
		return fmt.Errorf("%w: it is empty", ErrDamaged)
	case order.Uint32(start[pageHeader:]) != boltMagic:
		return fmt.Errorf("%w, or its start is damaged", ErrForeign)
	}
	return nil
}

type pages struct {
	data []byte
	size uint64
	seen map[uint64]bool
}

// meta returns the fields of the meta page at an offset, or nil if their checksum is wrong.
func meta(data []byte, offset uint64) []byte {
	if offset+pageHeader+metaSize > uint64(len(data)) {
		return nil
	}
	m := data[offset+pageHeader:][:metaSize]
	sum := fnv.New64a()
	sum.Write(m[:metaSize-8])
	if sum.Sum64() != order.Uint64(m[metaSize-8:]) {
		return nil
	}
	return m
}

func checkPages(data []byte) error {
	const pageSizeAt, rootAt, freelistAt, pagesAt, transactionAt = 8, 16, 32, 40, 48
	m := meta(data, 0)
	if m == nil {
		return errors.New("its first page is not as it was written")
	}
	size := uint64(order.Uint32(m[pageSizeAt:]))
	other := meta(data, size)
	if other == nil || size < pageHeader+metaSize {
		return errors.New("its second page is not as it was written")
	}
	if order.Uint64(other[transactionAt:]) > order.Uint64(m[transactionAt:]) {
		m = other
	}
	count := order.Uint64(m[pagesAt:])
	if count > uint64(len(data))/size {
		return fmt.Errorf("it is cut short, to %d of %d bytes", len(data), count*size)
	}
	p := pages{data[:count*size], size, map[uint64]bool{0: true, 1: true}}
	if !p.tree(p.page(order.Uint64(m[rootAt:]))) || !p.freelist(order.Uint64(m[freelistAt:])) {
		return errLayout
	}
	return nil
}

// page returns a page with its overflow, or nil if it is outside the file or in use twice.
func (p *pages) page(id uint64) []byte {
	if id >= uint64(len(p.data))/p.size || p.seen[id] {
		return nil
	}
	page := p.data[id*p.size:]
	length := 1 + uint64(order.Uint32(page[12:]))
	if order.Uint64(page) != id || length > uint64(len(page))/p.size {
		return nil
	}
	for i := range length {
		p.seen[id+i] = true
	}
	return page[:length*p.size]
}

func (p *pages) tree(page []byte) bool {
	if len(page) < pageHeader {
		return false
	}
	kind := order.Uint16(page[8:])
	count := int(order.Uint16(page[10:]))
	if kind != leafPage && (kind != branchPage || count == 0) || pageHeader+count*elementSize > len(page) {
		return false
	}
	for i := range count {
		if element := page[pageHeader+i*elementSize:]; kind == leafPage && !p.leaf(element) || kind == branchPage && !p.branch(element) {
			return false
		}
	}
	return true
}

func field(element []byte, i int) uint64 { return uint64(order.Uint32(element[4*i:])) }

func (p *pages) branch(e []byte) bool {
	at, key := field(e, 0), field(e, 1)
	return at+key <= uint64(len(e)) && p.tree(p.page(order.Uint64(e[8:])))
}

func (p *pages) leaf(e []byte) bool {
	flags, at, key, length := field(e, 0), field(e, 1), field(e, 2), field(e, 3)
	if key == 0 || at+key+length > uint64(len(e)) {
		return false
	}
	switch value := e[at+key:][:length]; {
	case flags != bucketElement:
		return flags == 0
	case length < bucketSize:
		return false
	case order.Uint64(value) == 0: // the bucket's only page is inline
		return p.tree(value[bucketSize:]) && order.Uint16(value[bucketSize+8:]) == leafPage
	default:
		return p.tree(p.page(order.Uint64(value)))
	}
}

func (p *pages) freelist(id uint64) bool {
	const none, long = 1<<64 - 1, 0xFFFF
	page := p.page(id)
	if page == nil || order.Uint16(page[8:]) != freelistPage {
		return id == none
	}
	count := uint64(order.Uint16(page[10:]))
	ids := page[pageHeader:]
	if count == long {
		count = order.Uint64(ids)
		ids = ids[8:]
	}
	if count > uint64(len(ids))/8 {
		return false
	}
	for i := range count {
		if free := order.Uint64(ids[8*i:]); p.seen[free] || free >= uint64(len(p.data))/p.size {
			return false
		}
	}
	return true
}
