package enb_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/enb"
	"github.com/pwslab/pwslab/internal/testkit/nodetest"
	"github.com/pwslab/pwslab/internal/testkit/testenv"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/rrc"
	"github.com/pwslab/pwslab/s1ap"
	"github.com/pwslab/pwslab/ue"
)

func decodeBCCH(t *testing.T, pdu []byte) *rrc.BCCHDLSCHMessageTypeC1 {
	t.Helper()
	m, err := rrc.DecodeBCCHDLSCHMessage(pdu)
	if err != nil {
		t.Fatal(err)
	}
	return m.Message.C1
}

func pattern(n int) (b []byte) {
	for i := range n {
		b = append(b, byte(i%251))
	}
	return b
}

// checkSegments wants at most 64 SI messages of at most 2216 bits, which join up to what was asked.
func checkSegments(t *testing.T, m *request, segmentSize int) (messages [][]byte) {
	s := setUpSite(t, func(c *enb.Config) { c.Radio.SegmentSize = segmentSize })
	s.write(m)
	messages = s.Cells()[0].Broadcasts[0].Messages
	var contents, coordinates []byte
	for n, pdu := range messages {
		block := decodeBCCH(t, pdu).SystemInformation.CriticalExtensions.SystemInformationR8.SibTypeAndInfo[0]
		var number uint8
		var last, hasDCS, emptyCoordinates bool
		if b := block.Sib11; b != nil {
			contents = append(contents, b.WarningMessageSegment...)
			number, last, hasDCS = b.WarningMessageSegmentNumber, b.WarningMessageSegmentType.String() == "lastSegment", b.DataCodingScheme != nil
		} else {
			b := block.Sib12V920
			contents = append(contents, b.WarningMessageSegmentR9...)
			number, last, hasDCS = b.WarningMessageSegmentNumberR9, b.WarningMessageSegmentTypeR9.String() == "lastSegment", b.DataCodingSchemeR9 != nil
			if c := b.WarningAreaCoordinatesSegmentR15; c != nil {
				coordinates, emptyCoordinates = append(coordinates, *c...), len(*c) == 0
			}
		}
		if len(pdu) > 277 || int(number) != n || last != (n == len(messages)-1) || hasDCS != (n == 0) || emptyCoordinates {
			t.Fatalf("%d + %d octets by %d: message %d of %d has %d octets: %x",
				len(m.WarningMessageContents), len(m.WarningAreaCoordinates), segmentSize, n, len(messages), len(pdu), pdu)
		}
	}
	if !bytes.Equal(contents, m.WarningMessageContents) || !bytes.Equal(coordinates, m.WarningAreaCoordinates) {
		t.Fatalf("%d + %d octets by %d came out as %d + %d",
			len(m.WarningMessageContents), len(m.WarningAreaCoordinates), segmentSize, len(contents), len(coordinates))
	}
	return messages
}

func TestTS36331_5_2_1_1_SIMessagesHaveAtMost2216Bits(t *testing.T) {
	all := pattern(9600)
	check := func(contents, coordinates, segmentSize int, parts ...func(*request)) [][]byte {
		m := warning(1, append(parts, dcs)...)
		m.WarningMessageContents = all[:contents]
		if coordinates > 0 {
			m.WarningAreaCoordinates = all[7 : 7+coordinates]
		}
		return checkSegments(t, m, segmentSize)
	}
	nodetest.Equal(t, "the fullest SIB11", len(check(267, 0, 267)[0]), 277)
	nodetest.Equal(t, "the fullest SIB12", len(check(263, 0, 267, cwm)[0]), 277)
	nodetest.Equal(t, "segments of 9600 octets", len(check(9600, 0, 100)), 64)
	nodetest.Equal(t, "segments of 401 octets", len(check(401, 0, 200)), 3)
	step := 19
	if testenv.IsLong() {
		step = 1
	}
	for n := 9600; n > 0; n -= step {
		for _, size := range []int{1, 267} {
			check(n, 0, size)
			check(n, 0, size, cwm)
			check(n, 1+n*37%1024, size, cwm)
		}
	}
	for n := 1024; n > 0; n -= step {
		for _, contents := range []int{1, 84, 127, 128, 167, 250, 255, 256, 263, 1246, 9600} {
			check(contents, n, 267, cwm)
			check(contents, n, 200, cwm)
		}
	}
	for n := 1; n < 263; n++ { // one segment, as full as can be
		for total := max(n+1, 254); total <= 258; total++ {
			check(n, total-n, 267, cwm)
		}
	}
}

