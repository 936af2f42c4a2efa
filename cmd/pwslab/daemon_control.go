package main

import (
	"errors"
	"fmt"

	"github.com/spf13/pflag"
	"github.com/spf13/viper"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/internal/service/daemon"
)

// addControlFlags adds the flags of the control API and the state. Each is also a PWSLAB_* variable.
func addControlFlags(flags *pflag.FlagSet) {
	flags.String("control", "", "serve the control API at `HOST:PORT` (default the network's, else 127.0.0.1 with port 8700 for a CBC, 8710 for an MME, 8720 for eNBs)")
	flags.StringSlice("advertise", nil, "tell ctl that the control API is also reached at `HOST:PORT`, such as a published port")
	flags.String("token", "", "require this bearer `TOKEN` on the control API")
	flags.String("token-file", "", "read the token from `FILE`, and write a random one there if it is missing")
	flags.String("state", "", "keep what must outlive a restart, and the control API's address, in `DIR`")
}

// configureControl is called once the rest of cfg is complete.
func configureControl(v *viper.Viper, cfg *daemon.Config) error {
	c := daemon.Control{
		Addr: v.GetString("control"), Default: api.DefaultAddress(model.KindOf(cfg.Role)), Advertise: v.GetStringSlice("advertise"),
		Token: v.GetString("token"), TokenFile: v.GetString("token-file"), State: v.GetString("state"),
	}
	for _, address := range append([]string{c.Addr}, c.Advertise...) {
		if _, err := api.Dialable(address); address != "" && err != nil {
			return err
		}
	}
	if c.Token != "" && c.TokenFile != "" {
		return errors.New("both --token and --token-file are set; give one")
	}
	if err := api.CheckToken(c.Token); c.Token != "" && err != nil {
		return fmt.Errorf("--token: %w", err)
	}
	cfg.Control = c
	return nil
}
