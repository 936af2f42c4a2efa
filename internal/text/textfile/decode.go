// Package textfile reads text as editors and spreadsheets save it, and makes
// it safe to show in a terminal.
package textfile

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// The causes that an [EncodingError] wraps.
var (
	ErrLegacy  = errors.New("not UTF-8")
	ErrDamaged = errors.New("damaged text")
	ErrBinary  = errors.New("not a text file")
)

// EncodingError tells where a file stops being Unicode text. Its message
// starts with "line:column:", so that a caller need only add the file's name.
type EncodingError struct {
	Line, Column int // from 1; the column counts characters
	Err          error
}

func (e *EncodingError) Error() string { return fmt.Sprintf("%d:%d: %v", e.Line, e.Column, e.Err) }

func (e *EncodingError) Unwrap() error { return e.Err }

// errorAfter places err just behind the text that was read well.
func errorAfter(good string, err error) error {
	good = unixLines(good)
	last := good[strings.LastIndexByte(good, '\n')+1:]
	return &EncodingError{Line: strings.Count(good, "\n") + 1, Column: utf8.RuneCountInString(last) + 1, Err: err}
}

// Decode returns data as UTF-8 with no byte order mark and with LF line ends.
// It reads UTF-8, UTF-16 and UTF-32; anything else is an [*EncodingError].
func Decode(data []byte) (string, error) {
	text, err := toUTF8(data)
	if err != nil {
		return "", err
	}
	return clean(text)
}

// DecodeLenient is [Decode], but reads a file that is not Unicode as
// Windows-1252. Use it where a wrong guess about an accent does no harm.
func DecodeLenient(data []byte) (string, error) {
	text, err := Decode(data)
	if !errors.Is(err, ErrLegacy) {
		return text, err
	}
	var b strings.Builder
	for _, c := range data {
		b.WriteRune(charmap.Windows1252.DecodeByte(c))
	}
	return clean(b.String())
}

// LooksWestern reports whether the bytes outside ASCII are scattered, as accents
// are. Whole words of them are another script, and UTF-8 among them is damage;
// [DecodeLenient] would make nonsense of either.
func LooksWestern(data []byte) bool {
	run, sequences, high := 0, 0, 0
	for i, c := range data {
		if c < utf8.RuneSelf {
			run = 0
			continue
		}
		run++
		if run > 4 {
			return false
		}
		if _, size := utf8.DecodeRune(data[i:]); size > 1 {
			sequences++
		}
		high++
	}
	// An accent before a no-break space or a quote can be UTF-8 by chance.
	return 10*sequences < high
}

func clean(text string) (string, error) {
	// A file that was converted by a careless tool has two marks.
	text = strings.TrimLeft(text, "\uFEFF")
	if i := strings.IndexByte(text, 0); i >= 0 {
		return "", errorAfter(text[:i], fmt.Errorf("%w: it holds a NUL character; save it as plain text in UTF-8", ErrBinary))
	}
	// DOS tools end a file with Ctrl-Z.
	return unixLines(strings.TrimSuffix(text, "\x1a")), nil
}

func unixLines(s string) string {
	return strings.ReplaceAll(strings.ReplaceAll(s, "\r\n", "\n"), "\r", "\n")
}

