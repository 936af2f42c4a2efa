package convert_test

import (
	"encoding/hex"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/internal/asn1/codec"
	"github.com/pwslab/pwslab/internal/asn1/convert"
)

func decoded(protocol codec.Protocol, input string) string {
	var out strings.Builder
	_ = convert.All(&out, convert.HexLines(strings.NewReader(input)), convert.Decoder(protocol, false)) // errors are in the output
	return out.String()
}

func TestADumpIsOneMessage(t *testing.T) {
	const kill = "002b000f000002006f00021112007000024010\n"
	for tool, dump := range map[string]string{
		"od -tx1":      "0000000 00 2b 00 0f 00 00 02 00 6f 00 02 11 12 00 70 00\n0000020 02 40 10\n0000023\n",
		"od -Ax -tx1z": "000000 00 2b 00 0f 00 00 02 00 6f 00 02 11 12 00 70 00  >.+......o.....p.<\n000010 02 40 10      >.@.<\n000013\n",
		"xxd":          "00000000: 002b 000f 0000 0200 6f00 0211 1200 7000  .+......o.....p.\n00000010: 0240 10           .@.\n",
		"hexdump -C":   "00000000  00 2b 00 0f 00 00 02 00  6f 00 02 11 12 00 70 00  |.+......o.....p.|\n00000010  02 40 10   |.@.|\n00000013\n",
		"Wireshark":    "Frame (19 bytes):\r\n0000   00 2b 00 0f 00 00 02 00 6f 00 02 11 12 00 70 00   .+...... o.....p.\r\n0010   02 40 10   .@.\r\n",
		"tcpdump":      "12:00:00.000001 packet\n\t0x0000:  002b 000f 0000 0200 6f00 0211 1200 7000  .+......o.....p.\n\t0x0010:  0240 10\n",
		"srsRAN":       "    0000: 00 2b 00 0f 00 00 02 00 6f 00 02 11 12 00 70 00\n    0010: 02 40 10\n",
		"xxd -i": "unsigned char m[] = {\n  0x00, 0x2b, 0x00, 0x0f, 0x00, 0x00, 0x02, 0x00, 0x6f, 0x00, 0x02, 0x11, /* }. */\n" +
			"  0x12, 0x00, 0x70, 0x00, 0x02, 0x40, 0x10\n};\nunsigned int m_len = 19;\n",
	} {
		if got := decoded("s1ap", dump+dump+kill); got != decoded("s1ap", kill+kill+kill) || strings.Contains(got, "error") {
			t.Errorf("%s gives %s", tool, got)
		}
	}
}

func TestOffsetsAreToldFromOctets(t *testing.T) {
	for text, want := range map[string]string{
		"0000: 10": "10", "0000 10": "10", "00000000: 6162 6364  abcd": "61626364", "0000  31 32  12": "3132",
		"0000000 01 02\n*\n0000010 03\n0000011": "010201020102010203",
	} {
		if got, err := codec.ParseDump(text); !codec.StartsDump(strings.Split(text, "\n")[0]) || hex.EncodeToString(got) != want {
			t.Errorf("%q gives %x, %v", text, got, err)
		}
	}
	for _, plain := range []string{"0000 002b 000f", "00 00 00 2b", "00:00:00:2b", "0000002b", "00000000 0000002b", "002b 00 0f"} {
		if codec.StartsDump(plain) {
			t.Errorf("%q is taken for a dump", plain)
		}
	}
	for text, want := range map[string]string{
		"0000: 10 11\n0004: 12\n": "a row is missing", "0010: 10\n": "a row is missing", "0000000 2b00 0f00\n0000004\n": "byte order",
		"0000: 10 1g\n": "neither hex", "char m[] = {16, 17};\n": "not an octet", "char m[] = {\n0x10,\n": "no closing brace",
	} {
		if got := decoded("pcch", text); !strings.Contains(got, want) || strings.Count(got, "\n") != 1 {
			t.Errorf("%q gives %s", text, got)
		}
	}
}
