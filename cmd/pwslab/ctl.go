package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"time"
	"unicode"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/internal/service/client"
	"github.com/pwslab/pwslab/internal/service/daemon"
)

// labFlags tell where a running lab is.
type labFlags struct {
	where  client.Where
	config string
}

var labFlagNames = []string{"api", "state", "config", "token", "token-file"}

func (f *labFlags) add(flags *pflag.FlagSet) {
	flags.StringSliceVar(&f.where.APIs, "api", nil, "talk to the daemon at `HOST:PORT`; repeat it for several")
	flags.StringVar(&f.where.Folder, "state", "", "find the daemons and the token in the lab's state folder `DIR` (default lab-data)")
	flags.StringVar(&f.config, "config", "", "find the daemons by the control keys in this scenario or network `FILE`")
	flags.StringVar(&f.where.Token, "token", "", "use this `TOKEN`")
	flags.StringVar(&f.where.TokenFile, "token-file", "", "read the token from `FILE` (default token in the state folder)")
}

// find looks at the control keys of a network, unless --config names another. A flag outranks all variables of its kind.
func (f *labFlags) find(network *model.Network) (*client.Lab, error) {
	w, config := f.where, f.config
	if w.Token+w.TokenFile == "" {
		w.Token, w.TokenFile = os.Getenv("PWSLAB_TOKEN"), os.Getenv("PWSLAB_TOKEN_FILE")
	}
	if len(w.APIs) == 0 && w.Folder+config == "" {
		w.APIs, config = strings.Fields(strings.ReplaceAll(os.Getenv("PWSLAB_API"), ",", " ")), os.Getenv("PWSLAB_CONFIG")
	}
	if f.config == "" {
		w.Folder = cmp.Or(w.Folder, os.Getenv("PWSLAB_STATE"))
	}
	w.Network = network
	if config != "" && len(w.APIs) == 0 {
		var file daemon.Config
		if err := file.Load(config); err != nil {
			return nil, err
		}
		w.Network = file.Network
	}
	return client.Discover(w)
}

// ctl is what its subcommands share.
type ctl struct {
	labFlags
	json bool
	lab  *client.Lab
	out  io.Writer
}

func newCtlCommand() *cobra.Command {
	c := &ctl{}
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
	return cmd
}

// running finds the lab for a subcommand. What is not the user's mistake gives status 1.
func (c *ctl) running(f func(ctx context.Context, args []string) error) func(*cobra.Command, []string) error {
	return func(cmd *cobra.Command, args []string) (err error) {
		c.lab, err = c.find(nil)
		if err != nil {
			return err
		}
		defer c.lab.Close()
		c.out = cmd.OutOrStdout()
		err = f(cmd.Context(), args)
		p, refused := errors.AsType[*api.Problem](err)
		if errors.Is(err, client.ErrUnreachable) || errors.Is(err, client.ErrNoLab) ||
			refused && (p.Code == api.Down || p.Code == api.Unavailable || p.Code == api.TooMany) {
			return failure{err}
		}
		return err
	}
}

// printJSON escapes the controls that JSON lets through, since they can steer a terminal.
func printJSON[T any](w io.Writer, v T) error {
	text, err := json.MarshalIndent(v, "", "  ")
	if err != nil {
		return err
	}
	var b strings.Builder
	for _, r := range string(text) {
		if r > '~' && unicode.In(r, unicode.Cc, unicode.Bidi_Control) {
			fmt.Fprintf(&b, `\u%04x`, r)
		} else {
			b.WriteRune(r)
		}
	}
	_, err = fmt.Fprintln(w, b.String())
	return err
}

// A completer offers the words for one argument.
type completer func(*api.State) []string

// complete asks the lab for each argument's words. The last completer serves all further arguments.
func (c *ctl) complete(each ...completer) cobra.CompletionFunc {
	return func(_ *cobra.Command, args []string, _ string) (words []cobra.Completion, _ cobra.ShellCompDirective) {
		offer := each[min(len(args), len(each)-1)]
		if offer == nil {
			return nil, cobra.ShellCompDirectiveNoFileComp
		}
		words = offer(&api.State{})
		if lab, err := c.find(nil); err == nil && len(words) == 0 {
			ctx, cancel := context.WithTimeout(context.Background(), time.Second)
			defer cancel()
			answers, _ := states(ctx, lab, "", api.Page{}) // with no lab there is nothing to offer
			for _, a := range answers {
				if a.Err == nil {
					words = append(words, offer(a.Value)...)
				}
			}
		}
		return words, cobra.ShellCompDirectiveNoFileComp
	}
}

func fixed(words ...string) completer { return func(*api.State) []string { return words } }

func nodeNames(s *api.State) (names []string) {
	for _, n := range s.Nodes {
		names = append(names, string(n.Name))
	}
	return names
}

func cellNames(s *api.State) (names []string) {
	for _, c := range s.Cells {
		names = append(names, string(c.Name))
	}
	return names
}

func ueNames(s *api.State) (names []string) {
	for _, u := range s.UEs {
		names = append(names, string(u.Name))
	}
	return names
}

func allNames(s *api.State) []string {
	return append(append(nodeNames(s), cellNames(s)...), ueNames(s)...)
}

func warningNames(s *api.State) (names []string) {
	for _, n := range s.Nodes {
		for _, w := range n.Warnings {
			names = append(names, w.Name)
		}
	}
	return names
}
