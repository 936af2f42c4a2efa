package main

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pwslab/pwslab/geo"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/scenario"
	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/internal/service/client"
	"github.com/pwslab/pwslab/internal/service/ctl"
	"github.com/pwslab/pwslab/node"
)

func (c *ctlFlags) killCommand() *cobra.Command {
	var (
		f orderFlags
		k api.Kill
	)
	cmd := &cobra.Command{
		Use:   "kill [NAME]",
		Short: "Stop a warning, everywhere or in a part of its area",
		Example: `  pwslab ctl kill flood
  pwslab ctl kill --all --tacs 7`,
		Args: cobra.MaximumNArgs(1), ValidArgsFunction: completeArgs(c.names(ctl.WarningNames)),
	}
	area := addAreaFlags(cmd)
	cmd.RunE = c.withLab(func(ctx context.Context, remote *ctl.Remote, args []string) (err error) {
		if name := optionalArg(args); name != "" {
			k.Warning = &name
		} else if !k.All {
			return errors.New("name the warning to stop, or give --all")
		}
		k.Area, err = area.spec()
		if err != nil {
			return err
		}
		return remote.Order(ctx, f.via(), "", func(to *client.Client, via client.Via) (*api.Reply, error) { return to.Kill(ctx, via, k) })
	})
	cmd.Flags().BoolVar(&k.All, "all", false, "stop every warning, those of other CBCs too")
	f.add(cmd.Flags())
	return cmd
}

func (c *ctlFlags) capCommand() *cobra.Command {
	var f orderFlags
	cmd := &cobra.Command{
		Use:     "cap FILE",
		Short:   "Hand a CAP message to the CBC",
		Long:    "Cap hands over an Alert, an Update or a Cancel; - is standard input. For a dry run see pwslab cap.",
		Example: "  pwslab ctl cap alert.xml",
		Args:    cobra.ExactArgs(1),
		RunE: c.withLab(func(ctx context.Context, remote *ctl.Remote, args []string) error {
			xml, err := readBody(args[0])
			if err != nil {
				return err
			}
			return remote.Order(ctx, f.via(), "", func(to *client.Client, via client.Via) (*api.Reply, error) {
				return to.CAP(ctx, via, filepath.Base(args[0]), xml)
			})
		}),
	}
	f.add(cmd.Flags())
	return cmd
}

// step makes a command carry out the step that its arguments describe.
func (c *ctlFlags) step(cmd *cobra.Command, of func(args []string) (model.ActionSpec, error)) *cobra.Command {
	cmd.RunE = c.withLab(func(ctx context.Context, remote *ctl.Remote, args []string) error {
		step, err := of(args)
		if err != nil {
			return err
		}
		return remote.Do(ctx, step)
	})
	return cmd
}

func targetOf(names []string) model.TargetSpec {
	if len(names) == 2 {
		return model.TargetSpec{Link: []node.Name{node.Name(names[0]), node.Name(names[1])}}
	}
	return model.TargetSpec{Node: new(node.Name(names[0]))}
}

func (c *ctlFlags) faultCommand() *cobra.Command {
	kinds := model.FaultKind("").Choices()
	cmd := &cobra.Command{
		Use:   "fault NODE [PEER] KIND",
		Short: "Make a node, a cell, a UE or a link misbehave until it is healed",
		Long:  "Fault takes two names for a link. The kinds are\n  " + strings.Join(kinds[:7], ", ") + "\nand the scheduling bugs\n  " + strings.Join(kinds[7:], ", "),
		Example: `  pwslab ctl fault mme-a silent
  pwslab ctl fault mme-a slow --delay 8s
  pwslab ctl fault enb-1 mme-a cut`,
		Args: cobra.RangeArgs(2, 3), ValidArgsFunction: completeArgs(c.names(subjectNames), fixedWords(kinds...), fixedWords(string(model.Cut), string(model.Slow))),
	}
	keys := newKeyFlags()
	keys.String("delay", "", "for slow: by this `TIME`")
	keys.String("cause", "", "for refuse: the cause's ASN.1 `NAME`")
	keys.String("ie", "", "for refuse at an MME: name this `IE` as not understood")
	keys.Float64("rate", 0, "for loss: the `SHARE` that is lost, from 0 to 1")
	cmd.Flags().AddFlagSet(keys.FlagSet)
	return c.step(cmd, func(args []string) (model.ActionSpec, error) {
		last := len(args) - 1
		fault := &model.FaultSpec{TargetSpec: targetOf(args[:last]), Kind: model.FaultKind(args[last])}
		for _, flag := range keys.given() {
			if text := flag.Value.String(); text != "" { // an empty flag counts as left out
				if err := scenario.Set(fault, flag.Name, text); err != nil {
					return model.ActionSpec{}, err
				}
			}
		}
		return model.ActionSpec{Fault: fault}, nil
	})
}

