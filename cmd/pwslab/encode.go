package main

import (
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/pwslab/pwslab/internal/asn1/codec"
	"github.com/pwslab/pwslab/internal/text/textfile"
)

func newEncodeCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "encode PROTOCOL [FILE]",
		Short: "Turn JSON into a message's bytes",
		Long: `Encode prints the hex of each X.697 JSON value in FILE, however it is laid out.
PROTOCOL is s1ap, sbcap, bcch-dl-sch or pcch.

Without FILE it reads one value from each line of standard input and prints one
line for each: the hex, or {"error": "..."}.`,
		Example: `  pwslab encode s1ap kill.json
  echo '{"message": {"c1": {"paging": {"etws-Indication": "true"}}}}' | pwslab encode pcch`,
		Args:              cobra.MatchAll(protocolFirst, cobra.MaximumNArgs(2)),
		ValidArgsFunction: completeProtocol(cobra.ShellCompDirectiveDefault),
		RunE: func(cmd *cobra.Command, args []string) error {
			protocol, err := codec.ParseProtocol(args[0])
			if err != nil {
				return err
			}
			encode := func(value string) ([]byte, error) {
				pdu, err := codec.FromJSON(protocol, []byte(value))
				return hex.AppendEncode(nil, pdu), err
			}
			if len(args) == 1 || args[1] == "-" {
				return convertInput(cmd, jsonLines, encode)
			}
			values, err := readValues(args[1])
			if err != nil {
				return err
			}
			return convertAll(cmd.OutOrStdout(), func(yield func(string, error) bool) { yieldAll(values, yield) }, encode)
		},
	}
}

func yieldAll(values []string, yield func(string, error) bool) bool {
	return !slices.ContainsFunc(values, func(v string) bool { return !yield(v, nil) })
}

// jsonLines is [lines], but also takes indented values, which start with a bracket on a line of its own.
func jsonLines(r io.Reader) items {
	return func(yield func(string, error) bool) {
		next, stop := iter.Pull2(lines(r))
		defer stop()
		line, err, ok := next()
		if first := strings.TrimSpace(line); first == "{" || first == "[" {
			var held []string
			for ; ok && err == nil; line, err, ok = next() {
				held = append(held, line)
			}
			if values, err := splitValues(strings.Join(held, "\n")); err == nil {
				held = values
			}
			if !yieldAll(held, yield) {
				return
			}
		}
		for ok && yield(line, err) {
			line, err, ok = next()
		}
	}
}

func readValues(path string) ([]string, error) {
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
	if len(values) == 0 {
		return nil, fmt.Errorf("%s:1:1: the file is empty; it should hold a JSON value", path)
	}
	return values, nil
}

// splitValues takes the items of an array as values too: no message is an array.
func splitValues(text string) (values []string, _ error) {
	for d := json.NewDecoder(strings.NewReader(text)); ; {
		start := int(d.InputOffset())
		var value json.RawMessage
		if err := d.Decode(&value); errors.Is(err, io.EOF) {
			return values, nil
		} else if err != nil {
			return nil, syntaxError(text, start)
		}
		var list []json.RawMessage
		if value[0] != '[' || json.Unmarshal(value, &list) != nil || len(list) == 0 {
			list = []json.RawMessage{value}
		}
		for _, item := range list {
			values = append(values, string(item))
		}
	}
}

// syntaxError places the fault of the value at start, which a Decoder's offset does not.
func syntaxError(text string, start int) error {
	err := json.Unmarshal([]byte(text[start:]), new(json.RawMessage))
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		start += max(int(syntax.Offset)-1, 0)
	}
	before := text[:start]
	column := utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:]) + 1
	return fmt.Errorf("%d:%d: not JSON: %w", strings.Count(before, "\n")+1, column, err)
}
