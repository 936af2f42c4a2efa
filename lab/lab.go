// Package lab loads a scenario and runs it, from a program or from a Go test.
package lab

import (
	"context"
	"fmt"
	"os"
	"slices"
	"time"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/run/live"
	"github.com/pwslab/pwslab/internal/scenario"
	"github.com/pwslab/pwslab/internal/sctp"
	"github.com/pwslab/pwslab/internal/service/assemble"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/summary"
)

// Scenario is a checked scenario. It can be run many times, also at once.
type Scenario struct {
	s *model.Scenario
	// A pointer, so that a Scenario can be compared.
	origin *origin
}

// origin is how a scenario was read.
type origin struct {
	load      func([]scenario.Override) (*model.Scenario, error)
	overrides []scenario.Override
}

// Load reads a scenario file, or the built-in scenario of that name, such as
// "etws-earthquake"; "pwslab list" shows them. A file on disk comes first.
// An error in a file reads "file:line:column: what is wrong".
func Load(path string) (*Scenario, error) {
	if info, err := os.Stat(path); err == nil && !info.IsDir() {
		return load(scenario.File(path))
	}
	found, err := scenario.Find([]string{path})
	switch {
	case err != nil:
		return nil, err
	case len(found) != 1 || !found[0].BuiltIn:
		return nil, fmt.Errorf("%s is a folder; name one scenario in it, such as %s", path, found[0].Path)
	}
	return load(found[0])
}

func load(source scenario.Source) (*Scenario, error) {
	return origin{load: func(overrides []scenario.Override) (*model.Scenario, error) {
		changed := source
		changed.Overrides = overrides
		return changed.Load()
	}}.scenario()
}

// Parse reads a scenario that names no other file. The name is for error messages.
func Parse(name string, yaml []byte) (*Scenario, error) {
	yaml = slices.Clone(yaml)
	return origin{load: func(overrides []scenario.Override) (*model.Scenario, error) {
		return scenario.ParseWith(name, yaml, overrides)
	}}.scenario()
}

// With reads the scenario again with some values overridden, as "pwslab run --set" does.
// Each is a path and a value, such as "network.radio.paging_cycle=640ms". It leaves s as it is.
func (s *Scenario) With(values ...string) (*Scenario, error) {
	overrides, err := scenario.ParseOverrides("", values)
	if err != nil {
		return nil, err
	}
	return origin{s.origin.load, slices.Concat(s.origin.overrides, overrides)}.scenario()
}

func (o origin) scenario() (*Scenario, error) {
	s, err := o.load(o.overrides)
	if err != nil {
		return nil, err
	}
	return &Scenario{s, &o}, nil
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
	// CBCs that have an snmp target then send their alarms as traps.
	Live *Live
	// Notice hears what an operator of a live run should know: where its nodes
	// listen and dial, and which link or trap has failed.
	Notice func(line string)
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

// Summary is the outcome of a run, as in summary.json. Package [summary] describes its fields and their types.
type Summary = summary.Summary

// Run plays the steps. Failed verdicts are no error: see Passed in the summary.
// If the run began but could not be finished, both results are set.
func (s *Scenario) Run(ctx context.Context, o Options) (*Summary, error) {
	options := assemble.Options{Dir: o.Dir, Seed: o.Seed}
	if o.Event != nil {
		options.Event = func(e *node.Event) { o.Event(*e) }
	}
	if l := o.Live; l != nil {
		options.Live = &live.Options{Transport: sctp.Transport(l.Transport), DeadPeer: l.DeadPeer, AllowRealAlerts: l.AllowRealAlerts, Notice: o.Notice}
	}
	run, err := assemble.New(ctx, s.s, options)
	if err != nil {
		return nil, err
	}
	return run.Play(ctx)
}
