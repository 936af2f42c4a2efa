package convert

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"
	"unicode/utf8"

	"github.com/pwslab/pwslab/internal/text/textfile"
)

// maxItem bounds one line, or an input that has to be read whole. 65,535 cells take 4 MB of JSON.
const maxItem = 256 << 20

// Lines yields the lines that are not blank, as they come.
func Lines(r io.Reader) Items {
	return func(yield func(string, error) bool) {
		text, err := asUTF8(r)
		if err != nil {
			yield("", err)
			return
		}
		scanner := bufio.NewScanner(text)
		scanner.Buffer(nil, maxItem)
		for scanner.Scan() {
			for line := range strings.SplitSeq(scanner.Text(), "\r") {
				line = strings.TrimRight(strings.TrimLeft(line, "\uFEFF"), "\x1a")
				if strings.TrimSpace(line) != "" && !yield(line, nil) {
					return
				}
			}
		}
		if err := scanner.Err(); errors.Is(err, bufio.ErrTooLong) {
			yield("", fmt.Errorf("a line is longer than the limit of %s", textfile.Size(maxItem)))
		} else if err != nil {
			yield("", err)
		}
	}
}

// asUTF8 streams UTF-8. UTF-16 and UTF-32, which show in the first two bytes, are read whole.
func asUTF8(r io.Reader) (io.Reader, error) {
	buffered := bufio.NewReader(r)
	if head, _ := buffered.Peek(2); bytes.IndexByte(head, 0) < 0 && bytes.IndexByte(head, 0xFF) < 0 {
		return buffered, nil
	}
	data, err := textfile.ReadAll(buffered, maxItem)
	if err != nil {
		return nil, err
	}
	text, err := textfile.Decode(data)
	return strings.NewReader(text), err
}

// JSONLines is [Lines], but also takes indented values, which start with a bracket on a line of its own.
func JSONLines(r io.Reader) Items {
	return func(yield func(string, error) bool) {
		next, stop := iter.Pull2(Lines(r))
		defer stop()
		line, err, ok := next()
		if first := strings.TrimSpace(line); first == "{" || first == "[" {
			var held strings.Builder
			for ; ok && err == nil; line, err, ok = next() {
				held.WriteString(line + "\n")
				if held.Len() > maxItem {
					yield("", fmt.Errorf("indented JSON is longer than the limit of %s", textfile.Size(maxItem)))
					return
				}
			}
			values, fault := splitValues(held.String())
			if fault != nil {
				values = Lines(strings.NewReader(held.String()))
			}
			for value, err := range values {
				if !yield(value, err) {
					return
				}
			}
		}
		for ok && yield(line, err) {
			line, err, ok = next()
		}
	}
}

// JSONFile reads the JSON values of a file, however they are laid out.
func JSONFile(path string) (Items, error) {
	data, err := textfile.ReadFile(path, maxItem)
	if err != nil {
		return nil, err
	}
	text, err := textfile.Decode(data)
	if err != nil {
		return nil, fmt.Errorf("%s:%w", path, err)
	}
	values, err := splitValues(text)
	if err != nil {
		return nil, fmt.Errorf("%s:%w", path, err)
	}
	if strings.TrimSpace(text) == "" {
		return nil, fmt.Errorf("%s:1:1: the file is empty; it should hold a JSON value", path)
	}
	return values, nil
}

// splitValues checks all of a text, and then yields its values one by one.
func splitValues(text string) (Items, error) {
	var value json.RawMessage
	for d := json.NewDecoder(strings.NewReader(text)); ; {
		start := int(d.InputOffset())
		if err := d.Decode(&value); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, syntaxError(text, start)
		}
	}
	return func(yield func(string, error) bool) {
		for d := json.NewDecoder(strings.NewReader(text)); d.Decode(&value) == nil; {
			if !yieldItems(value, yield) {
				return
			}
		}
	}, nil
}

// yieldItems takes the items of an array as values too: no message is an array.
func yieldItems(value json.RawMessage, yield func(string, error) bool) bool {
	d := json.NewDecoder(bytes.NewReader(value))
	if start, _ := d.Token(); start != json.Delim('[') || !d.More() {
		return yield(string(value), nil)
	}
	var item json.RawMessage
	for d.More() && d.Decode(&item) == nil {
		if !yield(string(item), nil) {
			return false
		}
	}
	return true
}

// syntaxError gives the line and column of the fault in the value that begins at start.
// It parses the value again, as a json.Decoder does not tell the place reliably.
func syntaxError(text string, start int) error {
	err := json.Unmarshal([]byte(text[start:]), new(json.RawMessage))
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		start += max(int(syntax.Offset)-1, 0)
	}
	before := text[:start]
	column := utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:]) + 1
	return fmt.Errorf("%d:%d: not JSON: %w", strings.Count(before, "\n")+1, column, err)
}
