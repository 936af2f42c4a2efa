package server

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"time"

	"github.com/pwslab/pwslab/internal/run/host"
	"github.com/pwslab/pwslab/internal/service/api"
	"github.com/pwslab/pwslab/node"
)

// errWritten says that a handler has written its own answer.
var errWritten = errors.New("written")

// A request is an HTTP request with its body read. Reading a bad parameter sets
// err, so a handler reads all of its parameters and then checks err once.
type request struct {
	*http.Request
	w     http.ResponseWriter
	query url.Values
	body  []byte
	err   error
}

func (s *Server) handler(route route) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		req, err := readRequest(route, w, r)
		if err == nil {
			err = route.serve(s, req)
		}
		if err != nil && !errors.Is(err, errWritten) {
			respond(w, api.ProblemOf(err))
		}
	})
}

func readRequest(route route, w http.ResponseWriter, r *http.Request) (*request, error) {
	params, err := url.ParseQuery(r.URL.RawQuery)
	if err != nil {
		return nil, err
	}
	for name := range params {
		if !slices.ContainsFunc(route.params, func(p param) bool { return p.name == name }) {
			return nil, api.Problemf(api.Invalid, "%s %s has no parameter %q", route.method, route.path, name)
		}
	}
	body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, cmp.Or(route.limit, maxBody)))
	return &request{Request: r, w: w, query: params, body: body}, err
}

// respond writes JSON, with the status that the value asks for.
func respond[T any](w http.ResponseWriter, v T) {
	w.Header().Set("Content-Type", "application/json")
	if s, ok := any(v).(interface{ HTTPStatus() int }); ok {
		w.WriteHeader(s.HTTPStatus())
	}
	_ = json.NewEncoder(w).Encode(v) // it fails only if the client has gone
}

func (r *request) text(name string) string { return r.query.Get(name) }

// from returns the node through which an order is to go, or "".
func (r *request) from() node.Name { return node.Name(r.text("from")) }

func parameter[T any](r *request, name string, fallback T, want string, parse func(string) (T, error)) T {
	if !r.query.Has(name) {
		return fallback
	}
	v, err := parse(r.text(name))
	if err != nil && r.err == nil {
		r.err = api.Problemf(api.Invalid, "%s is %q; write %s", name, r.text(name), want)
	}
	return v
}

func (r *request) number(name string, fallback uint64) uint64 {
	return parameter(r, name, fallback, "a whole number from 0", func(s string) (uint64, error) { return strconv.ParseUint(s, 10, 63) })
}

func (r *request) flag(name string) bool {
	return parameter(r, name, false, "true or false", strconv.ParseBool)
}

func (r *request) duration(name string, fallback time.Duration) time.Duration {
	return parameter(r, name, fallback, "a duration such as 5s", time.ParseDuration)
}

func (r *request) decode(into any) error {
	d := json.NewDecoder(bytes.NewReader(r.body))
	d.DisallowUnknownFields()
	if err := d.Decode(into); err != nil {
		return api.Problemf(api.Invalid, "the body is not the JSON that this route takes: %v", err)
	}
	if d.More() {
		return api.Problemf(api.Invalid, "the body holds more than one JSON value")
	}
	return nil
}

func (r *request) page() api.Page {
	return api.Page{Offset: int(min(r.number("offset", 0), 1<<30)), Limit: int(min(r.number("limit", api.DefaultLimit), api.MaxLimit))}
}

func pageOf[T any](list []T, p api.Page) []T {
	list = list[min(p.Offset, len(list)):]
	return list[:min(p.Limit, len(list))]
}

// query returns what read finds in the host.
func query[T any](ctx context.Context, s *Server, read func(*host.Host) T) (T, error) {
	var found T
	err := s.call(ctx, func(h *host.Host) error {
		found = read(h)
		return nil
	})
	if err != nil {
		return *new(T), err
	}
	return found, nil
}
