package textfile

import (
	"errors"
	"fmt"
	"io"
	"os"
)

// ErrTooLarge reports input beyond the caller's limit.
var ErrTooLarge = errors.New("too large")

// ReadFile returns the bytes of a file of at most limit bytes, for [Decode].
func ReadFile(path string, limit int64) ([]byte, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	if info, err := f.Stat(); err == nil && info.IsDir() {
		return nil, fmt.Errorf("%s: this is a folder; name a file", path)
	}
	data, err := ReadAll(f, limit)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return data, nil
}

// ReadAll reads r to its end, and gives up as soon as that lies past limit bytes.
func ReadAll(r io.Reader, limit int64) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, max(limit, limit+1))) // max: limit+1 can overflow
	if err != nil {
		return nil, err
	}
	if int64(len(data)) > limit {
		return nil, fmt.Errorf("%w: the limit is %s", ErrTooLarge, Size(limit))
	}
	return data, nil
}

// Size writes a number of bytes in the largest unit that divides it.
func Size(n int64) string {
	for _, unit := range []string{"bytes", "KiB", "MiB"} {
		if n == 0 || n%1024 != 0 {
			return fmt.Sprintf("%d %s", n, unit)
		}
		n /= 1024
	}
	return fmt.Sprintf("%d GiB", n)
}
