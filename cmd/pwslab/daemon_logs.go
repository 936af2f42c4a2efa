package main

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/pwslab/pwslab/internal/record/rundir"
)

const (
	defaultKeptLogs = 4
	minLogSize      = 1 << 10
)

// rotationFlags bound the size of a daemon's files.
type rotationFlags struct {
	size sizeFlag
	keep uint16
}

func (f *rotationFlags) add(flags *pflag.FlagSet) {
	flags.Var(&f.size, "log-size", "begin a new log or capture when one reaches this `SIZE`, such as 16MB (default never)")
	flags.Uint16Var(&f.keep, "log-files", defaultKeptLogs, "with --log-size, keep `N` older files of each")
}

func (f *rotationFlags) rotation() rundir.Rotation {
	return rundir.Rotation{Size: rundir.ByteSize(f.size), Keep: int(f.keep)}
}

// sizeFlag reads a size. As in logrotate and Docker, the units are powers of 1,024.
type sizeFlag rundir.ByteSize

var sizeSyntax = regexp.MustCompile(`^(\d+(?:\.\d+)?) ?(?:([kmg])i?)?b?$`)

func (*sizeFlag) Type() string     { return "size" }
func (f *sizeFlag) String() string { return fmt.Sprint(int64(*f)) }

func (f *sizeFlag) Set(text string) error {
	match := sizeSyntax.FindStringSubmatch(strings.ToLower(strings.TrimSpace(text)))
	if match == nil {
		return errors.New("give a size such as 500kB, 16MB or 1GB")
	}
	size, _ := strconv.ParseFloat(match[1], 64) // the pattern admits only numbers
	if match[2] != "" {
		size *= float64(int64(1) << (10 * (1 + strings.Index("kmg", match[2]))))
	}
	if size != 0 && (size < minLogSize || size > 1<<50) {
		return errors.New("give a size of at least 1kB, with its unit, or 0 for no bound")
	}
	*f = sizeFlag(size)
	return nil
}
