package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/internal/service/client"
	"github.com/pwslab/pwslab/internal/service/ctl"
	"github.com/pwslab/pwslab/internal/signalling/ies"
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

type areaFlags struct {
	cells           []string
	tacs, eais      []string
	polygon, circle string
}

func (f *areaFlags) add(flags *pflag.FlagSet) {
	flags.StringSliceVar(&f.cells, "cells", nil, "only in the cells of these `NAMES`")
	flags.StringSliceVar(&f.tacs, "tacs", nil, "only in the tracking areas with these `CODES`")
	flags.StringSliceVar(&f.eais, "eais", nil, "only in the emergency areas with these `IDS`")
	flags.StringVar(&f.polygon, "polygon", "", "only in the cells that this `\"LAT,LON LAT,LON ...\"` touches")
	flags.StringVar(&f.circle, "circle", "", "only in the cells that this `\"LAT,LON KM\"` touches")
}

// spec is nil if no flag was given. An empty value is an error, since it would mean everywhere.
func (f *areaFlags) spec(flags *pflag.FlagSet) (area *api.AreaSpec, err error) {
	for _, name := range []string{"cells", "tacs", "eais", "polygon", "circle"} {
		if value := flags.Lookup(name).Value.String(); flags.Changed(name) && (value == "" || value == "[]") {
			return nil, fmt.Errorf("--%s is empty; leave it out to mean everywhere", name)
		} else if flags.Changed(name) {
			area = &api.AreaSpec{Polygon: f.polygon, Circle: f.circle, Cells: ies.Map(f.cells, func(s string) node.Name { return node.Name(s) })}
		}
	}
	if area != nil {
		area.TACs = ies.Map(f.tacs, func(s string) uint16 { return number[uint16]("tacs", s, &err) })
		area.EAIs = ies.Map(f.eais, func(s string) uint32 { return number[uint32]("eais", s, &err) })
	}
	return area, err
}

// number reads decimal or 0x as a scenario does: a leading zero does not make it octal.
func number[T uint16 | uint32](flag, text string, problem *error) T {
	digits, base := strings.ToLower(strings.TrimSpace(text)), 10
	if hex, ok := strings.CutPrefix(digits, "0x"); ok {
		digits, base = hex, 16
	}
	n, err := strconv.ParseUint(digits, base, 32)
	if err != nil || n > uint64(^T(0)) {
		*problem = fmt.Errorf("--%s: %q is not a number from 0 to %d", flag, text, ^T(0))
	}
	return T(n)
}

// warningFlags are the keys of a warning.
type warningFlags struct {
	orderFlags
	area areaFlags
	file string
	keys *pflag.FlagSet
}

func (f *warningFlags) add(cmd *cobra.Command) {
	f.keys = pflag.NewFlagSet("", pflag.ContinueOnError)
	f.keys.String("text", "", "show this `TEXT`")
	f.keys.String("language", "", "the text's language `TAG`, such as en")
	f.keys.String("type", "", "send an ETWS primary notification of this `TYPE`: earthquake, tsunami, earthquake_and_tsunami, test or other")
	f.keys.String("message-id", "", "the Message Identifier `N` (default that of --type, else 4396, public safety)")
	f.keys.String("serial", "", "the Serial Number `N` (default allocated)")
	f.keys.String("repeat", "", "the repetition `PERIOD` (default 10s)")
	f.keys.String("broadcasts", "", "broadcast it `N` times; 0 is until killed (default 1)")
	f.keys.Bool("concurrent", false, "send the text in SIB12 (default true, unless the identifier is an ETWS one)")
	f.keys.Bool("report", false, "have each cell confirm, and repeat to those that do not")
	f.area.add(f.keys)
	cmd.Flags().AddFlagSet(f.keys)
	cmd.Flags().StringVarP(&f.file, "file", "f", "", "read a warning's keys from this YAML or JSON `FILE`; - is standard input")
	f.orderFlags.add(cmd.Flags())
	_ = cmd.RegisterFlagCompletionFunc("type", cobra.FixedCompletions( // the flag exists
		[]cobra.Completion{"earthquake", "tsunami", "earthquake_and_tsunami", "test", "other"}, cobra.ShellCompDirectiveNoFileComp))
}

// read returns the file's keys or else the flags', or neither.
func (f *warningFlags) read() (file []byte, spec *api.WarningSpec, err error) {
	spec, given := &api.WarningSpec{}, ""
	spec.Area, err = f.area.spec(f.keys)
	texts := map[string]*string{"text": &spec.Text, "language": &spec.Language, "type": &spec.Type, "repeat": &spec.Repeat}
	numbers := map[string]**uint16{"message-id": &spec.MessageID, "serial": &spec.Serial, "broadcasts": &spec.Broadcasts}
	truths := map[string]**bool{"concurrent": &spec.Concurrent, "report": &spec.Report}
	f.keys.VisitAll(func(flag *pflag.Flag) {
		if !flag.Changed {
			return
		}
		given = flag.Name
		switch {
		case texts[given] != nil && flag.Value.String() == "":
			err = fmt.Errorf("--%s is empty", given)
		case texts[given] != nil:
			*texts[given] = flag.Value.String()
		case numbers[given] != nil:
			*numbers[given] = new(number[uint16](given, flag.Value.String(), &err))
		case truths[given] != nil:
			*truths[given] = new(flag.Value.String() == "true")
		}
	})
	switch {
	case !utf8.ValidString(spec.Text):
		return nil, nil, errors.New("--text is not UTF-8; set the terminal to UTF-8, or use --file")
	case given != "" && f.file != "":
		return nil, nil, fmt.Errorf("--%s cannot stand beside --file; put it in %s", given, f.file)
	case given != "":
		return nil, spec, err
	case f.file != "":
		file, err = readBody(f.file)
	}
	return file, nil, err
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
	const publicSafety = 4396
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
				if spec.MessageID == nil && spec.Type == "" {
					spec.MessageID = new(uint16(publicSafety))
				}
				keys = spec.JSON()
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
			} else if keys == nil && spec == nil {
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
