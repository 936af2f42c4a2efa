// Pwslab is an LTE public warning network: CBC, MMEs, eNBs and UEs in one program.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"github.com/pwslab/pwslab/internal/text/textfile"
)

// Exit statuses.
const (
	statusFine   = 0
	statusFailed = 1 // a verdict failed, an item was bad, or the work could not be finished
	statusInput  = 2 // the input or the usage was wrong
)

// errFailed ends a command with status 1 after it has printed its own findings.
var errFailed = errors.New("failed")

// failure marks an error that is not the fault of the input, for status 1.
// Any other error gives status 2.
type failure struct{ error }

func (f failure) Unwrap() error { return f.error }

func main() { os.Exit(execute()) }

func execute() int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop) // a second signal ends the process at once

	err := newRootCommand().ExecuteContext(ctx)
	if err == nil {
		return statusFine
	}
	if errors.Is(err, errFailed) {
		return statusFailed
	}
	for line := range strings.Lines(err.Error()) {
		fmt.Fprintln(os.Stderr, textfile.Printable(strings.ReplaceAll(strings.TrimSuffix(line, "\n"), "\t", "  ")))
	}
	if errors.As(err, &failure{}) {
		return statusFailed
	}
	return statusInput
}
