package server_test

import (
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pwslab/pwslab/internal/scenario"
	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/internal/service/client"
	"github.com/pwslab/pwslab/internal/service/server"
)

// Every request goes to the test's own server on loopback; only its headers vary.
func TestGuard(t *testing.T) {
	open, closed := start(t, twoPools, server.Guard{}, nil), start(t, twoPools, server.Guard{Token: token, Hosts: []string{"cbc:8700"}}, nil)
	const auth, bearer = "Authorization", "Bearer " + token
	for _, c := range []struct {
		*daemon
		request string
		headers []string
		want    int
	}{
		{open, "GET /v1/state", nil, 200},
		{open, "GET /v1/state", []string{"Host", "LOCALHOST:1"}, 200},
		{open, "GET /v1/state", []string{"Host", "[::1]:1"}, 200},
		{open, "GET /v1/state", []string{"Host", "site.example"}, 403},
		{open, "GET /v1/state", []string{"Host", "localhost.site.example"}, 403},
		{open, "GET /healthz", []string{"Host", "192.0.2.1"}, 403},
		{open, "POST /v1/warnings?name=drill", []string{"Origin", "http://" + open.address}, 200},
		{open, "POST /v1/warnings?name=drill", []string{"Origin", "http://site.example"}, 403},
		{open, "POST /v1/warnings?name=drill", []string{"Origin", "http://127.0.0.1:1"}, 403},
		{open, "POST /v1/warnings?name=drill", []string{"Origin", "null"}, 403},
		{open, "POST /v1/warnings?name=drill", []string{"Sec-Fetch-Site", "cross-site", "Sec-Fetch-Dest", "document"}, 403},
		{open, "GET /v1/state", []string{"Sec-Fetch-Site", "cross-site", "Sec-Fetch-Dest", "script"}, 403},
		{open, "GET /v1/kill", nil, 404},
		{closed, "GET /healthz", nil, 200},
		{closed, "GET /v1/state", []string{auth, bearer}, 200},
		{closed, "GET /v1/state", []string{auth, bearer + "x"}, 401},
		{closed, "GET /v1/state", []string{auth, "Basic " + token}, 401},
		{closed, "GET /v1/state", []string{auth, bearer, "Host", "cbc:1"}, 200},
		{closed, "GET /v1/state", []string{auth, bearer, "Host", "192.0.2.1"}, 200},
		{closed, "GET /v1/state", []string{auth, bearer, "Host", "site.example"}, 403},
		{closed, "GET /v1/state", []string{auth, bearer, "Origin", "http://site.example"}, 403},
	} {
		if status, answer := c.http(t, c.request, "", c.headers...); status != c.want {
			t.Errorf("%s %q gives %d, want %d: %.200s", c.request, c.headers, status, c.want, answer)
		}
	}
	for path, methods := range readSpec(t).Paths {
		public := path == "/healthz" || path == "/readyz" || path == "/v1/hello" || path == "/v1/openapi.yaml"
		for method := range methods {
			if status, _ := closed.http(t, strings.ToUpper(method)+" "+path, ""); (status == http.StatusUnauthorized) == public {
				t.Errorf("%s %s gives %d without the token", method, path, status)
			}
		}
	}
	for _, address := range []string{":0", "0.0.0.0:0", "[::]:0"} {
		if _, err := (server.Guard{}).Listen(address); err == nil || !strings.Contains(err.Error(), "--token-file") {
			t.Errorf("listening at %s without a token gives %v", address, err)
		}
	}
}

func TestTheTokenGoesOnlyToWhoeverHasIt(t *testing.T) {
	genuine := start(t, twoPools, server.Guard{Token: token}, nil)
	for _, hello := range []string{`{"daemon": "all", "proof": "00"}`, `{"daemon": "other"}`, `<html>`, "redirect", `{"daemon": "all"}`} {
		stranger := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			if strings.Contains(fmt.Sprint(r.Header, r.URL), token) {
				t.Errorf("a server that says %s got the token", hello)
			}
			if hello == "redirect" {
				http.Redirect(w, r, "http://"+genuine.address+r.URL.RequestURI(), http.StatusFound)
			}
			fmt.Fprint(w, hello)
		}))
		c := client.NewClient(api.Card{Daemon: "all", Addresses: []string{stranger.Listener.Addr().String(), genuine.address}}, token)
		// One that passes for a daemon without a token is talked to without one.
		if s, err := c.State(t.Context(), "", api.Page{}); hello != `{"daemon": "all"}` && (err != nil || s.Total.UEs != 2) {
			t.Errorf("past a server that says %s: %v", hello, err)
		}
		c.Close()
		stranger.Close()
	}
}

