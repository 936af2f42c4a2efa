package main

import (
	"github.com/spf13/cobra"

	"github.com/pwslab/pwslab/internal/asn1/codec"
	"github.com/pwslab/pwslab/internal/asn1/convert"
)

func newEncodeCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "encode PROTOCOL [FILE]",
		Short: "Turn JSON into a message's bytes",
		Long: `Encode prints the hex of each X.697 JSON value in FILE, however it is laid out.
PROTOCOL is s1ap, sbcap, nas, or a channel of RRC: bcch-dl-sch, pcch, ul-ccch,
dl-ccch, ul-dcch or dl-dcch.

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
			encode := convert.Encoder(protocol)
			if len(args) == 1 || args[1] == "-" {
				return convertItems(cmd, convert.JSONLines(cmd.InOrStdin()), encode)
			}
			values, err := convert.JSONFile(args[1])
			if err != nil {
				return err
			}
			return convertItems(cmd, values, encode)
		},
	}
}
