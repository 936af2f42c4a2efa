package main

import (
	"errors"
	"fmt"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/service/daemon"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// daemonFlags are those that mme, enb and cbc share.
type daemonFlags struct {
	linkFlags
	logs              rotationFlags
	role              node.Role
	config, node, out string
	plmn, shard       string
	udpPort           uint16
	quiet             bool
	tolerate          []string
	sketch            daemon.Sketch
	// configure, if set, applies the command's own flags.
	configure func(*daemon.Config) error
}

// sketchFlags describe a network, so they cannot be combined with --config.
var sketchFlags = []string{"plmn", "id", "tac"}

// command adds the shared flags and the action to a daemon's command.
func (f *daemonFlags) command(cmd *cobra.Command) *cobra.Command {
	cmd.Long += `

Every flag is also a variable, such as PWSLAB_DEAD_PEER for --dead-peer, and a
key in the --settings file. A flag outranks a variable, which outranks the file.`
	cmd.Args = cobra.NoArgs
	cmd.ValidArgsFunction = cobra.NoFileCompletions
	cmd.RunE = f.run
	flags := cmd.Flags()
	flags.StringVar(&f.config, "config", "", "take the network from this scenario or network `FILE`")
	flags.StringVar(&f.node, "node", "", "run the node or fleet of this `NAME`")
	flags.StringVar(&f.plmn, "plmn", "001-01", "the network's `MCC-MNC`, without --config")
	flags.StringVar(&f.out, "out", "", "add to the event log, the capture and the UEs' logs in `DIR`")
	flags.Uint16Var(&f.udpPort, "udp-port", 0, "the MME's UDP `PORT` on transport udp (default the network's, else 9899)")
	flags.BoolVarP(&f.quiet, "quiet", "q", false, "print no events")
	flags.StringSliceVar(&f.tolerate, "tolerate", nil,
		"log these `FAULTS` of peers and bear with them: "+strings.Join(model.Tolerated("").Choices(), ", ")+" (default the network's)")
	flags.String("settings", "", "read flags from this YAML `FILE`")
	if model.KindOf(f.role).Dials == node.RoleMME {
		flags.StringSliceVar(&f.sketch.MMEs, "mme", nil, "dial the MME at `[NAME=]HOST[:PORT]`; repeat it for a pool (default the network's, else this host)")
	}
	f.add(cmd)
	f.logs.add(flags)
	addProfileFlag(cmd)
	addControlFlags(flags)
	_ = cmd.RegisterFlagCompletionFunc("node", f.completeNodes) // the flag exists
	return cmd
}

func (f *daemonFlags) completeNodes(*cobra.Command, []string, string) ([]cobra.Completion, cobra.ShellCompDirective) {
	cfg := daemon.Config{Role: f.role}
	if f.config == "" || cfg.Load(f.config) != nil {
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	return cfg.Choices(), cobra.ShellCompDirectiveNoFileComp
}

func (f *daemonFlags) run(cmd *cobra.Command, _ []string) error {
	v, err := applySettings(cmd.Flags())
	if err != nil {
		return err
	}
	cfg := daemon.Config{Role: f.role, Out: f.out, Rotation: f.logs.rotation()}
	if !f.quiet {
		cfg.Terminal = cmd.OutOrStdout()
	}
	cfg.Links, err = f.options()
	if err != nil {
		return err
	}
	if cmd.Flags().Changed("udp-port") {
		cfg.Links.UDPPort = &f.udpPort
	}
	if err := f.network(cmd.Flags(), &cfg); err != nil {
		return err
	}
	if err := configureControl(v, &cfg); err != nil {
		return err
	}
	signal.Ignore(syscall.SIGPIPE) // a node outlives whatever reads its terminal
	hangUps := make(chan os.Signal, 1)
	signal.Notify(hangUps, syscall.SIGHUP)
	defer signal.Stop(hangUps)
	cfg.Reopen = hangUps
	if err := daemon.Run(cmd.Context(), cfg); err != nil {
		return failure{err}
	}
	return nil
}

func (f *daemonFlags) network(flags *pflag.FlagSet, cfg *daemon.Config) (err error) {
	cfg.Country, err = chosenProfile(flags)
	if err != nil {
		return err
	}
	if flags.Changed("shard") {
		cfg.Shard, err = model.ParseShard(f.shard)
		if err != nil {
			return fmt.Errorf("--shard: %w", err)
		}
		if f.config == "" {
			return errors.New("--shard runs a part of a network's fleets; name the network with --config")
		}
	}
	if f.config != "" {
		for _, name := range sketchFlags {
			if flags.Changed(name) {
				return fmt.Errorf("--%s is for a daemon without --config; set it in %s", name, f.config)
			}
		}
		err = cfg.Load(f.config)
	} else {
		f.sketch.PLMN, err = lte.ParsePLMN(f.plmn)
		if err == nil {
			f.sketch.Name = node.Name(f.node)
			err = cfg.Assume(f.sketch)
		}
	}
	if err != nil {
		return err
	}
	if err := errors.Join(cfg.Choose(f.node), cfg.Locate(f.sketch.MMEs)); err != nil {
		return err
	}
	if flags.Changed("tolerate") {
		if err := cfg.Tolerate(f.tolerate); err != nil {
			return err
		}
	}
	if f.configure == nil {
		return nil
	}
	return f.configure(cfg)
}
