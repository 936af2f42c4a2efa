package main

import (
	"encoding/json"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pwslab/pwslab/internal/check/mutate"
	"github.com/pwslab/pwslab/node"
)

func newMutateCommand() *cobra.Command {
	var (
		input      logFlags
		fault, out string
		seed       uint64
		asJSON     bool
		kinds      []string
	)
	for _, kind := range mutate.Kinds() {
		kinds = append(kinds, string(kind))
	}
	cmd := &cobra.Command{
		Use:   "mutate LOG --fault KIND",
		Short: "Put a known fault into a log",
		Long: `Mutate writes a copy of a correct log with one fault in it, as JSON Lines, and
says on stderr what it changed. The seed picks the UE and the place. Faults:

  ` + strings.Join(kinds, "\n  "),
		Example:           "  pwslab mutate out/etws-earthquake/events.jsonl --fault lost_segment --seed 7 | pwslab check -",
		Args:              cobra.ExactArgs(1),
		ValidArgsFunction: completeLog,
		RunE: func(cmd *cobra.Command, args []string) error {
			if fault == "" {
				return fmt.Errorf("give --fault with one of %s", strings.Join(kinds, ", "))
			}
			kind, err := mutate.ParseKind(fault)
			if err != nil {
				return err
			}
			log, err := input.open(cmd, args[0])
			if err != nil {
				return err
			}
			defer log.Close()
			entries, err := log.All()
			printLogNotes(cmd, log.Notes...)
			if err != nil {
				return err
			}
			mutant, err := mutate.Apply(entries, kind, node.Name(input.ue), seed)
			if err != nil {
				return fmt.Errorf("%s: %w", log.Name, err)
			}
			if err := writeLog(cmd, log, out, mutant.Write); err != nil {
				return err
			}
			if asJSON {
				return json.NewEncoder(cmd.ErrOrStderr()).Encode(mutant)
			}
			for _, c := range mutant.Changes {
				printLogNotes(cmd, fmt.Sprintf("%s: %s of %s: %s", log.Place(c.Line), kind, mutant.UE, c.What))
			}
			return nil
		},
	}
	input.add(cmd, "change this UE's events")
	cmd.Flags().StringVar(&fault, "fault", "", "the kind of fault")
	cmd.Flags().Uint64Var(&seed, "seed", 1, "the same seed gives the same log")
	cmd.Flags().StringVarP(&out, "out", "o", "", "write to this file instead of stdout")
	cmd.Flags().BoolVar(&asJSON, "json", false, "say what was changed as JSON")
	completeLogFlag(cmd, "fault", kinds...)
	return cmd
}
