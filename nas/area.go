package nas

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"

	"github.com/pwslab/pwslab/lte"
)

func appendPLMN(b []byte, p lte.PLMN) []byte {
	octets := p.NASOctets()
	return append(b, octets[:]...)
}

func readPLMN(b []byte) (lte.PLMN, error) {
	for i, octet := range b[:3] {
		twoDigitMNC := i == 1 && octet>>4 == 0xF
		if octet&0xF > 9 || octet>>4 > 9 && !twoDigitMNC {
			return lte.PLMN{}, fmt.Errorf("PLMN %x is not decimal", b[:3])
		}
	}
	return lte.PLMNFromNAS([3]byte(b)), nil
}

// PLMNList is a list of networks (9.9.2.8).
type PLMNList []lte.PLMN

func (l *PLMNList) encode(b []byte) ([]byte, error) {
	for _, p := range *l {
		b = appendPLMN(b, p)
	}
	return b, nil
}

func (l *PLMNList) decode(b []byte) error {
	if len(b)%3 != 0 {
		return errors.New("ends within a PLMN")
	}
	var list PLMNList
	for octets := range slices.Chunk(b, 3) {
		p, err := readPLMN(octets)
		if err != nil {
			return err
		}
		list = append(list, p)
	}
	*l = list
	return nil
}

// TAI is a tracking area identity (9.9.3.32). It converts to and from [lte.TAI].
type TAI struct {
	PLMN lte.PLMN `json:"plmn"`
	TAC  lte.TAC  `json:"tac"`
}

func (t *TAI) encode(b []byte) ([]byte, error) {
	return binary.BigEndian.AppendUint16(appendPLMN(b, t.PLMN), uint16(t.TAC)), nil
}

func (t *TAI) decode(b []byte) (err error) {
	t.PLMN, err = readPLMN(b)
	t.TAC = lte.TACFromOctets([2]byte(b[3:]))
	return err
}

// TAIList is the tracking areas in which a UE is registered (9.9.3.33).
type TAIList []PartialTAIList

// PartialTAIList is a run of tracking areas that are coded together.
type PartialTAIList struct {
	Coding TAICoding `json:"coding,omitzero"`
	TAIs   []TAI     `json:"tais"`
}

// TAICoding is the type of a partial list.
type TAICoding uint8

// The types of partial list. The first two hold one PLMN.
const (
	SeparateTACs TAICoding = iota
	ConsecutiveTACs
	SeparateTAIs
)

// MaxTAIs is the most tracking areas that a UE keeps of a list.
const MaxTAIs = 16

// NewTAIList returns a list of 1 to [MaxTAIs] tracking areas, in the shortest single coding.
func NewTAIList(tais ...lte.TAI) TAIList {
	var part PartialTAIList
	for _, tai := range tais {
		part.TAIs = append(part.TAIs, TAI(tai))
	}
	for _, part.Coding = range []TAICoding{ConsecutiveTACs, SeparateTACs, SeparateTAIs} {
		if part.codingFits() {
			break
		}
	}
	return TAIList{part}
}

// TAIs returns the first [MaxTAIs] tracking areas of the list.
func (l TAIList) TAIs() []lte.TAI {
	var tais []lte.TAI
	for _, part := range l {
		for _, tai := range part.TAIs {
			tais = append(tais, lte.TAI(tai))
		}
	}
	return tais[:min(len(tais), MaxTAIs)]
}

func (p PartialTAIList) codingFits() bool {
	for i, tai := range p.TAIs {
		first := p.TAIs[0]
		if p.Coding != SeparateTAIs && tai.PLMN != first.PLMN {
			return false
		}
		if p.Coding == ConsecutiveTACs && tai.TAC != first.TAC+lte.TAC(i) {
			return false
		}
	}
	return p.Coding <= SeparateTAIs
}

func (l *TAIList) encode(b []byte) ([]byte, error) {
	for _, part := range *l {
		if len(part.TAIs) == 0 || len(part.TAIs) > MaxTAIs {
			return nil, fmt.Errorf("a partial list has %d tracking areas, and takes 1 to %d", len(part.TAIs), MaxTAIs)
		}
		if !part.codingFits() {
			return nil, fmt.Errorf("coding %d cannot express these tracking areas", part.Coding)
		}
		b = append(b, byte(part.Coding)<<5|byte(len(part.TAIs)-1))
		for i, tai := range part.TAIs {
			if i == 0 || part.Coding == SeparateTAIs {
				b = appendPLMN(b, tai.PLMN)
			}
			if i == 0 || part.Coding != ConsecutiveTACs {
				b = binary.BigEndian.AppendUint16(b, uint16(tai.TAC))
			}
		}
	}
	return b, nil
}

func (l *TAIList) decode(b []byte) error {
	var list TAIList
	for total := 0; len(b) > 0 && total < MaxTAIs; {
		part, rest, err := readPartialTAIList(b)
		if err != nil {
			return err
		}
		list, b = append(list, part), rest
		total += len(part.TAIs)
	}
	*l = list
	return nil
}

func readPartialTAIList(b []byte) (part PartialTAIList, rest []byte, err error) {
	part.Coding = TAICoding(b[0] >> 5 & 3)
	if part.Coding > SeparateTAIs {
		return part, nil, errors.New("the type of a partial list is reserved")
	}
	part.TAIs = make([]TAI, min(int(b[0]&31)+1, MaxTAIs))
	further := [...]int{SeparateTACs: 2, ConsecutiveTACs: 0, SeparateTAIs: 5}[part.Coding] // octets for each TAI but the first
	size := 6 + further*(len(part.TAIs)-1)
	if len(b) < size {
		return part, nil, errors.New("ends within a partial list")
	}
	for i := range part.TAIs {
		tai, first := &part.TAIs[i], part.TAIs[0]
		switch {
		case i == 0 || part.Coding == SeparateTAIs:
			if err := tai.decode(b[1+5*i:]); err != nil {
				return part, nil, err
			}
		case part.Coding == ConsecutiveTACs:
			*tai = TAI{first.PLMN, first.TAC + lte.TAC(i)}
		default:
			*tai = TAI{first.PLMN, lte.TACFromOctets([2]byte(b[4+2*i:]))}
		}
	}
	return part, b[size:], nil
}
