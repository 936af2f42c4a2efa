package main

import (
	"github.com/spf13/cobra"

	"github.com/pwslab/pwslab/node"
)

func newENBCommand() *cobra.Command {
	f := &daemonFlags{role: node.RoleENB}
	cmd := f.command(&cobra.Command{
		Use:   "enb",
		Short: "Run an eNB or a fleet, with its UEs, as a daemon",
		Long: `Enb keeps its links to the MMEs up and broadcasts their warnings until it is
stopped. Without --node it runs every eNB of the network. Without --config it is
enb-ID, with the cell cell-ID and the UE ue-ID.

With --shard, several daemons share the eNBs of a network, or of the fleet that
--node names. Each builds and runs only its own.`,
		Example: `  pwslab enb --mme 192.0.2.10 --id 2
  pwslab enb --config lab.yaml --node enb-1 --out logs/enb-1
  pwslab enb --config country.yaml --shard 2/4`,
	})
	cmd.Flags().Uint32Var(&f.sketch.ID, "id", 1, "the macro eNB `ID`, without --config; each eNB of an MME needs its own")
	cmd.Flags().Uint16Var(&f.sketch.TAC, "tac", 1, "the cell's tracking area `CODE`, without --config")
	cmd.Flags().StringVar(&f.shard, "shard", "", "run only part `I/N` of the eNBs: the I-th of N, from 1")
	return cmd
}
