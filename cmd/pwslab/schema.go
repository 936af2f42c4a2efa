package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/pwslab/pwslab/internal/scenario"
)

func newSchemaCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "schema",
		Short: "Print the JSON Schema of scenario files, for editors",
		Long: `Schema prints a JSON Schema with which editors complete and check scenario and
network files. Name it in a file's first line:

  # yaml-language-server: $schema=pwslab.schema.json`,
		Example:           "  pwslab schema > pwslab.schema.json",
		Args:              cobra.NoArgs,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, _ []string) error {
			text, err := scenario.JSONSchema()
			if err == nil {
				_, err = fmt.Fprintf(cmd.OutOrStdout(), "%s\n", text)
			}
			if err != nil {
				return failure{err}
			}
			return nil
		},
	}
}
