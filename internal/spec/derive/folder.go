package derive

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// firstLine marks a file as one that may be written again.
const firstLine = "# Written by pwslab spec derive. To keep changes to this file, remove this line.\n"

// Write puts the procedures into a folder, in place of those that it derived
// for the same requirements before. It overwrites no other file.
func Write(dir string, results []Result) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	ids := map[string]bool{}
	for _, result := range results {
		ids[result.ID] = true
		for _, p := range result.Procedures {
			path := filepath.Join(dir, p.File)
			if _, err := os.Lstat(path); !errors.Is(err, fs.ErrNotExist) && !isDerived(path) {
				return fmt.Errorf("%s is not as derive wrote it, and would be overwritten; move it, or give --out another folder", path)
			}
		}
	}
	if err := removeEarlier(dir, ids); err != nil {
		return err
	}
	for _, result := range results {
		for _, p := range result.Procedures {
			if err := os.WriteFile(filepath.Join(dir, p.File), p.YAML, 0o666); err != nil {
				return err
			}
		}
	}
	return nil
}

func removeEarlier(dir string, ids map[string]bool) error {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return err
	}
	for _, entry := range entries {
		stem, isYAML := strings.CutSuffix(entry.Name(), ".yaml")
		id, isNumbered := strings.CutSuffix(strings.TrimRight(stem, "0123456789"), "-")
		if path := filepath.Join(dir, entry.Name()); isYAML && isNumbered && ids[id] && isDerived(path) {
			if err := os.Remove(path); err != nil {
				return err
			}
		}
	}
	return nil
}

func isDerived(path string) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	start := make([]byte, len(firstLine)-1) // an editor may have changed the line's end
	_, err = io.ReadFull(file, start)
	return err == nil && strings.HasPrefix(firstLine, string(start))
}
