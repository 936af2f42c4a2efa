package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/pflag"
	"github.com/spf13/viper"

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
	case "uint16", "uint32":
		return t[len("uint"):] + "-bit number"
	}
	return "list"
}

// readSettings takes a key with hyphens or underscores.
func readSettings(v *viper.Viper, flags *pflag.FlagSet, path string) error {
	const longest = 1 << 20
	data, err := textfile.ReadFile(path, longest)
	if err != nil {
		return err
	}
	text, err := textfile.Decode(data)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	file := viper.New()
	file.SetConfigType("yaml")
	if err := file.ReadConfig(strings.NewReader(text)); err != nil {
		return fmt.Errorf("%s: %w", path, errors.Unwrap(err))
	}
	settings := map[string]any{}
	for key, value := range file.AllSettings() {
		name := strings.ReplaceAll(key, "_", "-")
		flag := flags.Lookup(name)
		if flag == nil || name == "settings" || name == "help" {
			return fmt.Errorf("%s: unknown setting %q; the keys are the command's flags, and a network goes in --config", path, key)
		}
		_, takesList := flag.Value.(pflag.SliceValue)
		_, isList := value.([]any)
		if _, isBlock := value.(map[string]any); isBlock || isList && !takesList {
			return fmt.Errorf("%s: the setting %s takes a plain value, as --%s does", path, key, name)
		}
		settings[name] = value
	}
	return v.MergeConfigMap(settings)
}
