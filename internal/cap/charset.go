package cap

import (
	"errors"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/htmlindex"

	"github.com/pwslab/pwslab/internal/text/textfile"
)

var declaredEncoding = regexp.MustCompile(`^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']+)["']`)

// decode believes the bytes before the declaration, which editors leave as it
// was when they save a file in another encoding.
func decode(data []byte) (text string, notes []string, err error) {
	text, err = textfile.Decode(data)
	if errors.Is(err, textfile.ErrLegacy) {
		if converted, ok := fromDeclared(data); ok {
			text, err = textfile.Decode(converted)
		} else if textfile.LooksWestern(data) {
			notes = []string{"The file is not UTF-8 and declares no code page that fits, so it was read as Windows-1252."}
			text, err = textfile.DecodeLenient(data)
		}
	}
	if bad, ok := errors.AsType[*textfile.EncodingError](err); ok {
		return "", nil, &ParseError{bad.Line, bad.Column, bad.Err}
	}
	return text, notes, err
}

// fromDeclared converts from a legacy code page that the declaration names.
func fromDeclared(data []byte) ([]byte, bool) {
	match := declaredEncoding.FindSubmatch(data[:min(len(data), 1024)])
	if match == nil {
		return nil, false
	}
	label := strings.ToLower(string(match[1]))
	if label == "latin-1" {
		label = "latin1"
	}
	encoding, err := htmlindex.Get(label)
	if err != nil {
		return nil, false
	}
	if name, _ := htmlindex.Name(encoding); strings.HasPrefix(name, "utf") {
		return nil, false
	}
	converted, err := encoding.NewDecoder().Bytes(data)
	return converted, err == nil && !strings.ContainsRune(string(converted), utf8.RuneError)
}
