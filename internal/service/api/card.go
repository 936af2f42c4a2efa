package api

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"net"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/text/textfile"
)

// The names of a lab's state folder and of what clients look for in it.
const (
	DefaultFolder = "lab-data"
	TokenName     = "token"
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
