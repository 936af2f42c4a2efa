package logfile_test

import (
	"bytes"
	"encoding/binary"
	"net"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"
	"github.com/gopacket/gopacket/pcapgo"

	"github.com/pwslab/pwslab/internal/record/logfile"
	"github.com/pwslab/pwslab/internal/record/pcap"
	"github.com/pwslab/pwslab/internal/testkit/testenv"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/rrc"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func bcch(c1 rrc.BCCHDLSCHMessageTypeC1) []byte {
	return must(rrc.AppendBCCHDLSCHMessage(nil, &rrc.BCCHDLSCHMessage{Message: rrc.BCCHDLSCHMessageType{C1: &c1}}))
}

func sib1(listed ...rrc.SIBType) []byte {
	s := &rrc.SystemInformationBlockType1{FreqBandIndicator: 7, SchedulingInfoList: rrc.SchedulingInfoList{{}}}
	s.CellAccessRelatedInfo.PlmnIdentityList = rrc.PLMNIdentityList{{PlmnIdentity: rrc.PLMNIdentity{Mnc: rrc.MNC{0, 1}}}}
	s.CellSelectionInfo.QRxLevMin = -65
	for _, t := range listed {
		s.SchedulingInfoList = append(s.SchedulingInfoList, rrc.SchedulingInfo{SibMappingInfo: rrc.SIBMappingInfo{t}})
	}
	return bcch(rrc.BCCHDLSCHMessageTypeC1{SystemInformationBlockType1: s})
}

func sib11() []byte {
	si := &rrc.SystemInformation{}
	si.CriticalExtensions.SystemInformationR8 = &rrc.SystemInformationR8IEs{SibTypeAndInfo: []rrc.SystemInformationR8IEsSibTypeAndInfoItem{{
		Sib11: &rrc.SystemInformationBlockType11{MessageIdentifier: 4352, SerialNumber: 0x3000, WarningMessageSegmentNumber: 1,
			WarningMessageSegmentType: rrc.SystemInformationBlockType11WarningMessageSegmentTypeLastSegment, WarningMessageSegment: []byte{1, 2}},
	}}}
	return bcch(rrc.BCCHDLSCHMessageTypeC1{SystemInformation: si})
}

// onAir is the log of the text tests, as RRC.
var onAir = []node.Event{
	{At: 0, Type: node.Paging, Bytes: []byte{0x10}},
	{At: 6, Type: node.SIB1, Bytes: sib1(rrc.SIBTypeSibType10, rrc.SIBTypeSibType11)},
	{At: 1280, Type: node.SIB11, Bytes: sib11()},
	{At: 10246, Type: node.SIB1, Bytes: sib1()},
}

var epoch = time.Date(2026, 1, 1, 12, 0, 0, 999_400_000, time.UTC)

func pick[T any](e *node.Event, paging, other T) T {
	if e.Type == node.Paging {
		return paging
	}
	return other
}

// macLTE frames a message as srsRAN does, in a transport block with room to spare.
func macLTE(e *node.Event) []byte {
	b := []byte{1, 1, pick[byte](e, 1, 4), 2, 0xFF, pick[byte](e, 0xFE, 0xFF), 3, 0, 0, 4}
	b = binary.BigEndian.AppendUint16(b, uint16(e.At.SFN())<<4|uint16(e.At.Subframe()))
	return slices.Concat(b, []byte{7, 1, 0x0A, 0, 0x0F, 0, 1}, e.Bytes, []byte{0, 0, 0})
}

func exported(dissector string, payload []byte) []byte {
	name := []byte(dissector + "\x00\x00\x00\x00")[:(len(dissector)+4)&^3]
	return slices.Concat([]byte{0, 12, 0, byte(len(name))}, name, []byte{0, 0, 0, 0}, payload)
}

