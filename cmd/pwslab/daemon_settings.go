package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"
	"github.com/spf13/viper"

	"github.com/pwslab/pwslab/internal/scenario/yamltree"
	"github.com/pwslab/pwslab/internal/text/spelling"
	"github.com/pwslab/pwslab/internal/text/textfile"
)

// applySettings gives each flag that was not typed the value of its PWSLAB_* variable,
// or else of the settings file. They go through the flag, so a bad one is an error.
func applySettings(flags *pflag.FlagSet) (*viper.Viper, error) {
	v := viper.New()
	v.SetEnvPrefix("pwslab")
	v.SetEnvKeyReplacer(strings.NewReplacer("-", "_"))
	v.AutomaticEnv()
	if err := v.BindPFlags(flags); err != nil {
		return nil, err
	}
	if path := v.GetString("settings"); path != "" {
		if err := readSettings(v, flags, path); err != nil {
			return nil, err
		}
	}
	var problems []error
	flags.VisitAll(func(flag *pflag.Flag) {
		if flag.Changed || !v.IsSet(flag.Name) {
			return
		}
		value := v.GetString(flag.Name)
		if _, isList := flag.Value.(pflag.SliceValue); isList {
			value = strings.ReplaceAll(strings.Join(v.GetStringSlice(flag.Name), ","), ",,", ",")
		}
		if flags.Set(flag.Name, value) != nil {
			problems = append(problems, fmt.Errorf("PWSLAB_%s, or the setting %s, cannot be %q; it takes a %s, as --%[2]s does",
				strings.ToUpper(strings.ReplaceAll(flag.Name, "-", "_")), flag.Name, value, expectedValue(flag)))
		}
	})
	return v, errors.Join(problems...)
}

func expectedValue(flag *pflag.Flag) string {
	switch t := flag.Value.Type(); t {
	case "bool":
		return "truth value, true or false"
	case "duration":
		return "duration such as 5s"
	case "size":
		return "size of at least 1kB, such as 16MB"
	case "uint16", "uint32":
		return t[len("uint"):] + "-bit number"
	}
	return "list"
}

func readSettings(v *viper.Viper, flags *pflag.FlagSet, path string) (err error) {
	const longest = 1 << 20
	data, err := textfile.ReadFile(path, longest)
	if err != nil {
		return err
	}
	root, err := yamltree.ParseOptional(path, data)
	if root == nil {
		return err
	}
	defer yamltree.Catch(&err)
	if root.Kind != yamltree.Mapping {
		if strings.Contains(root.Text, ":") {
			root.Failf("put a plain space after the colon")
		}
		root.Mismatch("flags' names, each with a colon and its value")
	}
	settings, keys := map[string]any{}, map[string]*yamltree.Node{}
	for _, p := range root.Pairs {
		flag := settingFlag(flags, p.Key)
		if first := keys[flag.Name]; first != nil {
			yamltree.Repeated(p.Key, first)
		}
		keys[flag.Name] = p.Key
		if p.Value.Kind != yamltree.Null {
			settings[flag.Name] = settingValue(flag, p.Value)
		}
	}
	return v.MergeConfigMap(settings)
}

// settingFlag returns the flag that a key names, in any case and with hyphens or underscores.
func settingFlag(flags *pflag.FlagSet, key *yamltree.Node) *pflag.Flag {
	var names []string
	flags.VisitAll(func(flag *pflag.Flag) {
		if flag.Name != "settings" && flag.Name != "help" {
			names = append(names, flag.Name)
		}
	})
	i := slices.IndexFunc(names, func(name string) bool { return spelling.Fold(name) == spelling.Fold(key.Text) })
	if i < 0 {
		hint := "the keys are the command's flags, and a network goes in --config"
		if near, ok := spelling.Nearest(key.Text, slices.Values(names)); ok {
			hint += "; did you mean " + near + "?"
		}
		key.Failf("unknown setting %s; %s", textfile.Quote(key.Text), hint)
	}
	return flags.Lookup(names[i])
}

// settingValue returns a text, or a list of texts, as it would be typed after the flag.
func settingValue(flag *pflag.Flag, n *yamltree.Node) any {
	_, takesList := flag.Value.(pflag.SliceValue)
	if n.Kind == yamltree.Mapping || n.Kind == yamltree.Sequence && !takesList {
		n.Failf("the setting %s takes a plain value, as --%s does", n.Key, flag.Name)
	}
	if n.Kind == yamltree.Sequence {
		items := make([]string, len(n.Items))
		for i, item := range n.Items {
			items[i] = item.Word("a plain value")
		}
		return items
	}
	if flag.Value.Type() == "bool" && slices.ContainsFunc([]string{"yes", "no", "on", "off"}, n.Is) {
		return strconv.FormatBool(n.Bool())
	}
	return n.Text
}
