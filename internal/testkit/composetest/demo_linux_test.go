package composetest

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

// A turn is a command of the demo, with the lines shown under it.
type turn struct {
	command string
	shown   []string
}

func (l *lab) readDemo() (turns []turn) {
	readme, err := os.ReadFile(filepath.Join(l.dir, "README.md"))
	if err != nil {
		l.Fatal(err)
	}
	block := regexp.MustCompile("(?s)## Failover demo\n.*?```console\n(\\$ .*?)\n```").FindSubmatch(readme)
	if block == nil {
		l.Fatal("README.md has no section Failover demo with a console block")
	}
	for line := range strings.SplitSeq(string(block[1]), "\n") {
		if command, ok := strings.CutPrefix(line, "$ "); ok {
			turns = append(turns, turn{command: command})
		} else {
			last := &turns[len(turns)-1]
			last.shown = append(last.shown, line)
		}
	}
	return turns
}

// replayDemo wants the lines that the README shows, in order; "…" stands for anything.
// It is quicker than a user, so a command that only looks may be repeated.
func replayDemo(l *lab) {
	compose := strings.Join(l.tool, " ")
	installed := strings.NewReplacer("docker compose exec", compose+" exec -T", "docker compose", compose) // there is no terminal
	looks := regexp.MustCompile(`^grep | (logs|status|health) `)
	for _, t := range l.readDemo() {
		pattern := "(?m)"
		for _, line := range t.shown {
			pattern += "^" + strings.ReplaceAll(regexp.QuoteMeta(line), "…", ".*") + "$(?s:.*)"
		}
		try := func() error {
			out, err := l.command("sh", "-c", installed.Replace(t.command)).CombinedOutput()
			if err != nil {
				return fmt.Errorf("$ %s\n%s%w", t.command, out, err)
			} else if !regexp.MustCompile(pattern).Match(out) {
				return fmt.Errorf("$ %s\n%sbut the README shows %q", t.command, out, t.shown)
			}
			return nil
		}
		if looks.MatchString(t.command) {
			l.eventually(try)
		} else if err := try(); err != nil {
			l.Fatal(err)
		}
	}
	l.ready()
}
