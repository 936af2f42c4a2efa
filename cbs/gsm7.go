package cbs

const (
	carriageReturn = 0x0D // pads a page in both alphabets
	escape         = 0x1B
)

// basicTable is the default alphabet (TS 23.038 6.2.1), by septet.
var basicTable = [128]rune([]rune("" +
	"@£$¥èéùìòÇ\nØø\rÅå" +
	"Δ_ΦΓΛΩΠΨΣΘΞ ÆæßÉ" + // an escape that leads nowhere shows as a space
	" !\"#¤%&'()*+,-./" +
	"0123456789:;<=>?" +
	"¡ABCDEFGHIJKLMNO" +
	"PQRSTUVWXYZÄÖÑÜ§" +
	"¿abcdefghijklmno" +
	"pqrstuvwxyzäöñüà"))

// extensionTable holds the characters that follow an escape (6.2.1.1).
var extensionTable = [128]rune{
	0x0A: '\f', 0x14: '^', 0x28: '{', 0x29: '}', 0x2F: '\\',
	0x3C: '[', 0x3D: '~', 0x3E: ']', 0x40: '|', 0x65: '€',
}

var septetsOf = func() map[rune][]uint16 {
	m := make(map[rune][]uint16)
	for septet := range uint16(128) {
		if septet != escape {
			m[basicTable[septet]] = []uint16{septet}
		}
		if r := extensionTable[septet]; r != 0 {
			m[r] = []uint16{escape, septet}
		}
	}
	return m
}()

// packSeptets gives septet k the bits 7k to 7k+6 of dst, counted from the low
// bit of its first octet (TS 23.038 6.1.2.2).
func packSeptets(dst []byte, septets []uint16) {
	for k, septet := range septets {
		at := 7 * k / 8
		shifted := septet << (7 * k % 8)
		dst[at] |= byte(shifted)
		if shifted > 0xFF {
			dst[at+1] |= byte(shifted >> 8)
		}
	}
}

// appendSeptets appends all the whole septets that src holds.
func appendSeptets(dst []uint16, src []byte) []uint16 {
	for k := range len(src) * 8 / 7 {
		at := 7 * k / 8
		window := uint16(src[at])
		if at+1 < len(src) {
			window |= uint16(src[at+1]) << 8
		}
		dst = append(dst, window>>(7*k%8)&0x7F)
	}
	return dst
}

func septetText(septets []uint16) string {
	text := make([]rune, 0, len(septets))
	for i := 0; i < len(septets); i++ {
		r := basicTable[septets[i]]
		if septets[i] == escape && i+1 < len(septets) {
			i++
			// An unknown extension shows as its basic character (6.2.1.1).
			r = extensionTable[septets[i]]
			if r == 0 {
				r = basicTable[septets[i]]
			}
		}
		text = append(text, r)
	}
	return string(text)
}