func toUTF8(data []byte) (string, error) {
	has := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	switch {
	case has("\xFF\xFE\x00\x00"):
		return fromUTF32(data[4:], binary.LittleEndian)
	case has("\x00\x00\xFE\xFF"):
		return fromUTF32(data[4:], binary.BigEndian)
	case has("\xFF\xFE"):
		return fromUTF16(data[2:], binary.LittleEndian)
	case has("\xFE\xFF"):
		return fromUTF16(data[2:], binary.BigEndian)
	case has("\xEF\xBB\xBF"):
		return fromUTF8(data[3:], true)
	case has("PK\x03\x04"), has("\xD0\xCF\x11\xE0"):
		return "", errorAfter("", fmt.Errorf("%w: it is a ZIP archive or an office document; save it as plain text or CSV in UTF-8", ErrBinary))
	case has("\x1F\x8B"):
		return "", errorAfter("", fmt.Errorf("%w: it is compressed with gzip; unpack it first", ErrBinary))
	case has("\xFD7zXZ\x00"), has("\x28\xB5\x2F\xFD"), has("\x04\x22\x4D\x18"), has("BZh91AY&SY"), has("7z\xBC\xAF"):
		return "", errorAfter("", fmt.Errorf("%w: it is compressed; unpack it first", ErrBinary))
	}
	if order := unmarkedUTF16(data); order != nil {
		return fromUTF16(data, order)
	}
	return fromUTF8(data, false)
}

// unmarkedUTF16 recognises UTF-16 by the zero half of its ASCII characters,
// which every format that we read has many of.
func unmarkedUTF16(data []byte) binary.ByteOrder {
	units := min(len(data), 1024) / 2
	var first, second int
	for i := range units {
		a, b := data[2*i], data[2*i+1]
		switch {
		case a == 0 && b == 0:
			return nil
		case a == 0:
			first++
		case b == 0:
			second++
		}
	}
	switch {
	case second > 4*first && 4*second > units:
		return binary.LittleEndian
	case first > 4*second && 4*first > units:
		return binary.BigEndian
	}
	return nil
}

func fromUTF8(data []byte, marked bool) (string, error) {
	if utf8.Valid(data) {
		return string(data), nil
	}
	at := 0
	for {
		r, size := utf8.DecodeRune(data[at:])
		if r == utf8.RuneError && size <= 1 {
			break
		}
		at += size
	}
	err := fmt.Errorf("%w: byte 0x%02X suggests a legacy code page such as Windows-1252; save the file as UTF-8", ErrLegacy, data[at])
	switch {
	case bytes.IndexByte(data, 0) >= 0:
		err = fmt.Errorf("%w: it holds binary data; save it as plain text in UTF-8", ErrBinary)
	case marked:
		err = fmt.Errorf("%w: the file is marked as UTF-8, but byte 0x%02X is not; save it again as UTF-8", ErrDamaged, data[at])
	}
	return "", errorAfter(string(data[:at]), err)
}

func fromUTF16(data []byte, order binary.ByteOrder) (string, error) {
	var b strings.Builder
	b.Grow(len(data) / 2)
	for len(data) >= 2 {
		r := rune(order.Uint16(data))
		data = data[2:]
		if utf16.IsSurrogate(r) {
			var low rune
			if len(data) >= 2 {
				low, data = rune(order.Uint16(data)), data[2:]
			}
			r = utf16.DecodeRune(r, low)
			if r == utf8.RuneError {
				return "", errorAfter(b.String(), fmt.Errorf("%w: half a UTF-16 surrogate pair; save the file again as UTF-8", ErrDamaged))
			}
		}
		b.WriteRune(r)
	}
	if len(data) > 0 {
		return "", errorAfter(b.String(), fmt.Errorf("%w: the file ends inside a UTF-16 character; it may have been cut short", ErrDamaged))
	}
	return b.String(), nil
}

func fromUTF32(data []byte, order binary.ByteOrder) (string, error) {
	var b strings.Builder
	for ; len(data) >= 4; data = data[4:] {
		r := rune(order.Uint32(data))
		if !utf8.ValidRune(r) {
			return "", errorAfter(b.String(), fmt.Errorf("%w: 0x%X is not a UTF-32 character; save the file again as UTF-8", ErrDamaged, uint32(r)))
		}
		b.WriteRune(r)
	}
	if len(data) > 0 {
		return "", errorAfter(b.String(), fmt.Errorf("%w: the file ends inside a UTF-32 character; it may have been cut short", ErrDamaged))
	}
	return b.String(), nil
}
