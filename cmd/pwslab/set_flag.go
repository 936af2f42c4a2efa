package main

import (
	"github.com/spf13/cobra"

	"github.com/pwslab/pwslab/internal/scenario"
)

// setFlag holds the overrides of a command that reads scenarios.
type setFlag struct{ texts []string }

func (f *setFlag) add(cmd *cobra.Command) {
	cmd.Flags().StringArrayVar(&f.texts, "set", nil, "override a value of the scenario, as `PATH=VALUE`; may be repeated")
}

// find returns the scenarios that the arguments name, with the overrides.
func (f *setFlag) find(args []string) ([]scenario.Source, error) {
	overrides, err := scenario.ParseOverrides("--set", f.texts)
	if err != nil {
		return nil, err
	}
	sources, err := scenario.Find(args)
	for i := range sources {
		sources[i].Overrides = overrides
	}
	return sources, err
}
