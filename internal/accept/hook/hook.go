// Package hook does to a device what no message can, in the way that its bench
// says: by an HTTP POST, by a command, or by asking the operator.
package hook

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"os/exec"
	"strings"
	"sync"
	"time"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/text/textfile"
)

// Values fill a hook's placeholders: the key "cell" fills {cell}.
type Values map[string]string

func (v Values) fill(text string, escape func(string) string) string {
	var pairs []string
	for name, value := range v {
		pairs = append(pairs, "{"+name+"}", escape(value))
	}
	return strings.NewReplacer(pairs...).Replace(text)
}

func verbatim(s string) string { return s }

// inURL escapes a value for both the path and the query.
func inURL(s string) string { return strings.ReplaceAll(url.QueryEscape(s), "+", "%20") }

// Runner runs hooks, one at a time.
type Runner struct {
	// Prompts are written to Out, and answered on In.
	In  io.Reader
	Out io.Writer

	reading sync.Once
	answers chan string
}

// Run returns once the hook has done its work.
func (r *Runner) Run(ctx context.Context, h model.Hook, v Values) error {
	if h.Prompt != "" {
		return r.prompt(ctx, v.fill(h.Prompt, verbatim))
	}
	limited, cancel := context.WithTimeout(ctx, h.Timeout.Std())
	defer cancel()
	run := command
	if h.Post != "" {
		run = post
	}
	err := run(limited, h, v)
	if err != nil && ctx.Err() == nil && limited.Err() != nil {
		return fmt.Errorf("it did not finish within %v; raise its timeout if it needs longer", h.Timeout)
	}
	return err
}

func post(ctx context.Context, h model.Hook, v Values) error {
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, v.fill(h.Post, inURL), strings.NewReader(v.fill(h.Body, verbatim)))
	if err != nil {
		return withoutURL(err)
	}
	for _, header := range h.Headers {
		request.Header.Add(header.Name, v.fill(header.Value, verbatim))
	}
	// A redirect would take the request, and its credentials, somewhere that the bench does not name.
	client := http.Client{CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }}
	response, err := client.Do(request)
	if err != nil {
		return withoutURL(err)
	}
	defer response.Body.Close()
	if response.StatusCode/100 == 2 {
		return nil
	}
	var said excerpt
	_, _ = io.CopyN(&said, response.Body, maxExcerpt) // the status is the error
	return fmt.Errorf("%s answered %s%s", request.URL.Host, response.Status, said.quoted())
}

// withoutURL keeps a token in the URL out of the report.
func withoutURL(err error) error {
	if wrapped, ok := errors.AsType[*url.Error](err); ok {
		return wrapped.Err
	}
	return err
}

func command(ctx context.Context, h model.Hook, v Values) error {
	arguments := make([]string, len(h.Command))
	for i, argument := range h.Command {
		arguments[i] = v.fill(argument, verbatim)
	}
	var said excerpt
	cmd := exec.CommandContext(ctx, arguments[0], arguments[1:]...)
	cmd.Dir = h.Dir
	cmd.Stdin = strings.NewReader(v.fill(h.Body, verbatim))
	cmd.Stdout = &said
	cmd.Stderr = &said
	cmd.WaitDelay = time.Second // a program that it leaves running, such as the restarted device, keeps its output open
	err := cmd.Run()
	if err == nil || errors.Is(err, exec.ErrWaitDelay) {
		return nil
	}
	return fmt.Errorf("%s: %w%s", arguments[0], err, said.quoted())
}

const maxExcerpt = 300

// An excerpt keeps the start of what is written to it.
type excerpt struct{ text []byte }

func (e *excerpt) Write(p []byte) (int, error) {
	e.text = append(e.text, p[:min(len(p), maxExcerpt-len(e.text))]...)
	return len(p), nil
}

func (e *excerpt) quoted() string {
	text := strings.Join(strings.Fields(string(e.text)), " ")
	if text == "" {
		return ""
	}
	return ": " + textfile.Printable(text)
}

func (r *Runner) prompt(ctx context.Context, text string) error {
	r.reading.Do(func() {
		r.answers = make(chan string)
		go r.readAnswers()
	})
	fmt.Fprintf(r.Out, "\n%s\nPress Enter when that is done, or type no if it cannot be: ", textfile.Printable(text))
	select {
	case <-ctx.Done():
		return context.Cause(ctx)
	case answer, open := <-r.answers:
		if !open {
			return errors.New("nobody answered the prompt: standard input is closed")
		}
		if strings.HasPrefix(strings.ToLower(strings.TrimSpace(answer)), "n") {
			return errors.New("the operator could not do it")
		}
		return nil
	}
}

// readAnswers has a goroutine of its own, since a read from a terminal cannot be interrupted.
func (r *Runner) readAnswers() {
	defer close(r.answers)
	lines := bufio.NewScanner(r.In)
	for lines.Scan() {
		r.answers <- lines.Text()
	}
}
