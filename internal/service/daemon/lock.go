package daemon

import (
	"fmt"
	"os"

	"github.com/gofrs/flock"
)

// lock keeps a second daemon out of a folder. It locks the folder itself, so it
// leaves no file behind. Where a folder cannot be locked, the daemon runs without.
func lock(dir string) (unlock func(), err error) {
	folder := flock.New(dir, flock.SetFlag(os.O_RDONLY))
	locked, unsupported := folder.TryLock()
	if !locked && unsupported == nil {
		return nil, fmt.Errorf("another daemon writes to %s; give each its own --out", dir)
	}
	return func() { _ = folder.Unlock() }, nil // the lock ends with the process in any case
}
