package server

import (
	"crypto/sha256"
	"crypto/subtle"
	"fmt"
	"net"
	"net/http"
	"net/netip"
	"net/url"
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/service/api"
)

// Guard keeps other machines, and web pages in the user's browser, away from a server.
type Guard struct {
	// Token must come with each request. Without one, only loopback is served.
	Token string
	// Hosts are the names, with or without a port, by which a server with a token
	// may be reached. IP addresses and localhost need not be listed.
	Hosts []string
}

// Listen refuses an address other than loopback unless there is a token. An address with no host means every interface.
func (g Guard) Listen(address string) (net.Listener, error) {
	at, err := net.ResolveTCPAddr("tcp", address)
	if err != nil {
		return nil, fmt.Errorf("cannot listen on %q: %w; write host:port, such as 127.0.0.1:8700", address, err)
	}
	if g.Token == "" && !at.IP.IsLoopback() {
		return nil, fmt.Errorf("%s can be reached from other machines; give --token-file, or listen on 127.0.0.1", address)
	}
	return net.ListenTCP("tcp", at)
}

// Wrap applies all checks.
func (g Guard) Wrap(next http.Handler) http.Handler { return g.SameSite(g.Bearer(next)) }

// SameSite checks Host, against DNS rebinding, and Origin, against requests from other sites' pages.
func (g Guard) SameSite(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("X-Content-Type-Options", "nosniff")
		w.Header().Set("Cache-Control", "no-store")
		switch {
		case !g.knows(hostOf(r.Host)):
			respond(w, api.Problemf(api.Forbidden, "this server is not known as %q; use its address, or give it a token and --advertise that name", r.Host))
		case !sameOrigin(r):
			respond(w, api.Problemf(api.Forbidden, "requests from the pages of other sites are refused"))
		default:
			next.ServeHTTP(w, r)
		}
	})
}

// Bearer checks the token in the Authorization header.
func (g Guard) Bearer(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		scheme, token, _ := strings.Cut(r.Header.Get("Authorization"), " ")
		if !strings.EqualFold(scheme, "Bearer") {
			token = ""
		}
		if !g.Admits(strings.TrimSpace(token)) {
			w.Header().Set("WWW-Authenticate", `Bearer realm="pwslab"`)
			respond(w, api.Problemf(api.Unauthorized, "the token is missing or wrong; send the one in the lab's token file as Authorization: Bearer TOKEN"))
			return
		}
		next.ServeHTTP(w, r)
	})
}

// Admits compares a token in a time that depends on neither its content nor its length.
func (g Guard) Admits(token string) bool {
	got, want := sha256.Sum256([]byte(token)), sha256.Sum256([]byte(g.Token))
	return g.Token == "" || subtle.ConstantTimeCompare(got[:], want[:]) == 1
}

func (g Guard) knows(name string) bool {
	if ip, err := netip.ParseAddr(name); err == nil {
		return g.Token != "" || ip.IsLoopback()
	}
	return name == "localhost" || g.Token != "" && slices.ContainsFunc(g.Hosts, func(h string) bool { return hostOf(h) == name })
}

func hostOf(hostport string) string {
	return strings.TrimSuffix(strings.ToLower((&url.URL{Host: hostport}).Hostname()), ".")
}

// sameOrigin lets another site link to a page, and nothing more.
func sameOrigin(r *http.Request) bool {
	if origin := r.Header.Get("Origin"); origin != "" {
		u, err := url.Parse(origin)
		return err == nil && u.Host != "" && strings.EqualFold(u.Host, r.Host)
	}
	site := r.Header.Get("Sec-Fetch-Site")
	return site == "" || site == "same-origin" || site == "none" || r.Method == http.MethodGet && r.Header.Get("Sec-Fetch-Dest") == "document"
}
