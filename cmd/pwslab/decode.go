package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/pwslab/pwslab/internal/asn1/codec"
	"github.com/pwslab/pwslab/internal/text/textfile"
)

func newDecodeCommand() *cobra.Command {
	var pretty bool
	cmd := &cobra.Command{
		Use:   "decode PROTOCOL [HEX]",
		Short: "Turn a message's bytes into JSON",
		Long: `Decode prints a message as X.697 JSON. PROTOCOL is s1ap, sbcap, bcch-dl-sch or
pcch. HEX may have spaces, colons, commas and 0x, in either case.

Without HEX it reads one message from each line of standard input and prints one
line for each: the value, or {"error": "..."}.`,
		Example: `  pwslab decode s1ap 002b000f000002006f00021112007000024010
  jq -r 'select(.protocol == "sbcap").hex // empty' events.jsonl | pwslab decode sbcap`,
		Args:              protocolFirst,
		ValidArgsFunction: completeProtocol(cobra.ShellCompDirectiveNoFileComp),
		RunE: func(cmd *cobra.Command, args []string) error {
			protocol, err := codec.ParseProtocol(args[0])
			if err != nil {
				return err
			}
			decode := func(text string) ([]byte, error) { return decodeHex(protocol, text, pretty) }
			if len(args) == 1 || len(args) == 2 && args[1] == "-" {
				return convertInput(cmd, lines, decode)
			}
			value, err := decode(strings.Join(args[1:], " ")) // pasted without quotes, hex is many arguments
			if err != nil {
				return err
			}
			return printLine(cmd.OutOrStdout(), value)
		},
	}
	cmd.Flags().BoolVar(&pretty, "pretty", false, "indent each value over several lines")
	return cmd
}

func decodeHex(protocol codec.Protocol, text string, pretty bool) ([]byte, error) {
	pdu, err := codec.ParseHex(text)
	if err != nil {
		return nil, err
	}
	value, err := codec.ToJSON(protocol, pdu)
	if err != nil {
		return nil, failure{err}
	}
	value = escapeControls(value)
	if !pretty {
		return value, nil
	}
	var indented bytes.Buffer
	err = json.Indent(&indented, value, "", "  ")
	return indented.Bytes(), err
}

// escapeControls keeps a peer's name from steering the terminal, with what JSON lets stand unescaped.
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

func protocolFirst(cmd *cobra.Command, args []string) error {
	if len(args) == 0 {
		return fmt.Errorf("%s needs a protocol: s1ap, sbcap, bcch-dl-sch or pcch", cmd.Name())
	}
	return nil
}

func completeProtocol(afterwards cobra.ShellCompDirective) cobra.CompletionFunc {
	return func(_ *cobra.Command, args []string, _ string) (names []cobra.Completion, _ cobra.ShellCompDirective) {
		if len(args) > 0 {
			return nil, afterwards
		}
		for _, p := range codec.Protocols() {
			names = append(names, string(p))
		}
		return names, cobra.ShellCompDirectiveNoFileComp
	}
}
