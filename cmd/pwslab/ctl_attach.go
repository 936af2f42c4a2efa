package main

import (
	"github.com/spf13/cobra"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/service/ctl"
	"github.com/pwslab/pwslab/node"
)

// attachCommands are the steps for a UE that attaches.
func (c *ctlFlags) attachCommands() []*cobra.Command {
	var (
		from                string
		emergency, reattach bool
	)
	mme := func() *node.Name {
		if from == "" {
			return nil
		}
		return new(node.Name(from))
	}
	command := func(name, short string, step func(ue node.Name) model.ActionSpec) *cobra.Command {
		return c.step(&cobra.Command{
			Use: name + " UE", Short: short, Example: "  pwslab ctl " + name + " ue-1",
			Args: cobra.ExactArgs(1), ValidArgsFunction: completeArgs(c.names(ctl.UENames)),
		}, func(args []string) (model.ActionSpec, error) { return step(node.Name(args[0])), nil })
	}
	connect := command("connect", "Have a UE ask for a connection, and keep it", func(ue node.Name) model.ActionSpec {
		return model.ActionSpec{Connect: &model.ConnectSpec{UE: ue, Emergency: emergency}}
	})
	connect.Flags().BoolVar(&emergency, "emergency", false, "a UE that is not registered makes an emergency attach")
	release := command("release", "Release a UE's connection", func(ue node.Name) model.ActionSpec {
		return model.ActionSpec{Release: &model.ReleaseSpec{UE: ue, From: mme()}}
	})
	release.Flags().StringVar(&from, "from", "", "this `MME` releases it, and not its eNB")
	page := command("page", "Have an MME page a UE", func(ue node.Name) model.ActionSpec {
		return model.ActionSpec{Page: &model.PageSpec{UE: ue, From: mme()}}
	})
	page.Flags().StringVar(&from, "from", "", "ask only this `MME`")
	detach := command("detach", "End a UE's registration", func(ue node.Name) model.ActionSpec {
		return model.ActionSpec{Detach: &model.DetachSpec{UE: ue, From: mme(), Reattach: reattach}}
	})
	detach.Flags().StringVar(&from, "from", "", "this `MME` detaches it, and not the UE itself")
	detach.Flags().BoolVar(&reattach, "reattach", false, "with --from: the UE is to attach again")
	return []*cobra.Command{connect, release, page, detach}
}
