package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/service/client"
	"github.com/pwslab/pwslab/internal/service/daemon"
	"github.com/pwslab/pwslab/internal/service/remote"
	"github.com/pwslab/pwslab/internal/text/textfile"
)

// attachFlags are run's.
type attachFlags struct {
	labFlags
	on bool
}

func (f *attachFlags) add(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&f.on, "attach", false, "play against a running lab, found as ctl finds it")
	f.labFlags.add(cmd.Flags())
	cmd.MarkFlagsMutuallyExclusive("attach", "live")
	cmd.MarkFlagsMutuallyExclusive("attach", "allow-real-alerts") // that is for the daemons to allow
}

// stage returns where a scenario is played: nil for virtual time.
func (f *runFlags) stage(cmd *cobra.Command, s *model.Scenario) (daemon.Stager, error) {
	if f.attach.on {
		lab, err := f.attach.find(s.Network)
		if err != nil {
			return nil, err
		}
		stage, err := remote.Stage(cmd.Context(), lab, s)
		if errors.Is(err, client.ErrUnreachable) || errors.Is(err, client.ErrNoLab) {
			err = failure{err}
		}
		return stage, err
	}
	for _, name := range labFlagNames {
		if cmd.Flags().Changed(name) {
			return nil, fmt.Errorf("--%s tells where a running lab is; add --attach", name)
		}
	}
	stage, err := f.live.stage(s, cmd.ErrOrStderr())
	if stage == nil {
		return nil, err
	}
	return daemon.WithTraps(stage, func(err error) { fmt.Fprintln(cmd.ErrOrStderr(), textfile.Printable(err.Error())) }), nil
}
