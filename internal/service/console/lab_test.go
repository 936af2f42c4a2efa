package console

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/sctp"
	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/internal/service/client"
	"github.com/pwslab/pwslab/internal/service/daemon"
	"github.com/pwslab/pwslab/node"
)

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

// background runs f until the returned function is called, or the test ends.
func background(t *testing.T, f func(context.Context) error) (stop func()) {
	ctx, cancel := context.WithCancel(context.Background())
	done := make(chan error, 1)
	go func() { done <- f(ctx) }()
	stop = sync.OnceFunc(func() {
		cancel()
		if err := <-done; err != nil {
			t.Error(err)
		}
	})
	t.Cleanup(stop)
	return stop
}

// A testLab is a console with real daemons, which talk SCTP over UDP and share a state folder.
type testLab struct {
	t       *testing.T
	dir     string
	console *Console
	link    string // to the console, without a key
	stops   map[string]func()
	shard   model.Shard // of the daemons that are started next
}

// newLab starts only the console. The network gets a CBC and a pool of two MMEs.
func newLab(t *testing.T, network string) *testLab {
	l := &testLab{t: t, dir: t.TempDir(), stops: map[string]func(){}}
	network += "\ncbc: {response_timeout: 700ms}\nradio: {paging_cycle: 320ms}\nmmes:\n"
	for _, name := range []string{"mme-a", "mme-b"} {
		socket, err := net.ListenPacket("udp", "127.0.0.1:0")
		must(t, err)
		defer socket.Close()
		network += fmt.Sprintf("  - {name: %s, pool: main, address: 127.0.0.1, bind: 127.0.0.1, udp_port: %d}\n", name, socket.LocalAddr().(*net.UDPAddr).Port)
	}
	must(t, os.WriteFile(l.path("network.yaml"), []byte(network), 0o600))
	l.serve("127.0.0.1:0")
	return l
}

func (l *testLab) path(name string) string { return filepath.Join(l.dir, name) }

func (l *testLab) serve(address string) {
	var err error
	l.console, err = New(Options{Listen: address, Lab: client.Where{Folder: l.dir, TokenFile: l.path("token")}})
	must(l.t, err)
	l.link = "http://" + l.console.listener.Addr().String() + "/"
	l.stops["console"] = background(l.t, l.console.Serve)
}

func (l *testLab) url() string { return strings.TrimSuffix(l.link, "/") }

func (l *testLab) start(role node.Role, names ...string) {
	transport, err := sctp.ParseTransport("udp")
	must(l.t, err)
	for _, name := range names {
		cfg := daemon.Config{Role: role, Shard: l.shard, Control: daemon.Control{Addr: "127.0.0.1:0", State: l.dir, TokenFile: l.path("token")}}
		cfg.Links.Transport = transport
		must(l.t, cfg.Load(l.path("network.yaml")))
		must(l.t, cfg.Choose(name))
		l.stops[name] = background(l.t, func(ctx context.Context) error { return daemon.Run(ctx, cfg) })
	}
}

func (l *testLab) startAll(enbs ...string) {
	l.start(node.RoleMME, "mme-a", "mme-b")
	l.start(node.RoleENB, enbs...)
	l.start(node.RoleCBC, "cbc")
}

// request goes with the console's key, unless the headers, in pairs, say otherwise.
func (l *testLab) request(method, path, body string, headers ...string) *http.Response {
	req, err := http.NewRequestWithContext(l.t.Context(), method, l.url()+path, strings.NewReader(body))
	must(l.t, err)
	req.Header.Set("Authorization", "Bearer "+keyOf(l.console.guard().Token))
	for i := 0; i < len(headers); i += 2 {
		req.Header.Set(headers[i], headers[i+1])
	}
	req.Host = req.Header.Get("Host")
	resp, err := http.DefaultClient.Do(req)
	must(l.t, err)
	return resp
}

func (l *testLab) post(path, body string) (status int, answer string) {
	resp := l.request(http.MethodPost, path, body)
	defer resp.Body.Close()
	text, err := io.ReadAll(resp.Body)
	must(l.t, err)
	return resp.StatusCode, string(text)
}

// await reads the feed until a snapshot fits.
func (l *testLab) await(what string, fits func(*snapshot) bool) *snapshot {
	l.t.Helper()
	resp := l.request(http.MethodGet, "/api/feed", "")
	defer resp.Body.Close()
	var last *snapshot
	for lines, end := json.NewDecoder(resp.Body), time.Now().Add(40*time.Second); time.Now().Before(end); {
		var line struct{ Picture *snapshot }
		must(l.t, lines.Decode(&line))
		if line.Picture == nil {
			continue
		}
		last = line.Picture
		if fits(last) {
			return last
		}
	}
	text, _ := json.Marshal(last)
	l.t.Fatalf("never true: %s\n%s", what, text)
	return nil
}

func (l *testLab) awaitSetup(enbs int) *snapshot {
	l.t.Helper()
	return l.await("the lab is set up", func(p *snapshot) bool {
		for _, n := range p.Nodes {
			if n.State == nil || n.State.LinksUp < 2 || n.Role == api.RoleMME && n.State.ENBCount < enbs {
				return false
			}
		}
		return len(p.Nodes) > 0
	})
}
