package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/pwslab/pwslab/internal/run/live"
	"github.com/pwslab/pwslab/internal/scenario/subscribers"
	"github.com/pwslab/pwslab/internal/service/daemon"
	"github.com/pwslab/pwslab/node"
)

func newMMECommand() *cobra.Command {
	var s1, sbc, subscriberFile string
	f := &daemonFlags{role: node.RoleMME, configure: func(cfg *daemon.Config) error {
		if err := addSubscribers(cfg, subscriberFile); err != nil {
			return err
		}
		cfg.Links.Listen = map[node.Protocol]live.Address{}
		if err := listenAt(cfg, node.S1AP, "s1-listen", s1); err != nil {
			return err
		}
		return listenAt(cfg, node.SBcAP, "sbc-listen", sbc)
	}}
	cmd := f.command(&cobra.Command{
		Use:   "mme",
		Short: "Run an MME as a daemon",
		Long: `Mme listens for eNBs and CBCs until it is stopped. Without --config it serves
PLMN 001-01 on all addresses, and any eNB of that PLMN may join.`,
		Example: `  pwslab mme
  pwslab mme --config lab.yaml --node mme-a --out logs/mme-a`,
	})
	cmd.Flags().StringVar(&s1, "s1-listen", "", "listen for eNBs at `HOST:PORT` (default the network's, else :36412)")
	cmd.Flags().StringVar(&sbc, "sbc-listen", "", "listen for CBCs at `HOST:PORT` (default the network's, else :29168)")
	cmd.Flags().StringVar(&subscriberFile, "subscribers", "", "let the subscribers of this CSV `FILE` attach; its columns are imsi, k and opc")
	_ = cmd.MarkFlagFilename("subscribers", "csv") // the flag exists
	return cmd
}

// listenAt applies a flag's address. Without a port in it, the network's port is kept.
func listenAt(cfg *daemon.Config, protocol node.Protocol, flag, text string) (err error) {
	if text == "" {
		return nil
	}
	own, _ := cfg.Network.Node(cfg.Nodes[0])
	if own.Port(protocol) == nil {
		return fmt.Errorf("--%s: %s has sbc_port: none; remove one of the two", flag, own.Name)
	}
	cfg.Links.Listen[protocol], err = daemon.ParseAddress(text, *own.Port(protocol))
	if err != nil {
		return fmt.Errorf("--%s: %w", flag, err)
	}
	return nil
}

func addSubscribers(cfg *daemon.Config, file string) error {
	if file == "" {
		return nil
	}
	list, notes, err := subscribers.ReadFile(file)
	if err != nil {
		return fmt.Errorf("--subscribers: %w", err)
	}
	cfg.Network.Subscribers = append(cfg.Network.Subscribers, list...)
	cfg.Network.Notices = append(cfg.Network.Notices, notes...)
	return nil
}
