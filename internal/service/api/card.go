package api

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"net"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/text/textfile"
)

// The names of a lab's state folder and of what clients look for in it.
const (
	DefaultFolder = "lab-data"
	TokenName     = "token"
	cardFolder    = "control"
)

// DefaultAddress returns where a daemon of that kind listens unless told otherwise.
func DefaultAddress(kind *model.Kind) string {
	return fmt.Sprintf("127.0.0.1:%d", kind.ControlPort)
}

// Card tells where a daemon can be reached. Each daemon leaves one in its state folder.
type Card struct {
	Daemon string `json:"daemon"`
	// Addresses are host:port, in the order in which to try them: for
	// example, a port published on the host, then a name that only containers know.
	Addresses []string `json:"addresses"`
}

// Write leaves the card in a state folder. The card stays when the daemon ends,
// so that clients can report the daemon as missing.
func (c Card) Write(folder string) error {
	text, _ := json.Marshal(c) // strings always marshal
	path := filepath.Join(folder, cardFolder, url.QueryEscape(c.Daemon)+".json")
	return writeWhole(path, append(text, '\n'), 0o644, os.Rename)
}

// ReadCards returns the cards in a state folder and in its subfolders, the
// first one of each daemon. It skips files that are not cards.
func ReadCards(folder string) (cards []Card) {
	files := os.DirFS(folder)
	seen := map[string]bool{}
	for _, pattern := range []string{cardFolder + "/*.json", "*/" + cardFolder + "/*.json"} {
		paths, _ := fs.Glob(files, pattern) // the patterns are well-formed
		for _, path := range paths {
			card, ok := readCard(filepath.Join(folder, path))
			if ok && !seen[card.Daemon] {
				seen[card.Daemon] = true
				cards = append(cards, card)
			}
		}
	}
	return cards
}

func readCard(path string) (card Card, ok bool) {
	const longest = 64 << 10
	text, err := textfile.ReadFile(path, longest)
	if err != nil {
		return card, false
	}
	err = json.Unmarshal(text, &card)
	return card, err == nil && card.Daemon != "" && len(card.Addresses) > 0
}

// Dialable returns host:port for an address or an http URL. A host that means
// every interface, as in ":8700" or "0.0.0.0:8700", becomes 127.0.0.1.
func Dialable(address string) (string, error) {
	name, port, err := net.SplitHostPort(strings.TrimSuffix(strings.TrimPrefix(address, "http://"), "/"))
	if name == "" || net.ParseIP(name).IsUnspecified() {
		name = "127.0.0.1"
	}
	joined := net.JoinHostPort(name, port)
	if u, bad := url.Parse("http://" + joined); err != nil || bad != nil || u.Host != joined || port == "" {
		return "", fmt.Errorf("%q is not the address of a control API; write host:port, such as %s", address, DefaultAddress(model.Kinds[0]))
	}
	return joined, nil
}
