package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"unicode/utf8"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/scenario"
	"github.com/pwslab/pwslab/internal/text/spelling"
)

// keyFlags are flags that each set the key of the same name in a spec, such as
// --message-id for message_id. Their text is read as a scenario's would be.
type keyFlags struct {
	*pflag.FlagSet
	largest map[string]uint64 // of the flags that take numbers
}

func newKeyFlags() keyFlags {
	return keyFlags{pflag.NewFlagSet("", pflag.ContinueOnError), map[string]uint64{}}
}

func (k keyFlags) number(name, usage string) {
	k.String(name, "", usage)
	k.largest[name] = math.MaxUint16
}

func (k keyFlags) numbers(name string, largest uint64, usage string) {
	k.StringSlice(name, nil, usage)
	k.largest[name] = largest
}

// given lists the flags that were typed, in alphabetical order.
func (k keyFlags) given() (flags []*pflag.Flag) {
	k.VisitAll(func(flag *pflag.Flag) {
		if flag.Changed {
			flags = append(flags, flag)
		}
	})
	return flags
}

// fillSpec sets the keys whose flags were typed. The hint ends the error about an empty flag.
func fillSpec[T any](spec *T, k keyFlags, hint string) error {
	for _, flag := range k.given() {
		texts := []string{flag.Value.String()}
		if list, ok := flag.Value.(pflag.SliceValue); ok {
			texts = list.GetSlice()
		}
		if len(texts) == 0 || len(texts) == 1 && texts[0] == "" {
			return fmt.Errorf("--%s is empty%s", flag.Name, hint)
		}
		for _, text := range texts {
			if err := k.checkNumber(flag.Name, text); err != nil {
				return err
			}
			if err := scenario.Set(spec, flag.Name, text); err != nil {
				return err
			}
		}
	}
	return nil
}

// checkNumber names the flag in its error, where the spec's reader would name the key.
func (k keyFlags) checkNumber(name, text string) error {
	largest, isNumber := k.largest[name]
	if n, err := spelling.ParseUint(text); isNumber && (err != nil || n > largest) {
		return fmt.Errorf("--%s: %q is not a number from 0 to %d", name, text, largest)
	}
	return nil
}

// areaFlags are the keys of a [model.AreaSpec].
type areaFlags struct {
	keyFlags
	geoJSON *geoJSONFlags
	notes   func() io.Writer
}

func addAreaFlags(cmd *cobra.Command) areaFlags {
	k := newKeyFlags()
	k.StringSlice("cells", nil, "only in the cells of these `NAMES`")
	k.numbers("tacs", math.MaxUint16, "only in the tracking areas with these `CODES`")
	k.numbers("eais", math.MaxUint32, "only in the emergency areas with these `IDS`")
	k.String("polygon", "", "only in the cells that this `\"LAT,LON LAT,LON ...\"` touches")
	k.String("circle", "", "only in the cells that this `\"LAT,LON KM\"` touches")
	cmd.Flags().AddFlagSet(k.FlagSet)
	return areaFlags{k, addGeoJSONFlags(cmd.Flags()), cmd.ErrOrStderr}
}

// spec returns nil if no flag was typed. An empty flag is an error, since it would mean everywhere.
func (f areaFlags) spec() (*model.AreaSpec, error) {
	shapes, err := f.geoJSON.read(f.notes())
	if err != nil || shapes == nil && len(f.given()) == 0 {
		return nil, err
	}
	area := &model.AreaSpec{GeoJSON: shapes}
	return area, fillSpec(area, f.keyFlags, "; leave it out to mean everywhere")
}

// warningFlags describe a warning, key by key or in a file.
type warningFlags struct {
	orderFlags
	keys keyFlags
	area areaFlags
	file string
}

func (f *warningFlags) add(cmd *cobra.Command) {
	f.keys = newKeyFlags()
	f.keys.String("text", "", "show this `TEXT`")
	f.keys.String("language", "", "the text's language `TAG`, such as en")
	f.keys.String("type", "", "send an ETWS primary notification of this `TYPE`: earthquake, tsunami, earthquake_and_tsunami, test or other")
	f.keys.number("message-id", "the Message Identifier `N` (default that of --type, else 4396, public safety)")
	f.keys.number("serial", "the Serial Number `N` (default allocated)")
	f.keys.String("repeat", "", "the repetition `PERIOD` (default 10s)")
	f.keys.number("broadcasts", "broadcast it `N` times; 0 is until killed (default 1)")
	f.keys.String("max-wait", "", "let a UE wait this `TIME` for its position, with --polygon or --circle")
	f.keys.Bool("concurrent", false, "send the text in SIB12 (default true, unless the identifier is an ETWS one)")
	f.keys.Bool("report", false, "have each cell confirm, and repeat to those that do not")
	cmd.Flags().AddFlagSet(f.keys.FlagSet)
	f.area = addAreaFlags(cmd)
	cmd.Flags().StringVarP(&f.file, "file", "f", "", "read a warning's keys from this YAML or JSON `FILE`; - is standard input")
	f.orderFlags.add(cmd.Flags())
	types := cobra.FixedCompletions(model.WarningKind("").Choices(), cobra.ShellCompDirectiveNoFileComp)
	_ = cmd.RegisterFlagCompletionFunc("type", types) // the flag exists
}

// read returns the content of --file, or the spec that the other flags give, or neither.
func (f *warningFlags) read() (file []byte, spec *model.WarningSpec, err error) {
	given := slices.Concat(f.keys.given(), f.area.given(), f.area.geoJSON.given())
	switch {
	case !utf8.ValidString(f.keys.Lookup("text").Value.String()):
		return nil, nil, errors.New("--text is not UTF-8; set the terminal to UTF-8, or use --file")
	case len(given) > 0 && f.file != "":
		last := slices.MaxFunc(given, func(a, b *pflag.Flag) int { return cmp.Compare(a.Name, b.Name) })
		return nil, nil, fmt.Errorf("--%s cannot stand beside --file; put it in %s", last.Name, f.file)
	case f.file != "":
		file, err = readBody(f.file)
		return file, nil, err
	case len(given) == 0:
		return nil, nil, nil
	}
	spec = &model.WarningSpec{}
	if err := fillSpec(spec, f.keys, ""); err != nil {
		return nil, nil, err
	}
	spec.Area, err = f.area.spec()
	return nil, spec, err
}
