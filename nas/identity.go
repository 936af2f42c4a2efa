package nas

import (
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"github.com/pwslab/pwslab/lte"
)

// GUTI is a globally unique temporary identity (9.9.3.12). It converts to and from [lte.GUTI].
type GUTI lte.GUTI

type gutiFields struct {
	PLMN  lte.PLMN  `json:"plmn"`
	Group uint16    `json:"mme_group_id"`
	Code  uint8     `json:"mme_code"`
	MTMSI lte.MTMSI `json:"m_tmsi"`
}

func (g GUTI) fields() gutiFields { return gutiFields{g.MME.PLMN, g.MME.GroupID, g.MME.Code, g.MTMSI} }

func (f gutiFields) guti() GUTI {
	return GUTI{MME: lte.GUMMEI{PLMN: f.PLMN, GroupID: f.Group, Code: f.Code}, MTMSI: f.MTMSI}
}

// MarshalJSON writes plmn, mme_group_id, mme_code and m_tmsi.
func (g GUTI) MarshalJSON() ([]byte, error) { return json.Marshal(g.fields()) }

// UnmarshalJSON sets the parts that are given.
func (g *GUTI) UnmarshalJSON(text []byte) error {
	fields := g.fields()
	err := unmarshalStrictly(text, &fields)
	*g = fields.guti()
	return err
}

// The types of identity. An EPS mobile identity (9.9.3.12) numbers the IMEI
// otherwise than a mobile identity (TS 24.008 10.5.1.4).
const (
	codeNone    = 0
	codeIMSI    = 1
	codeIMEI    = 2
	codeIMEISV  = 3
	codeTMSI    = 4
	codeEPSIMEI = 3
	codeGUTI    = 6

	oddDigits = 8
)

func (g *GUTI) encode(b []byte) ([]byte, error) {
	b = appendPLMN(append(b, 0xF0|codeGUTI), g.MME.PLMN)
	b = binary.BigEndian.AppendUint16(b, g.MME.GroupID)
	return binary.BigEndian.AppendUint32(append(b, g.MME.Code), uint32(g.MTMSI)), nil
}

func (g *GUTI) decode(b []byte) error {
	if b[0]&7 != codeGUTI || len(b) < 11 {
		return errors.New("is not a GUTI")
	}
	plmn, err := readPLMN(b[1:])
	*g = gutiFields{plmn, binary.BigEndian.Uint16(b[4:]), b[6], lte.MTMSI(binary.BigEndian.Uint32(b[7:]))}.guti()
	return err
}

// Identity is a mobile identity (9.9.2.3) or an EPS mobile identity (9.9.3.12).
// At most one field is set. Attach and detach requests take an IMSI, a GUTI or an
// IMEI. Other messages take anything but a GUTI, and the zero value is "no identity".
type Identity struct {
	IMSI   lte.IMSI   `json:"imsi,omitzero"`
	GUTI   *GUTI      `json:"guti,omitzero"`
	IMEI   string     `json:"imei,omitzero"`
	IMEISV string     `json:"imeisv,omitzero"`
	TMSI   *lte.MTMSI `json:"tmsi,omitzero"`
}

func (id *Identity) checkSingle() error {
	set := 0
	for _, isSet := range [...]bool{id.IMSI != "", id.GUTI != nil, id.IMEI != "", id.IMEISV != "", id.TMSI != nil} {
		if isSet {
			set++
		}
	}
	if set > 1 {
		return errors.New("holds more than one identity")
	}
	return nil
}

func (id *Identity) encode(b []byte) ([]byte, error) {
	if err := id.checkSingle(); err != nil {
		return nil, err
	}
	switch {
	case id.IMSI != "":
		return imsiDigits.append(b, codeIMSI, string(id.IMSI))
	case id.IMEI != "":
		return imeiDigits.append(b, codeIMEI, id.IMEI)
	case id.IMEISV != "":
		return imeisvDigits.append(b, codeIMEISV, id.IMEISV)
	case id.TMSI != nil:
		return binary.BigEndian.AppendUint32(append(b, 0xF0|codeTMSI), uint32(*id.TMSI)), nil
	case id.GUTI != nil:
		return nil, errors.New("cannot be a GUTI")
	}
	return append(b, codeNone, 0, 0), nil
}

func (id *Identity) decode(b []byte) (err error) {
	switch code := b[0] & 7; {
	case code == codeIMSI:
		var digits string
		digits, err = imsiDigits.read(b)
		id.IMSI = lte.IMSI(digits)
	case code == codeIMEI:
		id.IMEI, err = imeiDigits.read(b)
	case code == codeIMEISV:
		id.IMEISV, err = imeisvDigits.read(b)
	case code == codeTMSI && len(b) >= 5:
		id.TMSI = new(lte.MTMSI(binary.BigEndian.Uint32(b[1:])))
	case code != codeNone || len(b) > 3:
		err = fmt.Errorf("no identity has type %d and %d octets", code, len(b))
	}
	return err
}

type epsIdentity Identity

func (id *epsIdentity) encode(b []byte) ([]byte, error) {
	if err := (*Identity)(id).checkSingle(); err != nil {
		return nil, err
	}
	switch {
	case id.IMSI != "":
		return imsiDigits.append(b, codeIMSI, string(id.IMSI))
	case id.IMEI != "":
		return imeiDigits.append(b, codeEPSIMEI, id.IMEI)
	case id.GUTI != nil:
		return id.GUTI.encode(b)
	}
	return nil, errors.New("needs an imsi, a guti or an imei")
}

func (id *epsIdentity) decode(b []byte) (err error) {
	switch code := b[0] & 7; code {
	case codeIMSI:
		err = (*Identity)(id).decode(b)
	case codeEPSIMEI:
		id.IMEI, err = imeiDigits.read(b)
	case codeGUTI:
		id.GUTI = new(GUTI)
		err = id.GUTI.decode(b)
	default:
		err = fmt.Errorf("type of identity %d is reserved", code)
	}
	return err
}

// digitString is an identity made of decimal digits (TS 23.003 2.2, 6.2).
type digitString struct {
	least, most int
	rule        string
}

var (
	imsiDigits   = digitString{6, 15, "an IMSI is 6 to 15 digits"}
	imeiDigits   = digitString{15, 15, "an IMEI is 15 digits"}
	imeisvDigits = digitString{16, 16, "an IMEISV is 16 digits"}
)

// check does not repeat the digits, which may be a stranger's.
func (d digitString) check(digits string) error {
	if len(digits) < d.least || len(digits) > d.most || strings.ContainsFunc(digits, func(r rune) bool { return r < '0' || r > '9' }) {
		return errors.New(d.rule)
	}
	return nil
}

func (d digitString) append(b []byte, code byte, digits string) ([]byte, error) {
	if err := d.check(digits); err != nil {
		return nil, err
	}
	if len(digits)%2 == 1 {
		code |= oddDigits
	}
	b = append(b, digits[0]<<4|code)
	for i := 1; i < len(digits); i += 2 {
		high := byte(0xF0)
		if i+1 < len(digits) {
			high = digits[i+1] << 4
		}
		b = append(b, high|digits[i]&0xF)
	}
	return b, nil
}

func (d digitString) read(b []byte) (string, error) {
	digits := append(make([]byte, 0, 17), '0'+b[0]>>4)
	for _, octet := range b[1:] {
		digits = append(digits, '0'+octet&0xF, '0'+octet>>4)
	}
	if b[0]&oddDigits == 0 {
		digits = digits[:len(digits)-1]
	}
	text := string(digits)
	if err := d.check(text); err != nil {
		return "", err
	}
	return text, nil
}
