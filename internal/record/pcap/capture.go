// Package pcap writes the messages of an event log as a pcapng file that
// Wireshark dissects with no settings.
//
// Every packet is raw IPv4 and is made up from the event, whatever transport
// carried the message. S1AP and SBc-AP travel in SCTP DATA chunks, because
// Wireshark refuses a packet over 256 KiB but reassembles a message of any size.
// RRC travels between the cell and the UE in GSMTAP, which has room for the SFN and
// the subframe. A packet's comment is "SENDER -> RECEIVER".
package pcap

import (
	"bufio"
	"hash/crc32"
	"io"
	"strconv"
	"unicode/utf8"

	"github.com/gopacket/gopacket/layers"
	"github.com/gopacket/gopacket/pcapgo"

	"github.com/pwslab/pwslab/internal/text/textfile"
	"github.com/pwslab/pwslab/node"
)

// Writer writes one section of a pcapng file. The same events give the same bytes.
type Writer struct {
	out   *bufio.Writer
	err   error // of the section header
	block []byte

	endpoints map[node.Name]endpoint
	taken     map[uint32]bool
	senders   map[node.Name]bool // the nodes whose own events are in this log
	flows     map[flowKey]*flow
}

// NewWriter starts a section on w.
func NewWriter(w io.Writer) *Writer {
	c := &Writer{
		out:       bufio.NewWriter(w),
		endpoints: map[node.Name]endpoint{},
		taken:     map[uint32]bool{},
		senders:   map[node.Name]bool{},
		flows:     map[flowKey]*flow{},
	}
	header, err := pcapgo.NewNgWriterInterface(struct{ io.Writer }{c.out}, // it would take over a bufio.Writer, and flush it

		pcapgo.NgInterface{Name: "pwslab", LinkType: layers.LinkTypeRaw, TimestampResolution: 9},
		pcapgo.NgWriterOptions{SectionInfo: pcapgo.NgSectionInfo{Application: "pwslab"}})
	if err == nil {
		err = header.Flush()
	}
	c.err = err
	return c
}

// Write captures the message that e carries, if any. Each message appears
// once: when it is sent, or when it is received from a node that has logged
// nothing here, such as another daemon or real equipment.
func (w *Writer) Write(e *node.Event) error {
	switch {
	case w.err != nil:
		return w.err
	case e.Type == node.LinkUp:
		w.senders[e.Node] = true
	case e.Type == node.Send:
		w.senders[e.Node] = true
		return w.writeSCTP(e, e.Node, e.Peer)
	case e.Type == node.Recv && !w.senders[e.Peer]:
		return w.writeSCTP(e, e.Peer, e.Node)
	case (e.Type.IsRadio() || e.Type == node.RRCSend || e.Type == node.RRCRecv) && len(e.Bytes) > 0:
		return w.writeRRC(e)
	case (e.Type == node.NASSend || e.Type == node.NASRecv) && e.Signalling != nil && len(e.Plain) > 0:
		return w.writePlainNAS(e)
	}
	return nil
}

// Flush passes on all that was written. The output then ends with a whole block.
func (w *Writer) Flush() error {
	if w.err != nil {
		return w.err
	}
	return w.out.Flush()
}

// Arrow separates the sender from the receiver in a packet's comment.
const Arrow = " -> "

// label is a name that is safe for tshark to print and fits a pcapng option.
func label(name node.Name) string {
	const limit = 1000
	s := textfile.Printable(string(name))
	if len(s) > limit {
		return textfile.Clip(s, limit/utf8.UTFMax, "") + "~" + strconv.FormatUint(uint64(crc32.ChecksumIEEE([]byte(s))), 16)
	}
	return s
}
