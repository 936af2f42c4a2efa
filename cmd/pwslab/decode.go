package main

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pwslab/pwslab/internal/asn1/codec"
	"github.com/pwslab/pwslab/internal/asn1/convert"
)

func newDecodeCommand() *cobra.Command {
	var pretty bool
	cmd := &cobra.Command{
		Use:   "decode PROTOCOL [HEX]",
		Short: "Turn a message's bytes into JSON",
		Long: `Decode prints a message as JSON. PROTOCOL is s1ap, sbcap, nas, or a channel of
RRC: bcch-dl-sch, pcch, ul-ccch, dl-ccch, ul-dcch or dl-dcch.
HEX may have spaces, colons, commas and 0x, in either case. Of a faulty message
it prints what it could read, and then the error.

Without HEX it reads one message from each line of standard input and prints one
line for each: the value, or {"error": "..."}. A dump with offsets (od -tx1,
xxd, hexdump -C, tcpdump, Wireshark) or a C array counts as one message.`,
		Example: `  pwslab decode s1ap 002b000f000002006f00021112007000024010
  jq -r 'select(.protocol == "sbcap").hex // empty' events.jsonl | pwslab decode sbcap`,
		Args:              protocolFirst,
		ValidArgsFunction: completeProtocol(cobra.ShellCompDirectiveNoFileComp),
		RunE: func(cmd *cobra.Command, args []string) error {
			protocol, err := codec.ParseProtocol(args[0])
			if err != nil {
				return err
			}
			decode := convert.Decoder(protocol, pretty)
			if len(args) == 1 || len(args) == 2 && args[1] == "-" {
				return convertItems(cmd, convert.HexLines(cmd.InOrStdin()), decode)
			}
			value, err := decode(strings.Join(args[1:], " ")) // pasted without quotes, hex is many arguments
			if faulty, ok := errors.AsType[convert.MessageError](err); ok {
				if faulty.Partial != nil {
					_, _ = fmt.Fprintf(cmd.OutOrStdout(), "%s\n", faulty.Partial) // the message's fault is the one to report
				}
				return failure{err}
			}
			if err != nil {
				return err
			}
			if _, err := fmt.Fprintf(cmd.OutOrStdout(), "%s\n", value); err != nil {
				return failure{err}
			}
			return nil
		},
	}
	cmd.Flags().BoolVar(&pretty, "pretty", false, "indent each value over several lines")
	return cmd
}

// convertItems prints a result for each item, and gives each kind of error its exit status.
func convertItems(cmd *cobra.Command, items convert.Items, each convert.Func) error {
	done := make(chan error, 1)
	go func() { done <- convert.All(cmd.OutOrStdout(), items, each) }()
	var err error
	select {
	case err = <-done:
	case <-cmd.Context().Done(): // a read from a terminal cannot be cancelled
		err = context.Cause(cmd.Context())
	}
	switch {
	case err == nil:
		return nil
	case errors.Is(err, convert.ErrBadItem):
		return errFailed
	case errors.As(err, &convert.InputError{}):
		return fmt.Errorf("standard input: %w", err)
	}
	return failure{err}
}

func protocolFirst(cmd *cobra.Command, args []string) error {
	if len(args) == 0 {
		return fmt.Errorf("%s needs a protocol: s1ap, sbcap, nas, bcch-dl-sch, pcch, ul-ccch, dl-ccch, ul-dcch or dl-dcch", cmd.Name())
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