func (c *ctlFlags) healCommand() *cobra.Command {
	return c.step(&cobra.Command{
		Use:   "heal NODE [PEER]",
		Short: "End the faults of a node, a cell, a UE or a link",
		Example: `  pwslab ctl heal mme-a
  pwslab ctl heal enb-1 mme-a`,
		Args: cobra.RangeArgs(1, 2), ValidArgsFunction: completeArgs(c.names(subjectNames), c.names(ctl.NodeNames)),
	}, func(args []string) (model.ActionSpec, error) { return model.ActionSpec{Heal: new(targetOf(args))}, nil })
}

func (c *ctlFlags) restartCommand() *cobra.Command {
	return c.step(&cobra.Command{
		Use:     "restart NODE",
		Short:   "Make a node or a UE lose its state and come back",
		Long:    "Restart leaves the daemon's process running. A CBC with a state file keeps its warnings.",
		Example: "  pwslab ctl restart enb-1",
		Args:    cobra.ExactArgs(1), ValidArgsFunction: completeArgs(c.names(ctl.NodeNames | ctl.UENames)),
	}, func(args []string) (model.ActionSpec, error) {
		return model.ActionSpec{Restart: new(node.Name(args[0]))}, nil
	})
}

func (c *ctlFlags) moveCommand() *cobra.Command {
	var at []float64
	cmd := &cobra.Command{
		Use:     "move UE CELL",
		Short:   "Take a UE to a cell, in whichever daemon",
		Example: "  pwslab ctl move ue-1 cell-2 --at 35.65,139.77",
		Args:    cobra.ExactArgs(2), ValidArgsFunction: completeArgs(c.names(ctl.UENames), c.names(ctl.CellNames)),
	}
	cmd.Flags().Float64SliceVar(&at, "at", nil, "and to the position `LAT,LON`")
	return c.step(cmd, func(args []string) (model.ActionSpec, error) {
		m := &model.MoveSpec{UE: node.Name(args[0]), To: node.Name(args[1])}
		if len(at) == 2 {
			m.At = &geo.Point{Lat: at[0], Lon: at[1]}
			return model.ActionSpec{Move: m}, m.At.Validate()
		}
		if len(at) > 0 {
			return model.ActionSpec{}, errors.New("--at takes a latitude and a longitude, such as 35.65,139.77")
		}
		return model.ActionSpec{Move: m}, nil
	})
}

func (c *ctlFlags) powerCommand() *cobra.Command {
	return c.step(&cobra.Command{
		Use:     "power UE on|off",
		Short:   "Switch a UE on or off",
		Example: "  pwslab ctl power ue-1 off",
		Args:    cobra.ExactArgs(2), ValidArgsFunction: completeArgs(c.names(ctl.UENames), fixedWords("on", "off")),
	}, func(args []string) (model.ActionSpec, error) {
		switch strings.ToLower(args[1]) {
		case "on":
			return model.ActionSpec{PowerOn: new(node.Name(args[0]))}, nil
		case "off":
			return model.ActionSpec{PowerOff: new(node.Name(args[0]))}, nil
		}
		return model.ActionSpec{}, fmt.Errorf("%q is neither on nor off; write the UE first, as in: power ue-1 off", args[1])
	})
}