func TestTS36331_6_3_1_SIB10AndSIB1(t *testing.T) {
	s := setUpSite(t, func(c *enb.Config) { c.Cells[0].ECGI.PLMN = lte.PLMN{0x13, 0x40, 0x01} })
	m := warning(0x4001, primary, text)
	m.WarningSecurityInfo = &s1ap.WarningSecurityInfo{1}
	s.write(m)
	at, pdu := s.air(0).SI(node.Window{Period: 160, Offset: 20, Length: 20}, 0)
	nodetest.Equal(t, "time", at, 180)
	nodetest.Equal(t, "SIB10", decodeBCCH(t, pdu).SystemInformation.CriticalExtensions.SystemInformationR8.SibTypeAndInfo[0].Sib10,
		&rrc.SystemInformationBlockType10{MessageIdentifier: 4370, SerialNumber: 0x4001, WarningType: [2]byte{0x03, 0x80}})

	for at, want := range map[lte.Time]string{
		65:   "[{rf16 []}]",
		85:   "[{rf16 []} {rf16 [sibType10]} {rf32 [sibType11]}]",
		3925: "[{rf16 []} {rf512 []} {rf32 [sibType11]}]",
	} {
		sib1 := decodeBCCH(t, s.air(0).SIB1(at)).SystemInformationBlockType1
		nodetest.Equal(t, "schedulingInfoList", fmt.Sprint(sib1.SchedulingInfoList), want)
		access := sib1.CellAccessRelatedInfo
		nodetest.Equal(t, "identity", fmt.Sprint(access.PlmnIdentityList[0].PlmnIdentity, access.TrackingAreaCode, access.CellIdentity), "{[3 1 0] [4 1 0]} 1 1793")
	}
}

// TestAUEShowsEachWarningOnce goes from S1AP to the screen, through the RRC bytes.
func TestAUEShowsEachWarningOnce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		radio := nodetest.Radios().Draw(t, "radio")
		s := setUpSite(t, func(c *enb.Config) { c.Radio = radio })
		shown := map[node.Name][]string{}
		var ues [2]*ue.UE // in cell 1, which is warned, and in cell 2
		for i := range ues {
			imsi := lte.IMSI(fmt.Sprintf("00101%010d", rapid.IntRange(0, 1023).Draw(t, "imsi")))
			ues[i] = s.listener(i, imsi, func(e node.Event) {
				if e.Type == node.Alert {
					shown[e.Node] = append(shown[e.Node], e.Kind+" "+e.WarningType+e.Text)
				}
			})
		}
		s.retune = func(cell int) { ues[cell].Retune(s.Now(), s.air(cell)) }

		var want []string
		for i, kind := range rapid.SliceOfNDistinct(rapid.IntRange(0, 2), 1, 3, rapid.ID).Draw(t, "kinds") {
			words := strings.Repeat(rapid.SampledFrom([]string{"Flood! ", "津波", "€@"}).Draw(t, "word"), rapid.IntRange(1, 150).Draw(t, "words")) + fmt.Sprint(i)
			scheme, octets, err := cbs.Encode(words, "en")
			if err != nil {
				t.Fatal(err)
			}
			m := warning(s1ap.SerialNumber(0x4000+i), timed(0, 1), in(cells(1)))
			m.DataCodingScheme, m.WarningMessageContents = new(s1ap.DataCodingScheme(scheme)), octets
			if p := rapid.IntRange(0, 20).Draw(t, "P"); p > 0 {
				timed(s1ap.RepetitionPeriod(p), s1ap.NumberofBroadcastRequest(rapid.IntRange(1, 3).Draw(t, "N")))(m)
			}
			if kind == 0 {
				primary(m)
				want = append(want, "primary tsunami", "secondary "+words)
			} else {
				cwm(m)
				want = append(want, "cmas "+words)
			}
			s.Run(lte.Duration(rapid.IntRange(0, 11000).Draw(t, "pause")))
			s.write(m)
		}
		s.Run(lte.Hour)
		for _, u := range ues {
			u.Run(s.Now())
			nodetest.Equal(t, "the UE's next wake-up", u.Next(), lte.Never)
		}
		nodetest.Equal(t, "alerts inside", count(shown["1"]), count(want))
		nodetest.Equal(t, "alerts outside", shown["2"], nil)
	})
}

func count(lines []string) map[string]int {
	counts := map[string]int{}
	for _, line := range lines {
		counts[line]++
	}
	return counts
}
