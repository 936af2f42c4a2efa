package main

import (
	"github.com/spf13/cobra"

	"github.com/pwslab/pwslab/node"
)

func newCBCCommand() *cobra.Command {
	return (&daemonFlags{role: node.RoleCBC}).command(&cobra.Command{
		Use:   "cbc",
		Short: "Run a CBC as a daemon",
		Long: `Cbc keeps its links to the MMEs up until it is stopped, and takes warnings
through its control API. Without --config its MMEs form one pool, in the order given.`,
		Example: `  pwslab cbc --mme 192.0.2.10 --mme 192.0.2.11
  pwslab cbc --config lab.yaml --state state --out logs/cbc`,
	})
}
