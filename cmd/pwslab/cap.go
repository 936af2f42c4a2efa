package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/pwslab/pwslab/internal/cap"
	"github.com/pwslab/pwslab/internal/cap/orders"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/scenario"
	"github.com/pwslab/pwslab/internal/text/textfile"
)

func newCAPCommand() *cobra.Command {
	var networkFile string
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "cap FILE",
		Short: "Show what a CAP message would broadcast, and why",
		Long: `Cap is a dry run of a Common Alerting Protocol message; FILE may be - for stdin.
Times count from when the message was sent. Without a network, areas are not judged.

Refusals go to stderr with their cause, and give status 1. With --json, stdout is
an array with an object for each warning that would go out.`,
		Example:           "  pwslab cap alert.xml --network coast.yaml\n  pwslab cap alert.xml --profile de",
		Args:              cobra.ExactArgs(1),
		ValidArgsFunction: cobra.FixedCompletions(nil, cobra.ShellCompDirectiveDefault),
		RunE: func(cmd *cobra.Command, args []string) error {
			planned, err := planCAP(cmd, args[0], networkFile)
			if err != nil {
				return err
			}
			write := planned.WriteText
			if asJSON {
				write = planned.WriteJSON
			}
			if err := write(cmd.OutOrStdout()); err != nil {
				return failure{err}
			}
			for _, note := range planned.Notes {
				fmt.Fprintln(cmd.ErrOrStderr(), textfile.Printable(args[0]+": "+note))
			}
			for _, r := range planned.Refusals {
				fmt.Fprintln(cmd.ErrOrStderr(), textfile.Printable(r.String()))
			}
			if len(planned.Refusals) > 0 {
				return errFailed
			}
			return nil
		},
	}
	cmd.Flags().StringVar(&networkFile, "network", "", "scenario or network `FILE` whose cells and CAP settings apply")
	addProfileFlag(cmd)
	cmd.Flags().BoolVar(&asJSON, "json", false, "print JSON")
	_ = cmd.MarkFlagFilename("network", "yaml", "yml") // the flag exists
	return cmd
}

func planCAP(cmd *cobra.Command, file, networkFile string) (planned *orders.Orders, err error) {
	source := scenario.File(networkFile)
	source.Country, err = chosenProfile(cmd.Flags())
	if err != nil {
		return nil, err
	}
	var network *model.Network
	if cmd.Flags().Changed("network") {
		network, err = source.LoadNetwork()
		if err != nil {
			return nil, err
		}
		for _, notice := range network.Notices {
			fmt.Fprintln(cmd.ErrOrStderr(), textfile.Printable(notice))
		}
	}
	var xml []byte
	if file == "-" {
		xml, err = textfile.ReadAll(cmd.InOrStdin(), cap.MaxSize)
	} else {
		xml, err = textfile.ReadFile(file, cap.MaxSize)
	}
	if err != nil {
		return nil, err
	}
	if network == nil && source.Country != nil {
		planned, err = orders.Preview(xml, source.Country.CAP)
	} else {
		planned, err = orders.Plan(xml, network, nil)
	}
	if _, located := errors.AsType[*cap.ParseError](err); located {
		err = fmt.Errorf("%s:%w", file, err)
	}
	return planned, err
}
