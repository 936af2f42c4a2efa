package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/internal/service/client"
	"github.com/pwslab/pwslab/internal/service/ctl"
	"github.com/pwslab/pwslab/internal/text/textfile"
	"github.com/pwslab/pwslab/node"
)

// orderFlags are those of every order to a CBC.
type orderFlags struct {
	from string
	wait time.Duration
}

func (f *orderFlags) add(flags *pflag.FlagSet) {
	flags.StringVar(&f.from, "from", "", "go through this `NODE`: a CBC, or an MME to bypass the CBC (default cbc)")
	flags.DurationVar(&f.wait, "wait", time.Minute, "wait this `TIME` for the MMEs' responses; 0s for not at all")
}

func (f *orderFlags) via() client.Via {
	if f.wait <= 0 {
		return client.Via{From: node.Name(f.from), Wait: client.NoWait}
	}
	return client.Via{From: node.Name(f.from), Wait: f.wait}
}

func readBody(path string) (body []byte, err error) {
	const longest = 8 << 20
	if path == "-" {
		body, err = textfile.ReadAll(os.Stdin, longest)
	} else {
		body, err = textfile.ReadFile(path, longest)
	}
	if err == nil && len(bytes.TrimSpace(body)) == 0 {
		err = fmt.Errorf("%s is empty", path)
	}
	return body, err
}

func (c *ctlFlags) warnCommand() *cobra.Command {
	var f warningFlags
	cmd := &cobra.Command{
		Use:   "warn [NAME]",
		Short: "Start a warning",
		Long: `Warn starts the warning that the flags or a file describe, or else the one of that
name in the daemon's configuration. It waits for each pool's response: "accepted"
means that an MME took the warning, and says nothing yet of any cell.`,
		Example: `  pwslab ctl warn flood --text "Leave the valley now." --tacs 7 --broadcasts 0
  pwslab ctl warn --type earthquake
  pwslab ctl warn --file flood.yaml`,
		Args: cobra.MaximumNArgs(1), ValidArgsFunction: completeArgs(c.names(ctl.WarningNames)),
		RunE: c.withLab(func(ctx context.Context, remote *ctl.Remote, args []string) error {
			keys, spec, err := f.read()
			switch {
			case err != nil:
				return err
			case spec != nil:
				if spec.MessageID == nil && spec.Type == nil {
					spec.MessageID = new(uint16(cbs.PublicSafety))
				}
				keys = api.WarningBody(*spec)
			case keys == nil && len(args) == 0:
				return errors.New("say what to send: --text, --type, --file, or the name of a warning in the daemon's configuration")
			}
			return remote.Order(ctx, f.via(), f.file, func(to *client.Client, via client.Via) (*api.Reply, error) {
				return to.Warn(ctx, via, optionalArg(args), keys)
			})
		}),
	}
	f.add(cmd)
	return cmd
}

func (c *ctlFlags) updateCommand() *cobra.Command {
	var f warningFlags
	cmd := &cobra.Command{
		Use:     "update NAME",
		Short:   "Change a warning, by stop and start",
		Long:    "Update changes the keys that the flags give, or with --file the whole warning.",
		Example: `  pwslab ctl update flood --text "The water is falling."`,
		Args:    cobra.ExactArgs(1), ValidArgsFunction: completeArgs(c.names(ctl.WarningNames)),
		RunE: c.withLab(func(ctx context.Context, remote *ctl.Remote, args []string) error {
			keys, spec, err := f.read()
			if err != nil {
				return err
			}
			if keys == nil && spec == nil {
				return errors.New("say what to change, such as --text, --tacs or --repeat")
			}
			return remote.Order(ctx, f.via(), f.file, func(to *client.Client, via client.Via) (*api.Reply, error) {
				if spec != nil {
					return to.Update(ctx, via, args[0], *spec)
				}
				return to.Replace(ctx, via, args[0], keys)
			})
		}),
	}
	f.add(cmd)
	return cmd
}
