// Package webtest drives pages in headless Chromium, for tests.
package webtest

import (
	"context"
	"fmt"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"

	"github.com/pwslab/pwslab/internal/testkit/testenv"
)

// patience is long so that a loaded machine passes; no test waits for it to end.
const patience = 60 * time.Second

// Browser is one tab. Whatever a page writes to the console fails the test,
// and so does whatever its Content-Security-Policy blocks.
type Browser struct {
	t   testing.TB
	ctx context.Context

	mu        sync.Mutex
	tolerated func(string) bool
}

// Start runs Chromium until the test ends, with a laptop's screen.
func Start(t testing.TB) *Browser {
	t.Helper()
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(testenv.Tool(t, "chromium", "chromium-browser", "google-chrome")),
		chromedp.NoSandbox, // it has none for root, as in CI
		chromedp.WSURLReadTimeout(patience))
	allocator, stop := chromedp.NewExecAllocator(context.Background(), options...)
	ctx, closeTab := chromedp.NewContext(allocator)
	b := &Browser{t: t, ctx: ctx}
	messages := chromedp.Console(ctx)
	var reader sync.WaitGroup
	reader.Go(func() {
		for m, err := range messages {
			if err != nil {
				return
			}
			b.mu.Lock()
			if b.tolerated == nil || !b.tolerated(m.Text) {
				b.t.Errorf("the page's console says: %.500s", m)
			}
			b.mu.Unlock()
		}
	})
	t.Cleanup(func() {
		_ = chromedp.Cancel(ctx) // lets Chromium remove its profile; stop ends it in any case
		closeTab()
		stop()
		reader.Wait()
	})
	b.Resize(1280, 800)
	return b
}

// Run is a subtest in the same tab, since starting a browser is slow.
func (b *Browser) Run(t *testing.T, name string, f func(*testing.T)) {
	use := func(t testing.TB) {
		b.mu.Lock()
		defer b.mu.Unlock()
		b.t = t
	}
	t.Run(name, func(sub *testing.T) {
		use(sub)
		defer use(t)
		f(sub)
	})
}

// Tolerate lets the console messages pass for which expected is true.
func (b *Browser) Tolerate(expected func(string) bool) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.tolerated = expected
}

// Do runs an action.
func (b *Browser) Do(what string, action chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	ctx, cancel := context.WithTimeout(b.ctx, patience)
	defer cancel()
	if err := chromedp.Do(ctx, action); err != nil {
		b.t.Fatalf("%s: %v", what, err)
	}
}

// Resize sets the size of the screen.
func (b *Browser) Resize(width, height int64) {
	b.t.Helper()
	b.Do("resize", chromedp.EmulateViewport(width, height))
}

// OnLoad runs a script before those of each page that is opened from now on.
func (b *Browser) OnLoad(script string) {
	b.t.Helper()
	b.Do("add a script", chromedp.Func(func(ctx context.Context, _ *chromedp.Target) error {
		_, err := chromedp.Call(ctx, page.AddScriptToEvaluateOnNewDocument, page.AddScriptToEvaluateOnNewDocumentParams{Source: script})
		return err
	}))
}

// Open loads a page and waits for its heading.
func (b *Browser) Open(url string) {
	b.t.Helper()
	b.Do("open "+url, chromedp.Navigate(url))
	b.Until(`document.querySelector("h1")`)
}

// Click clicks, with the mouse, the first element that a CSS selector matches.
func (b *Browser) Click(selector string) {
	b.t.Helper()
	b.Do("click "+selector, chromedp.Click(chromedp.CSS(selector)))
}

// Focus puts the focus on the first element that a CSS selector matches.
func (b *Browser) Focus(selector string) {
	b.t.Helper()
	b.Do("focus "+selector, chromedp.Focus(chromedp.CSS(selector)))
}

// Upload gives a file to a file input.
func (b *Browser) Upload(selector, path string) {
	b.t.Helper()
	b.Do("upload "+path, chromedp.SetUploadFiles(chromedp.CSS(selector), []string{path}))
}

// Press types keys, which may be those of package kb.
func (b *Browser) Press(keys string) {
	b.t.Helper()
	b.Do(fmt.Sprintf("press %q", keys), chromedp.KeyEvent(keys))
}

// Eval returns the value of a JavaScript expression, as a string.
func (b *Browser) Eval(expression string) string {
	b.t.Helper()
	ctx, cancel := context.WithTimeout(b.ctx, patience)
	defer cancel()
	value, err := chromedp.Run(ctx, chromedp.Evaluate[string]("String("+expression+")"))
	if err != nil {
		b.t.Fatalf("%s: %v", expression, err)
	}
	return value
}

// Until waits for a JavaScript expression to be truthy.
func (b *Browser) Until(expression string) {
	b.t.Helper()
	for end := time.Now().Add(patience / 2); b.Eval("!!("+expression+")") != "true"; time.Sleep(25 * time.Millisecond) {
		if time.Now().After(end) {
			b.t.Fatalf("never true: %s\nThe page says:\n%.4000s", expression, b.Eval(`document.body.innerText.replace(/\n+/g, " | ")`))
		}
	}
}

// Shows waits until an element that the selector matches holds the text.
func (b *Browser) Shows(selector, text string) {
	b.t.Helper()
	b.Until(fmt.Sprintf(`[...document.querySelectorAll(%q)].some((e) => e.checkVisibility() && e.textContent.includes(%q))`, selector, text))
}
