package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/internal/testkit/testenv"
)

// TestManualPagesReplay does what a reader of these pages does, block by block:
//
//   - a yaml block that starts with "# NAME.yaml" is saved under that name;
//   - a diff block changes the file that was saved last;
//   - in a console block, each "$ " line is run, and must print the lines under it.
//
// A command must succeed unless "echo $?" follows it.
func TestManualPagesReplay(t *testing.T) {
	for _, page := range []string{"tutorial.md", "expectations.md", "areas.md", "handset.md", "why-silent.md", "planning.md"} {
		t.Run(page, func(t *testing.T) {
			r := newManualReader(t)
			for _, block := range fencedBlock.FindAllStringSubmatch(manualPage(t, "docs", page), -1) {
				switch block[1] {
				case "yaml":
					r.save(t, block[2])
				case "diff":
					r.edit(t, block[2])
				case "console":
					r.replay(t, block[2])
				}
			}
			if r.commands == 0 {
				t.Error("the page has no command")
			}
		})
	}
}

// TestREADMECommandsRun covers all but the compose demo, which internal/testkit/composetest replays.
func TestREADMECommandsRun(t *testing.T) {
	readme := manualPage(t, "README.md")
	r := newManualReader(t)
	for _, folder := range []string{"scenarios", "deploy"} {
		if err := os.CopyFS(filepath.Join(r.dir, folder), os.DirFS(filepath.Join(testenv.Root(t), folder))); err != nil {
			t.Fatal(err)
		}
	}

	first := regexp.MustCompile("(?s)\ngo run ./cmd/(pwslab [^\n]*).*?```text\n(.*?)```").FindStringSubmatch(readme)
	if first == nil {
		t.Fatal("the README has no first run with its output")
	}
	abridged := "…\n"
	for line := range strings.Lines(first[2]) {
		abridged += "…" + line + "…\n"
	}
	r.run(t, first[1], abridged, false)

	// These listen on well-known ports, or talk to what does, so only their arguments are checked.
	usesPorts := regexp.MustCompile(`^pwslab (mme|enb|cbc|ctl)\b|--console`)
	for _, span := range regexp.MustCompile("`(pwslab [^`]*)`").FindAllStringSubmatch(readme, -1) {
		command := span[1]
		if !usesPorts.MatchString(command) {
			r.run(t, command, "…\n", false)
		} else if err := checkUsage(strings.Fields(command)[1:]); err != nil {
			t.Errorf("%s: %v", command, err)
		}
	}
	if r.commands < 2 {
		t.Error("the README's table has no command")
	}
}

func checkUsage(args []string) error {
	command, rest, err := newRootCommand().Find(args)
	if err != nil {
		return err
	}
	if err := command.ParseFlags(rest); err != nil {
		return err
	}
	return command.ValidateArgs(command.Flags().Args())
}

var (
	fencedBlock = regexp.MustCompile("(?ms)^```(\\w*)\n(.*?)^```")
	fileComment = regexp.MustCompile(`^# (\S+\.yaml)\n`)
)

func manualPage(t *testing.T, path ...string) string {
	text, err := os.ReadFile(filepath.Join(testenv.Root(t), filepath.Join(path...)))
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(text), "\r\n", "\n")
}

// A manualReader follows a page in a folder of its own. TestMain has put pwslab on the path.
type manualReader struct {
	shell, dir string
	file, text string // the file that was saved last
	status     int    // of the last command
	commands   int
}

func newManualReader(t *testing.T) *manualReader {
	return &manualReader{shell: testenv.Tool(t, "sh"), dir: t.TempDir()}
}

func (r *manualReader) save(t *testing.T, text string) {
	name := fileComment.FindStringSubmatch(text)
	if name == nil {
		return
	}
	r.file = name[1]
	r.text = text
	if err := os.WriteFile(filepath.Join(r.dir, r.file), []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
}

func (r *manualReader) edit(t *testing.T, diff string) {
	var before, after string
	for line := range strings.Lines(diff) {
		if line[0] != '+' {
			before += line[1:]
		}
		if line[0] != '-' {
			after += line[1:]
		}
	}
	if n := strings.Count(r.text, before); n != 1 {
		t.Fatalf("%s has these lines %d times:\n%s", r.file, n, before)
	}
	r.save(t, strings.Replace(r.text, before, after, 1))
}

func (r *manualReader) replay(t *testing.T, block string) {
	turns := regexp.MustCompile(`(?m)^\$ `).Split(block, -1)[1:]
	for i, turn := range turns {
		command, shown, _ := strings.Cut(turn, "\n")
		mayFail := i+1 < len(turns) && strings.HasPrefix(turns[i+1], "echo $?\n")
		if strings.HasPrefix(command, "tshark ") {
			t.Run("tshark", func(t *testing.T) {
				testenv.Tool(t, "tshark")
				r.run(t, command+" 2>/dev/null", shown, mayFail) // it warns root on stderr
			})
		} else {
			r.run(t, command, shown, mayFail)
		}
	}
}

func (r *manualReader) run(t *testing.T, command, shown string, mayFail bool) {
	r.commands++
	shell := exec.CommandContext(t.Context(), r.shell, "-c", fmt.Sprintf("(exit %d); %s", r.status, command))
	shell.Dir = r.dir
	shell.Env = slices.DeleteFunc(os.Environ(), func(v string) bool { return strings.HasPrefix(v, "PWSLAB_") })
	out, err := shell.CombinedOutput()
	var exit *exec.ExitError
	if err != nil && (!mayFail || !errors.As(err, &exit)) {
		t.Fatalf("$ %s\n%s%v", command, out, err)
	}
	r.status = shell.ProcessState.ExitCode()
	if !outputPattern(shown).Match(bytes.ReplaceAll(out, []byte("\r\n"), []byte("\n"))) {
		t.Errorf("$ %s\n%s\nbut the manual shows:\n%s", command, out, shown)
	}
}

// outputPattern matches exactly the lines shown, apart from spaces at their ends.
// "…" stands for any lines if it is alone on its line, and else for any part of a line.
func outputPattern(shown string) *regexp.Regexp {
	pattern := `\A`
	for line := range strings.Lines(shown) {
		line = strings.TrimSuffix(line, "\n")
		if line == "…" {
			pattern += `(?:.*\n)*`
		} else {
			pattern += strings.ReplaceAll(regexp.QuoteMeta(line), "…", ".*") + ` *\n`
		}
	}
	return regexp.MustCompile(pattern + `\z`)
}
