package client

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/service/api"
)

// Where says how to find a lab. These are tried in order, until one yields a daemon:
// APIs, Folder, Network, the default folder, and each kind's default address.
type Where struct {
	// APIs are the daemons' addresses, as host:port or URLs. One with a range, such as "enb-{1..4}:8720", stands for several.
	APIs []string
	// Network may give its nodes' control keys.
	Network *model.Network
	// Folder is the lab's state folder, by default [DefaultFolder].
	Folder string
	// Token is used if it is set. Otherwise it is read from TokenFile, or else
	// from the file "token" in Folder, if that exists.
	Token, TokenFile string
}

// Discover returns the lab, without having contacted it.
func Discover(w Where) (*Lab, error) {
	token, err := w.token()
	if err != nil {
		return nil, err
	}
	cards, err := w.cards()
	if err != nil {
		return nil, err
	}
	lab := &Lab{Guessed: len(cards) == 0}
	if lab.Guessed && w.Folder != "" {
		return nil, fmt.Errorf("no daemon has left its address in %s; start the lab with that state folder", w.Folder)
	}
	if lab.Guessed {
		for _, kind := range model.Kinds {
			cards = append(cards, api.Card{Addresses: []string{api.DefaultAddress(kind)}})
		}
	}
	for _, c := range cards {
		lab.Daemons = append(lab.Daemons, NewClient(c, token))
	}
	return lab, nil
}

func (w Where) token() (string, error) {
	if w.Token != "" {
		return w.Token, nil
	}
	token, err := api.ReadToken(cmp.Or(w.TokenFile, filepath.Join(cmp.Or(w.Folder, api.DefaultFolder), api.TokenName)))
	if w.TokenFile == "" && errors.Is(err, fs.ErrNotExist) {
		return "", nil
	}
	return token, err
}

func (w Where) cards() (cards []api.Card, err error) {
	apis := w.APIs
	if len(apis) == 0 && w.Folder != "" {
		cards = api.ReadCards(w.Folder)
		if len(cards) > 0 {
			return cards, nil
		}
	}
	if n := w.Network; len(apis) == 0 && n != nil {
		for each := range n.Nodes() {
			apis = append(apis, each.Control)
		}
	}
	apis, err = Expand(apis)
	if err != nil {
		return nil, err
	}
	seen := map[string]bool{"": true}
	for _, address := range apis {
		if seen[address] {
			continue
		}
		dialable, err := api.Dialable(address)
		if err != nil {
			return nil, err
		}
		seen[address] = true
		cards = append(cards, api.Card{Addresses: []string{dialable}})
	}
	if len(cards) == 0 {
		cards = api.ReadCards(cmp.Or(w.Folder, api.DefaultFolder))
	}
	return cards, nil
}
