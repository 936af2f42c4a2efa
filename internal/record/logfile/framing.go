package logfile

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"

	"github.com/pwslab/pwslab/internal/text/sheet"
	"github.com/pwslab/pwslab/lte"
)

// irrelevant says why a sound packet makes no event.
type irrelevant string

func (i irrelevant) Error() string { return string(i) }

const otherTraffic irrelevant = "a packet with neither LTE paging nor system information"

// message is a PCCH or BCCH-DL-SCH message without its framing.
type message struct {
	paging   bool
	rrc      []byte
	sfn      lte.SFN
	subframe lte.SubframeNumber
	ue       uint16
}

const (
	linkUser0       layers.LinkType = 147 // srsRAN: the mac-lte context alone
	linkUser15      layers.LinkType = 162
	linkExportedPDU layers.LinkType = 252

	udpHeader   = 8
	gsmtapPort  = 4729
	macLTEMagic = "mac-lte"
)

func unwrap(link layers.LinkType, data []byte) (message, error) {
	switch {
	case link == linkExportedPDU:
		return exportedPDU(data)
	case link < linkUser0 || link > linkUser15:
		return overIP(link, data)
	}
	// Later versions of srsRAN put a made-up UDP header first.
	for _, at := range []int{0, udpHeader} {
		if context, ok := bytes.CutPrefix(data[min(at, len(data)):], []byte(macLTEMagic)); ok {
			return macLTE(context)
		}
	}
	if link == linkUser0 {
		return macLTE(data)
	}
	return message{}, otherTraffic
}

func overIP(first gopacket.Decoder, data []byte) (message, error) {
	if first == layers.LinkTypeIPv4 || first == layers.LinkTypeIPv6 {
		first = layers.LinkTypeRaw
	}
	p := gopacket.NewPacket(data, first, gopacket.DecodeOptions{Lazy: true, NoCopy: true})
	udp, ok := p.TransportLayer().(*layers.UDP)
	if !ok {
		return message{}, otherTraffic
	}
	return overUDP(udp.Payload, udp.DstPort == gsmtapPort || udp.SrcPort == gsmtapPort)
}

func overUDP(payload []byte, onGSMTAPPort bool) (message, error) {
	if context, ok := bytes.CutPrefix(payload, []byte(macLTEMagic)); ok {
		return macLTE(context)
	}
	if onGSMTAPPort {
		return gsmtap(payload)
	}
	return message{}, otherTraffic
}

// exportedPDU reads the tags with which Wireshark names a payload's dissector:
// outright, or in an export of layer 4 by a heuristic or a port.
func exportedPDU(data []byte) (message, error) {
	const endOfTags, dissectorName, heuristicName, tableName, sourcePort, destinationPort, tableValue = 0, 12, 13, 14, 25, 26, 32
	dissector, onGSMTAPPort := "", false
	for tag := -1; tag != endOfTags; {
		if len(data) < 4 || len(data) < 4+int(binary.BigEndian.Uint16(data[2:])) {
			return message{}, errors.New("the tags of the exported PDU are cut short")
		}
		end := 4 + int(binary.BigEndian.Uint16(data[2:]))
		tag = int(binary.BigEndian.Uint16(data))
		switch tag {
		case dissectorName, heuristicName, tableName:
			dissector = sheet.Key(string(data[4:end])) // each has a name with points and one with underscores
		case sourcePort, destinationPort, tableValue:
			onGSMTAPPort = onGSMTAPPort || end == 8 && binary.BigEndian.Uint32(data[4:]) == gsmtapPort
		}
		data = data[end:]
	}
	switch dissector {
	case "lterrcpcch":
		return message{paging: true, rrc: data}, nil
	case "lterrcbcchdlsch":
		return message{rrc: data}, nil
	case "gsmtap":
		return gsmtap(data)
	case "maclteframed":
		return macLTE(data)
	case "udpport", "maclteudp":
		return overUDP(data, onGSMTAPPort)
	case "udp":
		return overIP(layers.LayerTypeUDP, data)
	case "ip", "ipv6":
		return overIP(layers.LinkTypeRaw, data)
	case "ethwithoutfcs", "ethmaybefcs":
		return overIP(layers.LinkTypeEthernet, data)
	}
	return message{}, otherTraffic
}

// gsmtap reads version 2 of Osmocom's header.
func gsmtap(data []byte) (message, error) {
	const header, lteRRC, bcchDLSCH, pcch = 16, 13, 5, 6
	switch {
	case len(data) > 0 && data[0] != 2:
		return message{}, irrelevant(fmt.Sprintf("GSMTAP version %d, where only version 2 is read", data[0]))
	case len(data) < header || int(data[1])*4 < header || int(data[1])*4 > len(data):
		return message{}, errors.New("the GSMTAP header is cut short")
	case data[2] != lteRRC || data[12] != bcchDLSCH && data[12] != pcch:
		return message{}, otherTraffic
	}
	return message{
		paging: data[12] == pcch, rrc: data[int(data[1])*4:],
		sfn: lte.SFN(binary.BigEndian.Uint32(data[8:]) % 1024), subframe: lte.SubframeNumber(data[14] % 10),
	}, nil
}

// The tags of Wireshark's mac-lte context.
const (
	macPayload  = 0x01
	macUE       = 0x03
	macFrame    = 0x04
	macCRC      = 0x07
	macPHY      = 0x0B // has a length of its own
	macNBIoT    = 0x0F
	macLastRead = 0x10
)

var macTagLengths = [macLastRead + 1]int{0x02: 2, macUE: 2, macFrame: 2, 0x05: 1, 0x06: 1, macCRC: 1, 0x09: 2, 0x0A: 1, 0x0E: 1, macNBIoT: 1, 0x10: 1}

// macLTE reads a context and its PDU. MAC adds no header on PCCH and BCCH (TS 36.321 6.1.4).
func macLTE(data []byte) (message, error) {
	const downlink, pagingRNTI, systemInformationRNTI = 1, 1, 4
	errShort := errors.New("the mac-lte context is cut short")
	if len(data) < 3 {
		return message{}, errShort
	}
	if data[1] != downlink || data[2] != pagingRNTI && data[2] != systemInformationRNTI {
		return message{}, otherTraffic
	}
	m := message{paging: data[2] == pagingRNTI}
	for data = data[3:]; len(data) > 1; {
		tag, value := data[0], data[1:]
		if tag == 0 || tag > macLastRead {
			return message{}, fmt.Errorf("the mac-lte context has the unknown tag 0x%02X", tag)
		}
		length := macTagLengths[tag]
		if tag == macPHY {
			length = 1 + int(value[0])
		}
		switch {
		case len(value) < length:
			return message{}, errShort
		case tag == macPayload:
			m.rrc = value
			return m, nil
		case tag == macUE:
			m.ue = binary.BigEndian.Uint16(value)
		case tag == macFrame:
			m.sfn, m.subframe = lte.SFN(binary.BigEndian.Uint16(value)>>4%1024), lte.SubframeNumber(value[1]&0x0F%10)
		case tag == macCRC && value[0] != 1:
			return message{}, irrelevant("a transport block that failed its CRC")
		case tag == macNBIoT && value[0] != 0:
			return message{}, irrelevant("an NB-IoT message")
		}
		data = value[length:]
	}
	return message{}, errShort
}
