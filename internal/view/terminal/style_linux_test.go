package terminal

import (
	"os"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/internal/testkit/testenv"
)

func TestColourOnlyOnATerminal(t *testing.T) {
	tty, err := os.OpenFile("/dev/ptmx", os.O_RDWR, 0)
	if err != nil {
		testenv.Missing(t, "no pseudo-terminal: %v", err)
	}
	defer tty.Close()
	t.Setenv("TERM", "xterm")
	t.Setenv("NO_COLOR", "")
	if got := StyleOf(tty).Bad("x"); got != "\x1b[31mx\x1b[0m" {
		t.Errorf("on a terminal: %q", got)
	}
	if got := StyleOf(&strings.Builder{}).Bad("x"); got != "x" {
		t.Errorf("in a buffer: %q", got)
	}
	t.Setenv("NO_COLOR", "1")
	if got := StyleOf(tty).Bad("x"); got != "x" {
		t.Errorf("under NO_COLOR: %q", got)
	}
}
