package main

import (
	"github.com/spf13/cobra"

	"github.com/pwslab/pwslab/internal/scenario"
)

func newListCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "list",
		Short: "List the built-in scenarios",
		Long: `List prints a line for each built-in scenario: the name that run and show take,
its folder, and its title. A folder's name runs all that is in it.`,
		Example:           "  pwslab list",
		Args:              cobra.NoArgs,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return scenario.ListBuiltIn(cmd.OutOrStdout())
		},
	}
}
