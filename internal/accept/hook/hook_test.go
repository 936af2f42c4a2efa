package hook_test

import (
	"context"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/pwslab/pwslab/internal/accept/hook"
	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/lte"
)

// TestMain lets the test program be a hook's command.
func TestMain(m *testing.M) {
	switch os.Args[len(os.Args)-1] {
	case "echo":
		input, _ := io.ReadAll(os.Stdin)
		fmt.Printf("%q %s\x1b", os.Args[1:len(os.Args)-1], input)
		os.Exit(3)
	case "hang":
		time.Sleep(time.Minute)
	default:
		os.Exit(m.Run())
	}
}

var cell = hook.Values{"cell": "a b&{case}; $HOME", "case": "x"}

func wantError(t *testing.T, err error, text string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), text) {
		t.Errorf("got %v, want an error with %s", err, text)
	}
}

func TestAPostCarriesItsValues(t *testing.T) {
	requests := make(chan string, 3)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body)
		requests <- fmt.Sprintf("%s|%s|%s|%s", r.Method, r.URL.Query().Get("cell"), r.Header.Get("X-Case"), body)
		if r.URL.Path == "/moved" {
			http.Redirect(w, r, "/lock", http.StatusTemporaryRedirect)
		}
	}))
	defer server.Close()
	h := model.Hook{Post: server.URL + "/lock?cell={cell}", Body: "{case}", Headers: []model.Header{{Name: "X-Case", Value: "{case}"}}, Timeout: lte.Hour}
	if err := new(hook.Runner).Run(t.Context(), h, cell); err != nil {
		t.Fatal(err)
	}
	if got := <-requests; got != "POST|a b&{case}; $HOME|x|x" {
		t.Errorf("the server got %s", got)
	}
	h.Post = server.URL + "/moved"
	wantError(t, new(hook.Runner).Run(t.Context(), h, cell), "307")
	if len(requests) != 1 {
		t.Error("the redirect was followed")
	}
}

func TestACommandGetsItsArgumentsAsTheyAre(t *testing.T) {
	h := model.Hook{Command: []string{os.Args[0], "{cell}", "echo"}, Body: "in {case}", Timeout: lte.Hour}
	err := new(hook.Runner).Run(t.Context(), h, cell)
	wantError(t, err, `exit status 3: ["a b&{case}; $HOME"] in x`)
	if strings.Contains(err.Error(), "\x1b") {
		t.Error("the command's output can steer the terminal")
	}
	h = model.Hook{Command: []string{os.Args[0], "hang"}, Timeout: 50}
	wantError(t, new(hook.Runner).Run(t.Context(), h, nil), "did not finish within 50ms")
}

func TestAPromptNeedsAnAnswer(t *testing.T) {
	var asked strings.Builder
	r := &hook.Runner{In: strings.NewReader("\r\nNo\n"), Out: &asked}
	h := model.Hook{Prompt: "Restart it for {case}."}
	if err := r.Run(t.Context(), h, cell); err != nil || !strings.Contains(asked.String(), "Restart it for x.") {
		t.Errorf("asked %q, and got %v", &asked, err)
	}
	wantError(t, r.Run(t.Context(), h, cell), "could not")
	wantError(t, r.Run(t.Context(), h, cell), "nobody answered")

	nobody, keyboard := io.Pipe()
	defer keyboard.Close()
	interrupted, interrupt := context.WithCancel(t.Context())
	interrupt()
	wantError(t, (&hook.Runner{In: nobody, Out: io.Discard}).Run(interrupted, h, cell), "canceled")
}
