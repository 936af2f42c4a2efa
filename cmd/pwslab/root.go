package main

import (
	"fmt"
	"runtime/debug"
	"strings"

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
		newRunCommand(), newSweepCommand(), newAcceptCommand(),
		newMMECommand(), newENBCommand(), newCBCCommand(), newCtlCommand(),
		newListCommand(), newShowCommand(), newValidateCommand(), newSchemaCommand(), newCAPCommand(), newProfilesCommand(),
		newSpecCommand(),
		newDecodeCommand(),
		newEncodeCommand(),
		newCheckCommand(), newMutateCommand(), newExportCommand(),
		newReportCommand(), newConsoleCommand(),
	)
	explainArguments(root)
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

// explainArguments replaces cobra's count of arguments with their names and an example.
func explainArguments(parent *cobra.Command) {
	for _, cmd := range parent.Commands() {
		explainArguments(cmd)
		if check := cmd.Args; check != nil {
			cmd.Args = func(cmd *cobra.Command, args []string) error {
				err := check(cmd, args)
				if err == nil || !strings.Contains(err.Error(), "arg(s)") {
					return err
				}
				name, wanted, _ := strings.Cut(cmd.Use, " ")
				example, _, _ := strings.Cut(strings.TrimSpace(cmd.Example), "\n")
				return fmt.Errorf("%s takes %s and was given %q; for example: %s", name, wanted, args, example)
			}
		}
	}
}

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
