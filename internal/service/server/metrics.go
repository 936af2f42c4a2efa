package server

import (
	"context"
	"net/http"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promhttp"

	"github.com/pwslab/pwslab/internal/run/host"
	"github.com/pwslab/pwslab/node"
)

// No label holds a node's name, so a fleet has no more series than one eNB.
type metrics struct {
	server   *Server
	registry *prometheus.Registry
	events   map[node.Type]prometheus.Counter
	messages *prometheus.CounterVec
	requests *prometheus.CounterVec
	lost     prometheus.Counter
}

var (
	nodesGauge      = prometheus.NewDesc("pwslab_nodes", "Nodes of this daemon.", []string{"state"}, nil)
	linksGauge      = prometheus.NewDesc("pwslab_links", "Links of its nodes.", []string{"state"}, nil)
	warningsGauge   = prometheus.NewDesc("pwslab_warnings", "Warnings that its CBC has on record.", []string{"state"}, nil)
	alarmsGauge     = prometheus.NewDesc("pwslab_alarms", "Alarms that are raised.", []string{"kind"}, nil)
	broadcastsGauge = prometheus.NewDesc("pwslab_broadcasts", "Warning SIBs on the air, summed over its cells.", nil, nil)
)

func newMetrics(s *Server) *metrics {
	counters := func(name, help string, labels ...string) *prometheus.CounterVec {
		return prometheus.NewCounterVec(prometheus.CounterOpts{Name: name, Help: help}, labels)
	}
	events := counters("pwslab_events_total", "Events, logged or not.", "event")
	m := &metrics{
		server: s, registry: prometheus.NewRegistry(), events: map[node.Type]prometheus.Counter{},
		messages: counters("pwslab_messages_total", "Messages on logged links.", "protocol", "direction", "message"),
		requests: counters("pwslab_http_requests_total", "Requests to the control API.", "code"),
		lost:     prometheus.NewCounter(prometheus.CounterOpts{Name: "pwslab_stream_lost_events_total", Help: "Events that readers of the stream missed."}),
	}
	for _, t := range node.Types() {
		m.events[t] = events.WithLabelValues(string(t))
	}
	m.registry.MustRegister(m, events, m.messages, m.requests, m.lost,
		collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	return m
}

func (m *metrics) count(e *node.Event) {
	if c := m.events[e.Type]; c != nil {
		c.Inc()
	}
	if e.Type == node.Send || e.Type == node.Recv {
		m.messages.WithLabelValues(string(e.Protocol), string(e.Type), e.Message).Inc()
	}
}

func (m *metrics) instrument(next http.Handler) http.Handler {
	return promhttp.InstrumentHandlerCounter(m.requests, next)
}

func (s *Server) serveMetrics(r *request) (string, error) {
	promhttp.HandlerFor(s.metrics.registry, promhttp.HandlerOpts{}).ServeHTTP(r.w, r.Request)
	return "", errWritten
}

// Describe is for [prometheus.Collector].
func (*metrics) Describe(to chan<- *prometheus.Desc) {
	for _, d := range []*prometheus.Desc{nodesGauge, linksGauge, warningsGauge, alarmsGauge, broadcastsGauge} {
		to <- d
	}
}

type series struct {
	*prometheus.Desc
	label string
}

// Collect is for [prometheus.Collector].
func (m *metrics) Collect(to chan<- prometheus.Metric) {
	values, err := query(context.Background(), m.server, m.gauges)
	if err != nil {
		to <- prometheus.NewInvalidMetric(nodesGauge, err)
		return
	}
	for s, v := range values {
		labels := []string{s.label}
		if s.label == "" {
			labels = nil
		}
		to <- prometheus.MustNewConstMetric(s.Desc, prometheus.GaugeValue, float64(v), labels...)
	}
}

func (m *metrics) gauges(h *host.Host) map[series]int {
	v := map[series]int{
		{nodesGauge, "up"}: 0, {nodesGauge, "down"}: 0, {broadcastsGauge, ""}: 0,
		{alarmsGauge, node.AlarmMMETimeout}: 0, {alarmsGauge, node.AlarmLinkDown}: 0, {alarmsGauge, node.AlarmCellFailure}: 0,
		{alarmsGauge, node.AlarmUnconfirmedCells}: 0,
	}
	for _, n := range h.Nodes() {
		links := n.Links()
		state := "down"
		if n.Up() {
			state = "up"
		}
		v[series{nodesGauge, state}]++
		v[series{linksGauge, "up"}] += linksUp(links)
		v[series{linksGauge, "down"}] += len(links) - linksUp(links)
		for a := range m.server.alarms[n.Name()] {
			v[series{alarmsGauge, a.Kind}]++
		}
		if core := n.CBC(); core != nil {
			for _, w := range core.Warnings() {
				v[series{warningsGauge, string(w.State)}]++
			}
		}
		if core := n.ENB(); core != nil {
			for _, c := range core.Cells() {
				v[series{broadcastsGauge, ""}] += len(c.Broadcasts)
			}
		}
	}
	return v
}
