package main

import (
	"runtime/debug"

	"github.com/spf13/cobra"
)

func newRootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "pwslab",
		Short: "An LTE public warning network: CBC, MMEs, eNBs and UEs",
		Long: `pwslab carries ETWS and CMAS warnings from a CBC to handsets, in real SBc-AP,
S1AP and RRC bytes, in virtual time or live over SCTP.

Exit status: 0 fine, 1 a verdict failed or an item was bad, 2 wrong input or usage.`,
		Example:       "  pwslab run etws-earthquake",
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.AddCommand(
		newRunCommand(),
		newMMECommand(), newENBCommand(), newCBCCommand(), newCtlCommand(),
		newListCommand(), newShowCommand(), newValidateCommand(), newSchemaCommand(), newCAPCommand(),
		newDecodeCommand(),
		newEncodeCommand(),
		newCheckCommand(), newMutateCommand(), newExportCommand(),
		newReportCommand(), newConsoleCommand(),
	)
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	for _, cmd := range root.Commands() {
		switch cmd.Name() {
		case "help":
			cmd.Example = "  pwslab help run"
		case "completion":
			cmd.Example = "  source <(pwslab completion bash)"
		}
	}
	return root
}

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
