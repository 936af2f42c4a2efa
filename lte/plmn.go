package lte

import (
	"fmt"
	"strings"
)

// PLMN is a network identity in the octet order of S1AP (TS 36.413 9.2.3.8):
// low nibble first, MCC, then a filler and two MNC digits, or three MNC digits.
// 001-01 and 001-001 are different networks.
type PLMN [3]byte

const filler = 0xF

// ParsePLMN reads "001-01", "001/01", "001 01" or "00101".
func ParsePLMN(s string) (PLMN, error) {
	digits := strings.TrimSpace(s)
	if len(digits) > 3 && strings.ContainsRune("-/ .", rune(digits[3])) {
		digits = digits[:3] + digits[4:]
	}
	if len(digits) < 5 || len(digits) > 6 || !allDigits(digits) {
		return PLMN{}, fmt.Errorf("PLMN %q is not three MCC digits and two or three MNC digits, such as 001-01", s)
	}
	n := [6]byte{3: filler}
	for i := range len(digits) {
		at := i
		if i >= 3 {
			at += 6 - len(digits)
		}
		n[at] = digits[i] - '0'
	}
	return packPLMN(n), nil
}

func packPLMN(n [6]byte) PLMN { return PLMN{n[1]<<4 | n[0], n[3]<<4 | n[2], n[5]<<4 | n[4]} }

func (p PLMN) nibbles() [6]byte {
	return [6]byte{p[0] & 0xF, p[0] >> 4, p[1] & 0xF, p[1] >> 4, p[2] & 0xF, p[2] >> 4}
}

func digitString(nibbles []byte) string {
	s := make([]byte, len(nibbles))
	for i, n := range nibbles {
		s[i] = "0123456789ABCDEF"[n]
	}
	return string(s)
}

// MCC returns the three digits of the country.
func (p PLMN) MCC() string {
	n := p.nibbles()
	return digitString(n[:3])
}

// MNC returns the two or three digits of the network.
func (p PLMN) MNC() string {
	n := p.nibbles()
	if n[3] == filler {
		return digitString(n[4:])
	}
	return digitString(n[3:])
}

func (p PLMN) String() string { return p.MCC() + "-" + p.MNC() }

// NASOctets returns the identity with a three-digit MNC in the order of
// TS 24.008 10.5.1.3, which some SBc-AP peers use.
func (p PLMN) NASOctets() [3]byte {
	n := p.nibbles()
	if n[3] != filler {
		n[3], n[4], n[5] = n[5], n[3], n[4]
	}
	return packPLMN(n)
}

// PLMNFromNAS is the inverse of [PLMN.NASOctets].
func PLMNFromNAS(b [3]byte) PLMN {
	n := PLMN(b).nibbles()
	if n[3] != filler {
		n[3], n[4], n[5] = n[4], n[5], n[3]
	}
	return packPLMN(n)
}

// MarshalText writes MCC-MNC.
func (p PLMN) MarshalText() ([]byte, error) { return []byte(p.String()), nil }

// UnmarshalText reads what [ParsePLMN] reads.
func (p *PLMN) UnmarshalText(text []byte) (err error) {
	*p, err = ParsePLMN(string(text))
	return err
}
