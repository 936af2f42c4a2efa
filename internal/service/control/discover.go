package control

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"net"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/text/textfile"
)

// Where a lab keeps what [Discover] looks for.
const (
	DefaultFolder = "lab-data"
	tokenName     = "token"
	cardFolder    = "control"
)

// DefaultAddress returns where a daemon of that role listens unless told otherwise.
func DefaultAddress(role Role) string {
	return map[Role]string{RoleCBC: "127.0.0.1:8700", RoleMME: "127.0.0.1:8710", RoleENB: "127.0.0.1:8720"}[role]
}

// Card tells where a daemon can be reached. Each daemon leaves one in its state folder.
type Card struct {
	Daemon string `json:"daemon"`
	// Addresses are host:port, in the order in which to try them: say one published on the host, and one among containers.
	Addresses []string `json:"addresses"`
}

// Write leaves the card in a state folder. It stays after the daemon, so that a daemon that is gone is seen to be missing.
func (c Card) Write(folder string) error {
	text, _ := json.Marshal(c) // strings always marshal
	path := filepath.Join(folder, cardFolder, url.QueryEscape(c.Daemon)+".json")
	return writeWhole(path, append(text, '\n'), 0o644, os.Rename)
}

// ReadCards returns the cards in a state folder and in its subfolders. Files that are no cards are passed over.
func ReadCards(folder string) (cards []Card) {
	files := os.DirFS(folder)
	for _, pattern := range []string{cardFolder + "/*.json", "*/" + cardFolder + "/*.json"} {
		paths, _ := fs.Glob(files, pattern) // the patterns are well-formed
		for _, path := range paths {
			var c Card
			text, err := textfile.ReadFile(filepath.Join(folder, path), 64<<10)
			if err == nil && json.Unmarshal(text, &c) == nil && c.Daemon != "" && len(c.Addresses) > 0 &&
				!slices.ContainsFunc(cards, func(o Card) bool { return o.Daemon == c.Daemon }) {
				cards = append(cards, c)
			}
		}
	}
	return cards
}

// Where says how to find a lab. The first of APIs, Folder, Network and the default folder that yields a daemon counts; with none, the default addresses do.
type Where struct {
	// APIs are the daemons' addresses, as host:port or URLs.
	APIs []string
	// Network may give its nodes' control keys.
	Network *model.Network
	// Folder is the lab's state folder, by default [DefaultFolder].
	Folder string
	// Token, or else the content of TokenFile, or else that of the file token in Folder if there is one.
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
	} else if lab.Guessed {
		for _, role := range []Role{RoleCBC, RoleMME, RoleENB} {
			cards = append(cards, Card{Addresses: []string{DefaultAddress(role)}})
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
	token, err := ReadToken(cmp.Or(w.TokenFile, filepath.Join(cmp.Or(w.Folder, DefaultFolder), tokenName)))
	if w.TokenFile == "" && errors.Is(err, fs.ErrNotExist) {
		return "", nil
	}
	return token, err
}

func (w Where) cards() (cards []Card, err error) {
	apis := w.APIs
	if len(apis) == 0 && w.Folder != "" {
		cards = ReadCards(w.Folder)
		if len(cards) > 0 {
			return cards, nil
		}
	}
	if n := w.Network; len(apis) == 0 && n != nil {
		for i := range n.CBCs {
			apis = append(apis, n.CBCs[i].Control)
		}
		for i := range n.MMEs {
			apis = append(apis, n.MMEs[i].Control)
		}
		for i := range n.ENBs {
			apis = append(apis, n.ENBs[i].Control)
		}
	}
	seen := map[string]bool{"": true}
	for _, api := range apis {
		if seen[api] {
			continue
		}
		address, err := Dialable(api)
		if err != nil {
			return nil, err
		}
		seen[api], cards = true, append(cards, Card{Addresses: []string{address}})
	}
	if len(cards) == 0 {
		cards = ReadCards(cmp.Or(w.Folder, DefaultFolder))
	}
	return cards, nil
}

// Dialable returns host:port for an address or an http URL. One that stands for every interface becomes loopback.
func Dialable(address string) (string, error) {
	name, port, err := net.SplitHostPort(strings.TrimSuffix(strings.TrimPrefix(address, "http://"), "/"))
	if name == "" || net.ParseIP(name).IsUnspecified() {
		name = "127.0.0.1"
	}
	joined := net.JoinHostPort(name, port)
	if u, bad := url.Parse("http://" + joined); err != nil || bad != nil || u.Host != joined || port == "" {
		return "", fmt.Errorf("%q is not the address of a control API; write host:port, such as %s", address, DefaultAddress(RoleCBC))
	}
	return joined, nil
}
