package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/internal/service/console"
	"github.com/pwslab/pwslab/internal/service/daemon"
)

func newConsoleCommand() *cobra.Command {
	var (
		o   console.Options
		lab labFlags
	)
	cmd := &cobra.Command{
		Use:   "console",
		Short: "Serve the live dashboard of a running lab",
		Long: `Console shows the lab's nodes, messages and handsets in a browser, sends warnings
and injects faults. It finds the daemons as ctl does, and waits for those that
have not started. It prints the link to open; GET /healthz tells that it is up.

The lab's token guards the console too. Without one it listens only on loopback.
Every flag is also a variable, such as PWSLAB_TOKEN_FILE for --token-file.`,
		Example: `  pwslab console
  pwslab console --api 127.0.0.1:8700,127.0.0.1:8710,127.0.0.1:8720
  pwslab console --state /data --token-file /data/token --listen :8780`,
		Args:              cobra.NoArgs,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if _, err := applySettings(cmd.Flags()); err != nil {
				return err
			}
			o.Lab = lab.where
			return serveConsole(cmd, o, lab.config)
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&o.Listen, "listen", console.DefaultAddress, "serve the page at `HOST:PORT`")
	flags.StringSliceVar(&o.Hosts, "advertise", nil, "browsers reach the page at `HOST:PORT`, such as a published port or a host name")
	lab.add(flags)
	return cmd
}

func serveConsole(cmd *cobra.Command, o console.Options, config string) error {
	if o.Lab.Token != "" && o.Lab.TokenFile != "" {
		return errors.New("both --token and --token-file are set; give one")
	}
	if err := api.CheckToken(o.Lab.Token); o.Lab.Token != "" && err != nil {
		return fmt.Errorf("--token: %w", err)
	}
	if config != "" {
		var cfg daemon.Config
		if err := cfg.Load(config); err != nil {
			return err
		}
		o.Lab.Network = cfg.Network
	}
	c, err := console.New(o)
	if err != nil {
		return fmt.Errorf("the console cannot start: %w", err)
	}
	fmt.Fprintln(cmd.OutOrStdout(), "The console is at", c.Link())
	if err := c.Serve(cmd.Context()); err != nil {
		return failure{err}
	}
	return nil
}
