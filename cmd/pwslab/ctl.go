package main

import (
	"cmp"
	"context"
	"errors"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/service/client"
	"github.com/pwslab/pwslab/internal/service/ctl"
	"github.com/pwslab/pwslab/internal/service/daemon"
)

// labFlags tell where a running lab is.
type labFlags struct {
	where  client.Where
	config string
}

var labFlagNames = []string{"api", "state", "config", "token", "token-file"}

func (f *labFlags) add(flags *pflag.FlagSet) {
	flags.StringSliceVar(&f.where.APIs, "api", nil, "talk to the daemon at `HOST:PORT`; repeat it for several, or give a range such as enb-{1..4}:8720")
	flags.StringVar(&f.where.Folder, "state", "", "find the daemons and the token in the lab's state folder `DIR` (default lab-data)")
	flags.StringVar(&f.config, "config", "", "find the daemons by the control keys in this scenario or network `FILE`")
	flags.StringVar(&f.where.Token, "token", "", "use this `TOKEN`")
	flags.StringVar(&f.where.TokenFile, "token-file", "", "read the token from `FILE` (default token in the state folder)")
}

// find returns the lab. It takes the control keys from network, unless --config names another.
// A flag outranks every variable that serves the same purpose.
func (f *labFlags) find(network *model.Network) (*client.Lab, error) {
	where := f.where
	where.Network = network
	config := f.config
	if where.Token == "" && where.TokenFile == "" {
		where.Token = os.Getenv("PWSLAB_TOKEN")
		where.TokenFile = os.Getenv("PWSLAB_TOKEN_FILE")
	}
	if len(where.APIs) == 0 && where.Folder == "" && config == "" {
		where.APIs = strings.Fields(strings.ReplaceAll(os.Getenv("PWSLAB_API"), ",", " "))
		config = os.Getenv("PWSLAB_CONFIG")
	}
	if f.config == "" {
		where.Folder = cmp.Or(where.Folder, os.Getenv("PWSLAB_STATE"))
	}
	if config != "" && len(where.APIs) == 0 {
		var file daemon.Config
		if err := file.Load(config); err != nil {
			return nil, err
		}
		where.Network = file.Network
	}
	return client.Discover(where)
}

// ctlFlags are those that the subcommands of ctl share.
type ctlFlags struct {
	labFlags
	json bool
}

func newCtlCommand() *cobra.Command {
	c := &ctlFlags{}
	cmd := &cobra.Command{
		Use:   "ctl",
		Short: "Steer a running lab: warn, kill, inject faults, read state",
		Long: `Ctl takes each order to the daemon that runs its subject. It finds the daemons
by --api, or by the addresses that they leave in the state folder, or by the
control keys of --config, or else at the default ports of this host.

Those flags are also variables, such as PWSLAB_STATE.`,
		Example: `  pwslab ctl status
  pwslab ctl warn --text "Leave the valley now."
  pwslab ctl fault mme-a silent`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
	}
	c.add(cmd.PersistentFlags())
	cmd.PersistentFlags().BoolVar(&c.json, "json", false, "print JSON")
	cmd.AddCommand(
		c.statusCommand(), c.healthCommand(), c.eventsCommand(),
		c.warnCommand(), c.updateCommand(), c.killCommand(), c.capCommand(),
		c.faultCommand(), c.healCommand(), c.restartCommand(), c.moveCommand(), c.powerCommand(),
	)
	cmd.AddCommand(c.attachCommands()...)
	return cmd
}

// withLab finds the lab before a subcommand runs, and gives its error the right exit status.
func (c *ctlFlags) withLab(run func(ctx context.Context, remote *ctl.Remote, args []string) error) func(*cobra.Command, []string) error {
	return func(cmd *cobra.Command, args []string) error {
		lab, err := c.find(nil)
		if err != nil {
			return err
		}
		defer lab.Close()
		err = run(cmd.Context(), &ctl.Remote{Lab: lab, Out: cmd.OutOrStdout(), Err: cmd.ErrOrStderr(), JSON: c.json}, args)
		switch {
		case errors.Is(err, ctl.ErrFailed):
			return errFailed
		case ctl.LabAtFault(err):
			return failure{err}
		}
		return err
	}
}

// optionalArg returns the first argument, or "" if there is none.
func optionalArg(args []string) string {
	if len(args) == 0 {
		return ""
	}
	return args[0]
}

// A completer lists the words that a shell offers for one argument.
type completer func(context.Context) []string

// completeArgs has one completer for each argument, and offers nothing for further ones.
func completeArgs(each ...completer) cobra.CompletionFunc {
	return func(cmd *cobra.Command, args []string, _ string) ([]cobra.Completion, cobra.ShellCompDirective) {
		if len(args) >= len(each) {
			return nil, cobra.ShellCompDirectiveNoFileComp
		}
		return each[len(args)](cmd.Context()), cobra.ShellCompDirectiveNoFileComp
	}
}

func fixedWords(words ...string) completer { return func(context.Context) []string { return words } }

// subjectNames are the names that a fault or an event can be about.
const subjectNames = ctl.NodeNames | ctl.CellNames | ctl.UENames

// names asks the lab for the words.
func (c *ctlFlags) names(sorts ctl.Names) completer {
	return func(ctx context.Context) []string {
		lab, err := c.find(nil)
		if err != nil {
			return nil
		}
		defer lab.Close()
		return sorts.In(ctx, lab)
	}
}
