package daemon

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net"
	"os"
	"slices"
	"strconv"
	"syscall"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/internal/service/server"
	"github.com/pwslab/pwslab/node"
)

// controlAPI is a daemon's control API.
type controlAPI struct {
	*server.Server
	listener net.Listener
	greeting string
	card     api.Card
	state    string // the folder for the card, or empty
}

// openAPI listens. It returns nil if no address is given.
func openAPI(cfg *Config) (a *controlAPI, err error) {
	c := &cfg.Control
	at := cfg.Network.Endpoint(cfg.Nodes[0])
	chosen := cmp.Or(c.Addr, at.Control)
	if chosen == "" && c.Default == "" {
		return nil, nil
	}
	guard := server.Guard{Token: c.Token}
	if c.Token == "" && c.TokenFile != "" {
		guard.Token, err = api.EnsureToken(c.TokenFile)
		if err != nil {
			return nil, err
		}
	}
	a = &controlAPI{state: c.State}
	remark := ""
	a.listener, err = guard.Listen(cmp.Or(chosen, c.Default))
	if err != nil && chosen == "" {
		remark = fmt.Sprintf(", since %s is taken; ctl finds it by --api or --state", c.Default)
		a.listener, err = guard.Listen("127.0.0.1:0")
	}
	if err != nil {
		return nil, fmt.Errorf("the control API cannot start: %w; --control sets its address", err)
	}
	a.greeting = fmt.Sprintf("%s http://%s%s", model.NoticeControlAPI, a.listener.Addr(), remark)

	a.card = api.Card{Daemon: cfg.Name, Addresses: addresses(a.listener.Addr().(*net.TCPAddr), c.Advertise, at)}
	guard.Hosts = slices.Concat(a.card.Addresses, at.Addresses, []string{cfg.Name, chosen, at.Control})
	options := server.Options{Name: cfg.Name, Role: cfg.Role, Network: cfg.Network, Warnings: cfg.Warnings, Guard: guard}
	if c.State != "" {
		options.Cards = func() []api.Card { return api.ReadCards(c.State) }
	}
	a.Server = server.NewServer(options)
	return a, nil
}

// addresses lists where a listener may be reached. A client tries them in turn.
func addresses(l *net.TCPAddr, advertised []string, at *model.Endpoint) (all []string) {
	candidates := append(slices.Clone(advertised), l.String())
	if l.IP.IsUnspecified() {
		candidates = append(candidates, at.Control)
		hosts := at.Addresses
		if own, err := os.Hostname(); err == nil && len(hosts) == 0 {
			hosts = []string{own}
		}
		for _, h := range hosts {
			candidates = append(candidates, net.JoinHostPort(h, strconv.Itoa(l.Port)))
		}
	}
	for _, c := range candidates {
		if address, err := api.Dialable(c); err == nil && !slices.Contains(all, address) {
			all = append(all, address)
		}
	}
	return all
}

// serve is called when the nodes have started, so a daemon that cannot start leaves another's card alone.
func (a *controlAPI) serve(ctx context.Context, l savedLoop) error {
	if a.state != "" {
		err := a.card.Write(a.state)
		if errors.Is(err, syscall.ENOSPC) {
			err = notice(ctx, l.Loop, node.Lab, "ctl may not find this daemon by its state folder: "+err.Error())
		}
		if err != nil {
			return fmt.Errorf("cannot write to the state folder: %w", err)
		}
	}
	if err := notice(ctx, l.Loop, node.Lab, a.greeting); err != nil {
		return err
	}
	return server.Serve(ctx, a.listener, a.Handler(l))
}

func (a *controlAPI) close() error {
	_ = a.listener.Close() // it is closed already if it was served
	return nil
}
