package main

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/internal/service/ctl"
	"github.com/pwslab/pwslab/node"
)

func (c *ctlFlags) statusCommand() *cobra.Command {
	var (
		page    api.Page
		warning string
	)
	cmd := &cobra.Command{
		Use:   "status [NAME]",
		Short: "Show the nodes, warnings, cells and UEs",
		Long:  "Status shows the lab, or one node, cell or UE. Its exit status is 1 if a daemon cannot be reached.",
		Example: `  pwslab ctl status
  pwslab ctl status enb-1 --json
  pwslab ctl status --warning flood`,
		Args: cobra.MaximumNArgs(1), ValidArgsFunction: completeArgs(c.names(subjectNames)),
		RunE: c.withLab(func(ctx context.Context, remote *ctl.Remote, args []string) error {
			if page.Limit < 1 || page.Offset < 0 {
				return errors.New("--limit is at least 1, and --offset at least 0")
			}
			name := node.Name(optionalArg(args))
			if warning != "" {
				return remote.Warning(ctx, name, warning, page)
			}
			return remote.Status(ctx, name, page)
		}),
	}
	cmd.Flags().IntVar(&page.Limit, "limit", 20, "list at most `N` of each kind for each daemon")
	cmd.Flags().IntVar(&page.Offset, "offset", 0, "skip the first `N` of each kind")
	cmd.Flags().StringVar(&warning, "warning", "", "show the CBC's warning of this `NAME`, cell by cell")
	_ = cmd.RegisterFlagCompletionFunc("warning", func(cmd *cobra.Command, _ []string, _ string) ([]cobra.Completion, cobra.ShellCompDirective) {
		return c.names(ctl.WarningNames)(cmd.Context()), cobra.ShellCompDirectiveNoFileComp
	}) // the flag exists
	return cmd
}

func (c *ctlFlags) healthCommand() *cobra.Command {
	var ready bool
	cmd := &cobra.Command{
		Use:   "health [NAME]",
		Short: "Exit with 0 if the daemons answer, or else with 1",
		Long:  "Health asks every daemon, or the one that runs a node. It serves as a container's healthcheck.",
		Example: `  pwslab ctl health --ready
  pwslab ctl health --api :8700`,
		Args: cobra.MaximumNArgs(1), ValidArgsFunction: completeArgs(c.names(ctl.NodeNames)),
		RunE: c.withLab(func(ctx context.Context, remote *ctl.Remote, args []string) error {
			if err := remote.Narrow(ctx, node.Name(optionalArg(args))); err != nil {
				return failure{err}
			}
			return remote.Health(ctx, ready)
		}),
	}
	cmd.Flags().BoolVar(&ready, "ready", false, "also ask that their nodes and links are up")
	return cmd
}

func (c *ctlFlags) eventsCommand() *cobra.Command {
	var options ctl.EventOptions
	cmd := &cobra.Command{
		Use:   "events [NAME]",
		Short: "Print the daemons' recent events, or follow them",
		Long: `Events prints what the daemons still have in memory, in the order of their clocks,
or only the events of one node, cell or UE. With --json each is a line of an event log.`,
		Example: `  pwslab ctl events --follow
  pwslab ctl events ue-1 --radio`,
		Args: cobra.MaximumNArgs(1), ValidArgsFunction: completeArgs(c.names(subjectNames)),
		RunE: c.withLab(func(ctx context.Context, remote *ctl.Remote, args []string) error {
			options.Only = node.Name(optionalArg(args))
			return remote.Events(ctx, options)
		}),
	}
	cmd.Flags().BoolVarP(&options.Follow, "follow", "f", false, "print new events as they come, until interrupted")
	cmd.Flags().BoolVar(&options.Backlog, "backlog", false, "with --follow: print the recent ones first")
	cmd.Flags().BoolVar(&options.Radio, "radio", false, "add each paging and SIB that a UE reads, and each message of its signalling; --json always has them")
	return cmd
}
