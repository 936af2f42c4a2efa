package main

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pwslab/pwslab/internal/text/textfile"
)

// maxItem bounds one line, or an input that has to be read whole. 65,535 cells take 4 MB of JSON.
const maxItem = 256 << 20

// items yields pieces of input. An error ends them.
type items = iter.Seq2[string, error]

// convertInput prints a result for each item of standard input.
func convertInput(cmd *cobra.Command, split func(io.Reader) items, convert func(string) ([]byte, error)) error {
	done := make(chan error, 1)
	go func() { done <- convertAll(cmd.OutOrStdout(), split(cmd.InOrStdin()), convert) }()
	select {
	case err := <-done:
		return err
	case <-cmd.Context().Done(): // a read from a terminal cannot be cancelled
		return failure{context.Cause(cmd.Context())}
	}
}

// convertAll answers each item before it reads the next, so that another program can converse with it.
func convertAll(out io.Writer, all items, convert func(string) ([]byte, error)) (verdict error) {
	for item, err := range all {
		if err != nil {
			return fmt.Errorf("standard input: %w", err)
		}
		result, err := convert(item)
		if err != nil {
			reason, _ := json.Marshal(textfile.Printable(err.Error())) // a string always marshals
			result, verdict = fmt.Appendf(nil, `{"error": %s}`, reason), errFailed
		}
		if err := printLine(out, result); err != nil {
			return err
		}
	}
	return verdict
}

func printLine(out io.Writer, line []byte) error {
	if _, err := out.Write(append(line, '\n')); err != nil {
		return failure{err}
	}
	return nil
}

// lines yields the lines that are not blank, as they come.
func lines(r io.Reader) items {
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
