package main

import (
	"github.com/spf13/cobra"

	"github.com/pwslab/pwslab/internal/scenario"
)

func newShowCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "show NAME",
		Short: "Print a built-in scenario's YAML",
		Long: `Show prints a built-in scenario, as a start for one of your own. The copy runs
in any folder: it holds its network, and names CAP messages and cell plans as
builtin:PATH. Show prints those too.`,
		Example: "  pwslab show etws-earthquake > mine.yaml",
		Args:    cobra.ExactArgs(1),
		ValidArgsFunction: func(_ *cobra.Command, args []string, _ string) (names []cobra.Completion, _ cobra.ShellCompDirective) {
			if len(args) == 0 {
				names = builtInNames()
			}
			return names, cobra.ShellCompDirectiveNoFileComp
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			data, err := scenario.ShowBuiltIn(args[0])
			if err != nil {
				return err
			}
			if _, err := cmd.OutOrStdout().Write(data); err != nil {
				return failure{err}
			}
			return nil
		},
	}
}

func builtInNames() (names []cobra.Completion) {
	for _, s := range scenario.BuiltIn() {
		names = append(names, s.Stem)
	}
	return names
}
