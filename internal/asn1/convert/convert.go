// Package convert turns messages from hex into X.697 JSON and back, singly or as a stream.
package convert

import (
	"bytes"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"
	"unicode/utf8"

	"github.com/pwslab/pwslab/internal/asn1/codec"
	"github.com/pwslab/pwslab/internal/text/textfile"
)

// Items yields pieces of input. An error ends them.
type Items = iter.Seq2[string, error]

// Func converts one item.
type Func func(item string) ([]byte, error)

// ErrBadItem is what [All] returns if it could not convert some item.
var ErrBadItem = errors.New("an item could not be converted")

// InputError reports that the items could not be read.
type InputError struct{ error }

func (e InputError) Unwrap() error { return e.error }

// MessageError reports valid hex that is no message of the protocol.
type MessageError struct {
	error
	// Partial is the JSON of what could be read, or nil.
	Partial []byte
}

func (e MessageError) Unwrap() error { return e.error }

// All writes a line for each item: its result, or {"error": "..."}, with "partial" if some
// of a message could be read. It answers each item before it reads the next, so that another program can converse with it.
func All(out io.Writer, items Items, convert Func) error {
	var verdict error
	for item, err := range items {
		if err != nil {
			return InputError{err}
		}
		result, err := convert(item)
		if err != nil {
			reason, _ := json.Marshal(textfile.Printable(err.Error())) // a string always marshals
			result = fmt.Appendf(nil, `{"error": %s`, reason)
			if faulty, _ := errors.AsType[MessageError](err); faulty.Partial != nil {
				result = fmt.Appendf(result, `, "partial": %s`, faulty.Partial)
			}
			result = append(result, '}')
			verdict = ErrBadItem
		}
		if _, err := out.Write(append(result, '\n')); err != nil {
			return err
		}
	}
	return verdict
}

// Encoder converts a JSON value to hex.
func Encoder(protocol codec.Protocol) Func {
	return func(value string) ([]byte, error) {
		pdu, err := codec.FromJSON(protocol, []byte(value))
		return hex.AppendEncode(nil, pdu), err
	}
}

// Decoder converts hex to a JSON value, on one line unless it is to be indented.
func Decoder(protocol codec.Protocol, indent bool) Func {
	return func(text string) ([]byte, error) { return decodeHex(protocol, text, indent) }
}

func decodeHex(protocol codec.Protocol, text string, indent bool) ([]byte, error) {
	parse := codec.ParseHex
	if first, _, _ := strings.Cut(text, "\n"); codec.StartsDump(first) {
		parse = codec.ParseDump
	}
	pdu, err := parse(text)
	if err != nil {
		return nil, err
	}
	value, err := codec.ToJSON(protocol, pdu)
	if err != nil {
		return nil, MessageError{err, printable(codec.Partial(protocol, pdu), indent)}
	}
	return printable(value, indent), nil
}

// printable returns JSON as it is shown. Nil stays nil.
func printable(value []byte, indent bool) []byte {
	if value == nil {
		return nil
	}
	value = escapeControls(value)
	var indented bytes.Buffer
	if !indent || json.Indent(&indented, value, "", "  ") != nil {
		return value
	}
	return indented.Bytes()
}

// escapeControls escapes the control characters that JSON allows in a string,
// so that a name in a message cannot steer the terminal.
func escapeControls(value []byte) []byte {
	escaped := make([]byte, 0, len(value)+1)
	for _, r := range string(value) {
		if r >= 0x7F && textfile.Printable(string(r)) != string(r) {
			escaped = fmt.Appendf(escaped, `\u%04x`, r)
		} else {
			escaped = utf8.AppendRune(escaped, r)
		}
	}
	return escaped
}