func TestTheTokenIsKeptFromADaemonsSuccessor(t *testing.T) {
	var gone atomic.Bool
	s := got(scenario.Parse("test", []byte(twoPools), nil))(t)
	handler := server.NewServer(server.Options{Name: "all", Network: s.Network, Guard: server.Guard{Token: token}}).Handler(start(t, twoPools, server.Guard{}, nil))
	port := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if !gone.Load() {
			handler.ServeHTTP(w, r)
		} else {
			fmt.Fprint(w, `{"daemon": "all"}`)
			if r.Header.Get("Authorization") != "" {
				t.Error("the successor got the token")
			}
		}
	}))
	defer port.Close()
	c := client.NewClient(api.Card{Addresses: []string{port.Listener.Addr().String()}}, token)
	defer c.Close()
	got(c.Network(t.Context(), api.Page{}))(t)
	gone.Store(true)
	port.CloseClientConnections()
	if _, err := c.Network(t.Context(), api.Page{}); !errors.Is(err, client.ErrUnreachable) {
		t.Errorf("got %v", err)
	}
}

func TestDaemonsThatStartAtOnceShareOneToken(t *testing.T) {
	path := filepath.Join(t.TempDir(), "lab-data", "token")
	var (
		tokens [16]string
		wg     sync.WaitGroup
	)
	for i := range tokens {
		wg.Go(func() { tokens[i], _ = api.EnsureToken(path) })
	}
	wg.Wait()
	for _, each := range tokens {
		if want := got(api.ReadToken(path))(t); each != want {
			t.Errorf("one has %q, and the file %q", each, want)
		}
	}
	if files := got(os.ReadDir(filepath.Dir(path)))(t); len(files) != 1 {
		t.Errorf("the folder holds %v", files)
	}
}

func TestTokenFiles(t *testing.T) {
	path := filepath.Join(t.TempDir(), "token")
	for text, want := range map[string]string{"\xEF\xBB\xBF" + token + " \r\n": token, "": "", "short\n": "", token + "\n" + token: ""} {
		must(t, os.WriteFile(path, []byte(text), 0o600))
		if token, err := api.EnsureToken(path); token != want || (err == nil) != (want != "") {
			t.Errorf("%q gives %q, %v", text, token, err)
		}
	}
}

// Discover contacts nobody, and neither does this test.
func TestDiscover(t *testing.T) {
	t.Chdir(t.TempDir())
	network := got(scenario.Parse("test", []byte(twoPools), nil))(t).Network
	check := func(w client.Where, want ...string) {
		t.Helper()
		var names []string
		for _, c := range got(client.Discover(w))(t).Daemons {
			names = append(names, c.Name())
		}
		if diff := cmp.Diff(want, names); diff != "" {
			t.Error(diff)
		}
	}
	check(client.Where{}, "127.0.0.1:8700", "127.0.0.1:8710", "127.0.0.1:8720")
	card := func(name string) api.Card { return api.Card{Daemon: name, Addresses: []string{"127.0.0.1:1"}} }
	must(t, errors.Join(card("a:b").Write("lab-data"), card("mme").Write("lab-data/mme"), os.WriteFile("lab-data/control/x.json", nil, 0o600)))
	check(client.Where{}, "a:b", "mme")
	check(client.Where{Network: network}, "127.0.0.1:1")
	check(client.Where{Network: network, Folder: "lab-data/mme"}, "mme")
	check(client.Where{APIs: []string{":2", "http://[::1]:3/"}, Folder: "lab-data"}, "127.0.0.1:2", "[::1]:3")
	for _, address := range []string{"cbc", "a@b:1", "b:1/c", "https://b:1"} {
		if _, err := client.Discover(client.Where{APIs: []string{address}}); err == nil {
			t.Errorf("%s passes for an address", address)
		}
	}
}
