package server

import (
	"net/http"
	"reflect"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/service/api"
)

// A route is one row of the table from which the API is both served and described.
type route struct {
	method, path, id, summary string
	params                    []param
	body                      reflect.Type // nil for none
	takes                     []string     // media types of the body, beside JSON
	gives                     string       // media type of the answer; empty for JSON
	limit                     int64        // the largest body; 0 for maxBody
	open                      bool         // needs no token
	answer
}

type answer struct {
	reply reflect.Type
	serve func(*Server, *request) error
}

type param struct{ name, kind, doc string }

// Sizes of a body.
const (
	maxBody     = 2 << 20
	maxCellList = 16 << 20
	maxCAP      = 8 << 20
)

const (
	ndjson    = "application/x-ndjson"
	yamlMedia = "application/yaml"
)

// handledBy makes an answer from a handler, whose result is sent as JSON.
func handledBy[T any](handle func(*Server, *request) (T, error)) answer {
	return answer{reflect.TypeFor[T](), func(s *Server, r *request) error {
		v, err := handle(s, r)
		if err == nil {
			respond(r.w, v)
		}
		return err
	}}
}

func routes() []route {
	var (
		offset  = param{"offset", "integer", "Skip so many items of each list."}
		limit   = param{"limit", "integer", "List at most so many; 200 by default, 5000 at most."}
		from    = param{"from", "string", "A CBC, or an MME to bypass the CBC. Default: the daemon's CBC."}
		wait    = param{"wait", "string", "How long to wait for the MMEs' responses; 60s by default, 5m at most."}
		warning = reflect.TypeFor[model.WarningSpec]()
		orYAML  = []string{yamlMedia}
	)
	const get, post = http.MethodGet, http.MethodPost
	return []route{
		{method: get, path: "/healthz", id: "health", summary: "Whether the daemon's loop answers", open: true, answer: handledBy((*Server).health)},
		{method: get, path: "/readyz", id: "ready", summary: "Whether its nodes and links are up; 503 if not", open: true, answer: handledBy((*Server).ready)},
		{method: get, path: "/metrics", id: "metrics", summary: "Prometheus metrics", gives: "text/plain", answer: handledBy((*Server).serveMetrics)},
		{method: get, path: "/v1/openapi.yaml", id: "openapi", summary: "This description", gives: yamlMedia, open: true, answer: handledBy((*Server).openAPI)},
		{
			method: get, path: "/v1/hello", id: "hello", summary: "The daemon's name, and proof that it has the token", open: true,
			params: []param{{"nonce", "string", "Any fresh text."}}, answer: handledBy((*Server).hello),
		},
		{
			method: get, path: "/v1/state", id: "state", summary: "The daemon's nodes, cells and UEs", answer: handledBy((*Server).state),
			params: []param{{"name", "string", "Only this node with its cells and UEs, this cell with its UEs, or this UE."}, offset, limit},
		},
		{method: get, path: "/v1/network", id: "network", summary: "The whole network", params: []param{offset, limit}, answer: handledBy((*Server).network)},
		{
			method: get, path: "/v1/events", id: "events", summary: "The events, one item a line", gives: ndjson, answer: handledBy((*Server).events),
			params: []param{
				{"after", "integer", "Begin behind this sequence number; 0 by default."},
				{"boot", "string", "The boot in which after counts. If the daemon has restarted since, the stream begins at 0."},
				{"new", "boolean", "Begin behind the latest event."},
				{"follow", "boolean", "Stay open for further events."},
				{"mark", "string", "The time between marks; 1s by default, 5ms at least."},
				{"unlogged", "boolean", "Add the broadcasts and alerts of unlogged cells and UEs, from now on."},
				{"facts", "boolean", "Add the targeted and placed events, which tell where a warning is meant to go and where a UE was put."},
				{"counting", "boolean", "Keep what POST /v1/crowds needs, and add what tells why an unlogged UE did not alert."},
			},
		},
		{
			method: post, path: "/v1/crowds", id: "crowds", summary: "Count what unnamed UEs received while a stream with counting was open, and begin anew",
			body: reflect.TypeFor[api.CrowdQuery](), gives: ndjson, limit: maxCellList, answer: handledBy((*Server).crowds),
		},
		{
			method: post, path: "/v1/warnings", id: "warn", summary: "Start a warning; with no body, the one known by that name", body: warning, takes: orYAML,
			params: []param{{"name", "string", "Default: warning-1, warning-2 and so on."}, from, wait}, answer: handledBy((*Server).warn),
		},
		{
			method: get, path: "/v1/warnings/{name}", id: "warning", summary: "A CBC's warning, by pool and by cell",
			params: []param{from, offset, limit}, answer: handledBy((*Server).warning),
		},
		{
			method: http.MethodPatch, path: "/v1/warnings/{name}", id: "update", summary: "Change some keys of a warning, by stop and start",
			body: warning, params: []param{from, wait}, answer: handledBy((*Server).update),
		},
		{
			method: http.MethodPut, path: "/v1/warnings/{name}", id: "replace", summary: "Change the whole of a warning, by stop and start",
			body: warning, takes: orYAML, params: []param{from, wait}, answer: handledBy((*Server).replace),
		},
		{method: post, path: "/v1/kill", id: "kill", summary: "Stop a warning, or all", body: reflect.TypeFor[api.Kill](), params: []param{wait}, answer: handledBy((*Server).kill)},
		{
			method: post, path: "/v1/cap", id: "cap", summary: "Take a CAP message", takes: []string{"application/xml"}, limit: maxCAP,
			params: []param{from, {"name", "string", "What refusals call the file."}, wait}, answer: handledBy((*Server).cap),
		},
		{method: post, path: "/v1/faults", id: "fault", summary: "Start a fault", body: reflect.TypeFor[model.FaultSpec](), answer: handledBy((*Server).fault)},
		{method: post, path: "/v1/heal", id: "heal", summary: "End the faults of a node or a link", body: reflect.TypeFor[model.TargetSpec](), answer: handledBy((*Server).heal)},
		{
			method: post, path: "/v1/actions", id: "act", summary: "Carry out any step of a scenario that takes no time, except cap",
			body: reflect.TypeFor[describedStep](), takes: orYAML, params: []param{wait}, answer: handledBy((*Server).act),
		},
		{method: http.MethodDelete, path: "/v1/ues/{name}", id: "depart", summary: "Take a UE away, to put it in another daemon", answer: handledBy((*Server).depart)},
		{method: post, path: "/v1/ues", id: "arrive", summary: "Put a UE in a cell of this daemon", body: reflect.TypeFor[api.Traveller](), answer: handledBy((*Server).arrive)},
	}
}
