package api

import (
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/pwslab/pwslab/internal/text/textfile"
)

// minToken keeps a token from being guessed from the proof in a [Hello].
const minToken = 16

// CheckToken refuses a token that is too short, or that a header cannot carry.
func CheckToken(token string) error {
	if len(token) < minToken || strings.ContainsFunc(token, func(r rune) bool { return r <= ' ' || r > '~' }) {
		return fmt.Errorf("a token is at least %d ASCII characters, without spaces", minToken)
	}
	return nil
}

// ReadToken reads a token file, however an editor saved it.
func ReadToken(path string) (string, error) {
	data, err := textfile.ReadFile(path, 4<<10)
	if err != nil {
		return "", fmt.Errorf("cannot read the token: %w", err)
	}
	text, err := textfile.Decode(data)
	text = strings.TrimSpace(text)
	if err == nil {
		err = CheckToken(text)
	}
	if err != nil {
		return "", fmt.Errorf("%s: %w; delete the file to have a daemon write a new one", path, err)
	}
	return text, nil
}

// EnsureToken reads a token file, and writes a random token first if there is none.
// If several daemons start at once, one of them writes it, and all read the same token.
func EnsureToken(path string) (string, error) {
	if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
		err := writeWhole(path, []byte(rand.Text()+"\n"), tokenMode(filepath.Dir(path)), linkOrMove)
		if err != nil && !errors.Is(err, fs.ErrExist) {
			return "", fmt.Errorf("cannot write a token to %s: %w", path, err)
		}
	}
	return ReadToken(path)
}

// linkOrMove gives a file a new name, and fails with [fs.ErrExist] if that name is taken.
func linkOrMove(from, to string) error {
	err := os.Link(from, to)
	if err == nil || errors.Is(err, fs.ErrExist) {
		return err
	}
	return moveIfFree(from, to)
}

// writeWhole writes a temporary file and then calls publish to give it its name, so
// that nobody sees it half written. If possible, the file gets its folder's owner.
func writeWhole(path string, data []byte, mode fs.FileMode, publish func(from, to string) error) error {
	folder := filepath.Dir(path)
	if _, err := os.Stat(folder); err != nil {
		if err := os.MkdirAll(folder, 0o777); err != nil {
			return err
		}
		giveToOwner(folder)
	}
	f, err := os.CreateTemp(folder, ".new-*")
	if err != nil {
		return err
	}
	defer os.Remove(f.Name())
	_, err = f.Write(data)
	giveToOwner(f.Name())
	if err := errors.Join(err, f.Chmod(mode), f.Sync(), f.Close()); err != nil {
		return err
	}
	return publish(f.Name(), path)
}

// moveIfFree is for file systems without hard links. It makes a folder as a lock.
// A lock that is still there after two seconds is taken to be a dead process's.
func moveIfFree(from, to string) error {
	const tries, pause = 100, 20 * time.Millisecond
	lock := to + ".lock"
	for range tries {
		if err := os.Mkdir(lock, 0o755); !errors.Is(err, fs.ErrExist) {
			break
		}
		time.Sleep(pause)
	}
	defer os.Remove(lock)
	if _, err := os.Lstat(to); err == nil {
		return fs.ErrExist
	}
	return os.Rename(from, to)
}

// Prove shows knowledge of a token without giving it away.
func Prove(token, nonce string) string {
	if token == "" {
		return ""
	}
	mac := hmac.New(sha256.New, []byte(token))
	mac.Write([]byte(nonce))
	return hex.EncodeToString(mac.Sum(nil))
}
