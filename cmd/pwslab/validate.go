package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/pwslab/pwslab/internal/text/textfile"
)

func newValidateCommand() *cobra.Command {
	var set setFlag
	cmd := &cobra.Command{
		Use:   "validate FILE...",
		Short: "Check scenarios and networks without running them",
		Long: `Validate reads files, folders or built-in scenarios as run does. It reports the
first mistake of each as file:line:column, and then exits with status 2.`,
		Example:           "  pwslab validate mine.yaml scenarios/",
		Args:              cobra.MinimumNArgs(1),
		ValidArgsFunction: cobra.FixedCompletions([]cobra.Completion{"yaml", "yml"}, cobra.ShellCompDirectiveFilterFileExt),
		RunE: func(cmd *cobra.Command, args []string) error {
			var mistakes []error
			for _, arg := range args {
				sources, err := set.find([]string{arg})
				mistakes = append(mistakes, err)
				for _, source := range sources {
					notices, err := source.Validate()
					for _, notice := range notices {
						fmt.Fprintln(cmd.ErrOrStderr(), textfile.Printable(notice))
					}
					mistakes = append(mistakes, err)
					if err == nil {
						fmt.Fprintln(cmd.OutOrStdout(), textfile.Printable(source.Path)+": ok")
					}
				}
			}
			return errors.Join(mistakes...)
		},
	}
	set.add(cmd)
	return cmd
}
