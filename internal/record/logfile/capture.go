package logfile

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"
	"github.com/gopacket/gopacket/pcapgo"

	"github.com/pwslab/pwslab/internal/record/pcap"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

const pcapngMagic = "\n\r\r\n"

var captureMagics = []string{pcapngMagic, "\xA1\xB2\xC3\xD4", "\xD4\xC3\xB2\xA1", "\xA1\xB2\x3C\x4D", "\x4D\x3C\xB2\xA1"}

func isCapture(head []byte) bool {
	return slices.ContainsFunc(captureMagics, func(magic string) bool { return bytes.HasPrefix(head, []byte(magic)) })
}

// unnamedUE is the node of a capture that does not say who received it.
const unnamedUE node.Name = "ue"

type packet struct {
	gopacket.CaptureInfo
	link     layers.LinkType
	data     []byte
	cell, ue node.Name // only our own captures name them
}

// packets returns a function that reads the next packet of a pcap or pcapng file.
func packets(r io.Reader) (func() (packet, error), error) {
	in := bufio.NewReader(r)
	if magic, _ := in.Peek(4); string(magic) != pcapngMagic {
		old, err := pcapgo.NewReader(in)
		return func() (p packet, err error) {
			p.link = old.LinkType()
			p.data, p.CaptureInfo, err = old.ReadPacketData()
			return p, err
		}, err
	}
	ng, err := pcapgo.NewNgReader(in, pcapgo.NgReaderOptions{WantMixedLinkType: true})
	return func() (p packet, err error) {
		var options pcapgo.NgPacketOptions
		p.data, p.CaptureInfo, options, err = ng.ReadPacketDataWithOptions()
		if err != nil {
			return p, err
		}
		source, err := ng.Interface(p.InterfaceIndex)
		p.link = source.LinkType
		if source.Name == "pwslab" && len(options.Comments) > 0 {
			cell, ue, _ := strings.Cut(options.Comments[0], pcap.Arrow)
			p.cell, p.ue = node.Name(cell), node.Name(ue)
		}
		return p, err
	}, err
}

func (l *Log) readCapture(r io.Reader, take func(*Entry)) error {
	next, err := packets(r)
	if err != nil {
		return fmt.Errorf("%s: the capture's header cannot be read: %w", l.Name, err)
	}
	var start time.Time
	for number := 1; ; number++ {
		p, err := next()
		switch {
		case errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF) && p.CaptureLength > 0:
			return l.bad(fmt.Errorf("%s: the file ends in the middle of this packet", l.Place(number)))
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return fmt.Errorf("%s: the capture is damaged: %w", l.Place(number), err)
		case number == 1:
			start = p.Timestamp
		}
		at := lte.Time(p.Timestamp.Sub(start).Round(time.Millisecond).Milliseconds())
		l.LastPacket = max(l.LastPacket, at)
		events, err := p.events()
		if why, ok := errors.AsType[irrelevant](err); ok {
			l.passOver(number, string(why))
		} else if err != nil {
			if err := l.bad(fmt.Errorf("%s: %w", l.Place(number), err)); err != nil {
				return err
			}
		}
		for i := range events {
			e := Entry{Event: events[i], Line: number}
			e.Wall = p.Timestamp
			e.At = at
			take(&e)
		}
	}
}

func (p *packet) events() ([]node.Event, error) {
	m, err := unwrap(p.link, p.data)
	if err != nil {
		return nil, err
	}
	if p.CaptureLength < p.Length {
		return nil, fmt.Errorf("only %d of its %d octets were captured", p.CaptureLength, p.Length)
	}
	base := node.Event{Node: unnamedUE, Cell: p.cell, SFN: m.sfn, Subframe: m.subframe, Bytes: m.rrc}
	if p.ue != "" {
		base.Node = p.ue
	} else if m.ue != 0 {
		base.Node = node.Name(fmt.Sprintf("%s-%d", unnamedUE, m.ue))
	}
	if m.paging {
		return pagingEvents(base)
	}
	return systemInformationEvents(base)
}
