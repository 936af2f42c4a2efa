package main

import (
	"fmt"
	"io"
	"text/tabwriter"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/pwslab/pwslab/internal/cap/profile"
	"github.com/pwslab/pwslab/internal/scenario"
	"github.com/pwslab/pwslab/internal/text/textfile"
)

func newProfilesCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "profiles [NAME]",
		Short: "List the country profiles, or print one",
		Long: `A profile says how a country turns CAP messages into warnings, and what handsets
there listen to. A network takes one with the key profile.

With a NAME, profiles prints that profile's file, which you can save and change.
NAME may also be the path of such a file, which is then checked.`,
		Example: `  pwslab profiles
  pwslab profiles de > mine.yaml`,
		Args:              cobra.MaximumNArgs(1),
		ValidArgsFunction: completeProfiles,
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 {
				return listProfiles(cmd.OutOrStdout())
			}
			_, data, err := scenario.LoadProfile(args[0])
			if err != nil {
				return err
			}
			text, err := textfile.Decode(data)
			if err != nil {
				return err
			}
			_, err = io.WriteString(cmd.OutOrStdout(), text)
			return err
		},
	}
}

func listProfiles(w io.Writer) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for _, code := range scenario.ProfileCodes() {
		country, _, err := scenario.LoadProfile(code)
		if err != nil {
			return err
		}
		fmt.Fprintf(table, "%s\t%s\n", code, country.Name)
	}
	return table.Flush()
}

var completeProfiles = cobra.FixedCompletions(scenario.ProfileCodes(), cobra.ShellCompDirectiveDefault)

func addProfileFlag(cmd *cobra.Command) {
	cmd.Flags().String("profile", "", "use the country profile of this `NAME`, or this file, in place of the network's")
	_ = cmd.RegisterFlagCompletionFunc("profile", completeProfiles) // the flag exists
}

// chosenProfile returns nil if the flag was not given.
func chosenProfile(flags *pflag.FlagSet) (*profile.Country, error) {
	if !flags.Changed("profile") {
		return nil, nil //nolint:nilnil // no profile is no error
	}
	country, _, err := scenario.LoadProfile(flags.Lookup("profile").Value.String())
	return country, err
}