func overEthernet(port layers.UDPPort, payload []byte) []byte {
	b, mac := gopacket.NewSerializeBuffer(), make(net.HardwareAddr, 6)
	must(0, gopacket.SerializeLayers(b, gopacket.SerializeOptions{FixLengths: true},
		&layers.Ethernet{SrcMAC: mac, DstMAC: mac, EthernetType: layers.EthernetTypeIPv4},
		&layers.IPv4{Version: 4, TTL: 64, Protocol: layers.IPProtocolUDP, SrcIP: net.IP{127, 0, 0, 1}, DstIP: net.IP{127, 0, 0, 1}},
		&layers.UDP{SrcPort: 40000, DstPort: port}, gopacket.Payload(payload)))
	return b.Bytes()
}

func gsmtap(e *node.Event) []byte {
	return append([]byte{0: 2, 1: 4, 2: 13, 12: pick[byte](e, 6, 5), 15: 0}, e.Bytes...)
}

type framing struct {
	link  layers.LinkType
	frame func(*node.Event) []byte
}

var framings = map[string]framing{
	"exported PDU": {252, func(e *node.Event) []byte { return exported(pick(e, "lte-rrc.pcch", "lte-rrc.bcch.dl.sch"), e.Bytes) }},
	"exported PDU, other names": {252, func(e *node.Event) []byte {
		return exported(pick(e, "lte_rrc.pcch", "lte_rrc.bcch_dl_sch"), e.Bytes)
	}},
	"exported UDP":      {252, func(e *node.Event) []byte { return exported("udp", overEthernet(4729, gsmtap(e))[34:]) }},
	"exported Ethernet": {252, func(e *node.Event) []byte { return exported("eth_withoutfcs", overEthernet(4729, gsmtap(e))) }},
	"GSMTAP":            {layers.LinkTypeEthernet, func(e *node.Event) []byte { return overEthernet(4729, gsmtap(e)) }},
	"GSMTAP in IPv4":    {layers.LinkTypeIPv4, func(e *node.Event) []byte { return overEthernet(4729, gsmtap(e))[14:] }},
	"mac-lte":           {147, macLTE},
	"mac-lte after a made-up UDP header": {149, func(e *node.Event) []byte {
		pdu := append([]byte("mac-lte"), macLTE(e)...)
		return append([]byte{0xDE, 0xAD, 0xBE, 0xEF, 0, byte(8 + len(pdu)), 0, 0}, pdu...)
	}},
	"mac-lte over UDP": {layers.LinkTypeEthernet, func(e *node.Event) []byte { return overEthernet(5847, append([]byte("mac-lte"), macLTE(e)...)) }},
}

// pcap returns a capture of onAir, and of more packets a second later.
func (f framing) pcap(more ...[]byte) []byte {
	var file bytes.Buffer
	w := pcapgo.NewWriter(&file)
	must(0, w.WriteFileHeader(65535, f.link))
	write := func(at lte.Time, data []byte) {
		must(0, w.WritePacket(gopacket.CaptureInfo{Timestamp: epoch.Add(lte.Duration(at).Std()), CaptureLength: len(data), Length: len(data)}, data))
	}
	for i := range onAir {
		write(onAir[i].At, f.frame(&onAir[i]))
	}
	for _, data := range more {
		write(11246, data)
	}
	return file.Bytes()
}

func ownCapture(ue node.Name) []byte {
	var file bytes.Buffer
	w := pcap.NewWriter(&file)
	for _, e := range onAir {
		e.Node, e.Cell, e.Wall = ue, "harbour", epoch.Add(lte.Duration(e.At).Std())
		must(0, w.Write(&e))
	}
	must(0, w.Flush())
	return file.Bytes()
}

func TestEachFramingGivesTheSameEvents(t *testing.T) {
	for name, f := range framings {
		if got, err := brief(logfile.New("log", f.pcap())); err != nil || got != want {
			t.Errorf("%s: %v\n%s", name, err, got)
		}
	}
	if got, err := brief(logfile.New("log", ownCapture("phone"))); err != nil || got != strings.ReplaceAll(want, " ue ", " phone ") {
		t.Errorf("our own capture: %v\n%s", err, got)
	}
	if e := must(logfile.New("log", framings["mac-lte"].pcap()).All())[3]; e.SFN != 0 || e.Subframe != 6 || e.Line != 4 {
		t.Errorf("SFN %d, subframe %d, packet %d", e.SFN, e.Subframe, e.Line)
	}
}

