package main

import (
	"fmt"
	"io"
	"time"

	"github.com/spf13/cobra"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/run/live"
	"github.com/pwslab/pwslab/internal/run/play"
	"github.com/pwslab/pwslab/internal/sctp"
	"github.com/pwslab/pwslab/internal/service/assemble"
	"github.com/pwslab/pwslab/internal/text/textfile"
)

// linkFlags are those of everything that makes real associations.
type linkFlags struct {
	transport string
	deadPeer  time.Duration
	allowReal bool
}

func (f *linkFlags) add(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.transport, "transport", "", "carry SCTP on this `TRANSPORT`, whatever the network says: auto, kernel, raw or udp")
	flags.DurationVar(&f.deadPeer, "dead-peer", sctp.DefaultDeadPeer, "end an association whose peer is silent for this `TIME`")
	flags.BoolVar(&f.allowReal, "allow-real-alerts", false, "let warnings other than tests go to external equipment, which can reach real handsets (in some countries these show tests too)")
	_ = cmd.RegisterFlagCompletionFunc("transport", // the flag exists
		cobra.FixedCompletions([]cobra.Completion{"auto", "kernel", "raw", "udp"}, cobra.ShellCompDirectiveNoFileComp))
}

func (f *linkFlags) options() (o live.Options, err error) {
	o = live.Options{DeadPeer: f.deadPeer, AllowRealAlerts: f.allowReal}
	if f.deadPeer < sctp.MinDeadPeer {
		return o, fmt.Errorf("--dead-peer %v is too short; use at least %v", f.deadPeer, sctp.MinDeadPeer)
	}
	if f.transport != "" {
		o.Transport, err = sctp.ParseTransport(f.transport)
	}
	return o, err
}

// liveFlags are run's.
type liveFlags struct {
	linkFlags
	on      bool
	console consoleFlag
}

func (f *liveFlags) add(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&f.on, "live", false, "run on the wall clock, over real SCTP associations")
	f.linkFlags.add(cmd)
	f.console.add(cmd)
}

func (f *liveFlags) check(cmd *cobra.Command) error {
	for _, name := range []string{"transport", "dead-peer", "console"} {
		if !f.on && cmd.Flags().Changed(name) {
			return fmt.Errorf("--%s has no meaning in virtual time; add --live", name)
		}
	}
	_, err := f.options()
	return err
}

// configure makes a run live. Whoever attaches real equipment must see at once where to point it, so notices go to w.
func (f *liveFlags) configure(o *assemble.Options, w io.Writer) error {
	links, err := f.options()
	if err != nil {
		return err
	}
	links.Notice = func(line string) { fmt.Fprintln(w, textfile.Printable(line)) }
	o.Live = &links
	o.Console = func(s *model.Scenario, stage play.NewStage) play.NewStage { return f.console.around(stage, s, w) }
	return nil
}
