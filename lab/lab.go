// Package lab loads a scenario and runs it, from a program or from a Go test.
package lab

import (
	"context"
	"time"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/record/summary"
	"github.com/pwslab/pwslab/internal/run/live"
	"github.com/pwslab/pwslab/internal/run/play"
	"github.com/pwslab/pwslab/internal/scenario"
	"github.com/pwslab/pwslab/internal/sctp"
	"github.com/pwslab/pwslab/node"
)

// Scenario is a checked scenario. It can be run many times, also at once.
type Scenario struct{ s *model.Scenario }

// Load reads a scenario file. An error reads "file:line:column: what is wrong".
func Load(path string) (*Scenario, error) { return wrap(scenario.Load(path)) }

// Parse reads a scenario that names no other file. The name is for error messages.
func Parse(name string, yaml []byte) (*Scenario, error) { return wrap(scenario.Parse(name, yaml, nil)) }

func wrap(s *model.Scenario, err error) (*Scenario, error) {
	if err != nil {
		return nil, err
	}
	return &Scenario{s}, nil
}

// Options says how to run. The zero value runs in virtual time and writes no file.
type Options struct {
	// Dir gets the event log, the capture, the summary and the report.
	Dir string
	// Seed, if set, replaces the scenario's.
	Seed *uint64
	// Event sees each logged event, in time order.
	Event func(node.Event)
	// Live, if set, runs on the wall clock over real SCTP associations.
	Live *Live
}

// Live says how to run live. The zero value needs no privileges.
type Live struct {
	// Transport is "auto", "kernel", "raw" or "udp". If it is empty, the nodes of
	// the run use udp among themselves, and what the network says towards external ones.
	Transport string
	// DeadPeer is how long a peer may stay silent before its association ends. The default is 5 s.
	DeadPeer time.Duration
	// AllowRealAlerts lets identifiers other than test ones go to external
	// equipment, which can reach real handsets.
	AllowRealAlerts bool
}

// Summary is the outcome of a run, as in summary.json.
type Summary = summary.Summary

// Run plays the steps. Failed verdicts are no error: see Passed in the summary.
// If the run began but could not be finished, both results are set.
func (s *Scenario) Run(ctx context.Context, o Options) (*Summary, error) {
	run, options := *s.s, play.Options{Dir: o.Dir}
	if o.Seed != nil {
		run.Seed = *o.Seed
	}
	if o.Event != nil {
		options.Event = func(e *node.Event) { o.Event(*e) }
	}
	if o.Live != nil {
		links := live.Options{Transport: sctp.Transport(o.Live.Transport), DeadPeer: o.Live.DeadPeer, AllowRealAlerts: o.Live.AllowRealAlerts}
		var err error
		options.Stage, err = live.Stage(&run, links)
		if err != nil {
			return nil, err
		}
	}
	return play.Run(ctx, &run, options)
}