// Such an export names no dissector, but a port or a heuristic.
func TestWiresharksExportOfLayer4GivesTheSameEvents(t *testing.T) {
	tshark := testenv.Tool(t, "tshark")
	for _, name := range []string{"GSMTAP", "mac-lte over UDP"} {
		cmd := exec.CommandContext(t.Context(), tshark, "-r", "-", "--enable-heuristic", "mac_lte_udp", "-U", "OSI layer 4", "-w", "-")
		cmd.Stdin = bytes.NewReader(framings[name].pcap())
		if got, err := brief(logfile.New("log", must(cmd.Output()))); err != nil || got != want {
			t.Errorf("%s: %v\n%s", name, err, got)
		}
	}
}

func TestWiresharkReadsTheTestCapturesAlike(t *testing.T) {
	tshark := testenv.Tool(t, "tshark")
	var file bytes.Buffer
	w := must(pcapgo.NewNgWriter(&file, layers.LinkTypeNull))
	for _, f := range framings {
		id := must(w.AddInterface(pcapgo.NgInterface{LinkType: f.link}))
		for i := range onAir {
			data := f.frame(&onAir[i])
			must(0, w.WritePacket(gopacket.CaptureInfo{Timestamp: epoch, CaptureLength: len(data), Length: len(data), InterfaceIndex: id}, data))
		}
	}
	must(0, w.Flush())
	cmd := exec.CommandContext(t.Context(), tshark, "-r", "-", "--enable-heuristic", "mac_lte_udp",
		"-o", `uat:user_dlts:"User 0 (DLT=147)","mac-lte-framed","0","","0",""`, "-o", `uat:user_dlts:"User 2 (DLT=149)","udp","0","","0",""`,
		"-T", "fields", "-E", "separator=|", "-e", "lte-rrc.etws_Indication", "-e", "lte-rrc.SIB_Type", "-e", "lte-rrc.warningMessageSegmentNumber", "-e", "lte-rrc.freqBandIndicator")
	cmd.Stdin = bytes.NewReader(file.Bytes())
	out, err := cmd.Output()
	if want := strings.Repeat("0|||\n|7,8||7\n||1|\n|||7\n", len(framings)); err != nil || string(out) != want {
		t.Errorf("%v\n%s", err, out)
	}
	if got := must(logfile.New("log", file.Bytes()).All()); len(got) != len(framings)*len(onAir) {
		t.Errorf("%d events from a pcapng file with all framings", len(got))
	}
}

func TestOddPacketsAreNamed(t *testing.T) {
	mac := framings["mac-lte"]
	failedCRC, uplink := macLTE(&onAir[2]), macLTE(&onAir[2])
	failedCRC[13], uplink[1] = 0, 0
	log := logfile.New("log", mac.pcap(uplink, failedCRC, uplink))
	got, err := brief(log)
	if notes := []string{
		"log: packet 5: passed over: a packet with neither LTE paging nor system information (and 1 more like it)",
		"log: packet 6: passed over: a transport block that failed its CRC",
	}; err != nil || got != want || !slices.Equal(log.Notes, notes) {
		t.Errorf("%v\n%s\n%q", err, got, log.Notes)
	}

	whole, own := mac.pcap(), ownCapture("ue")
	for want, file := range map[string][]byte{
		"log: packet 5: not a BCCH-DL-SCH message":                  mac.pcap(macLTE(&onAir[1])[:22]),
		"log: packet 5: the mac-lte context is cut short":           mac.pcap(macLTE(&onAir[1])[:8]),
		"log: packet 5: the GSMTAP header is cut short":             framings["exported PDU"].pcap(exported("gsmtap", []byte{2, 4})),
		"log: packet 5: the tags of the exported PDU":               framings["exported PDU"].pcap([]byte{0, 12, 0, 40, 'l'}),
		"log: packet 4: the file ends in the middle of this packet": whole[:len(whole)-3],
		"log: packet 4: the file ends in the middle":                own[:len(own)-30],
		"log: the capture's header cannot be read":                  whole[:10],
	} {
		if _, err := brief(logfile.New("log", file)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v\nwant %s", err, want)
		}
	}
}
