package main

import (
	"github.com/spf13/pflag"
	"github.com/spf13/viper"

	"github.com/pwslab/pwslab/internal/daemon"
)

// addControlFlags adds the flags of the control API and the state. Each is also a PWSLAB_* variable.
func addControlFlags(flags *pflag.FlagSet) {
	flags.String("control", "", "serve the control API at `HOST:PORT`")
	flags.String("token", "", "require this bearer `TOKEN` on the control API")
	flags.String("token-file", "", "read the token from `FILE`")
	flags.String("state", "", "keep what must outlive a restart in `DIR`")
}

// configureControl is called once the rest of cfg is complete.
func configureControl(v *viper.Viper, cfg *daemon.Config) error {
	cfg.Control = daemon.Control{
		Addr: v.GetString("control"), Token: v.GetString("token"), TokenFile: v.GetString("token-file"), State: v.GetString("state"),
	}
	return nil
}
