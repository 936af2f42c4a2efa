package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/run/play"
	"github.com/pwslab/pwslab/internal/service/client"
	"github.com/pwslab/pwslab/internal/service/remote"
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

// check refuses the flags that find a lab, unless the run is attached.
func (f *attachFlags) check(cmd *cobra.Command) error {
	for _, name := range labFlagNames {
		if !f.on && cmd.Flags().Changed(name) {
			return fmt.Errorf("--%s tells where a running lab is; add --attach", name)
		}
	}
	return nil
}

// stage is the Attach of [assemble.Options].
func (f *attachFlags) stage(ctx context.Context, s *model.Scenario) (play.NewStage, error) {
	lab, err := f.find(s.Network)
	if err != nil {
		return nil, err
	}
	stage, err := remote.Stage(ctx, lab, s)
	if errors.Is(err, client.ErrUnreachable) || errors.Is(err, client.ErrNoLab) {
		err = failure{err}
	}
	return stage, err
}
