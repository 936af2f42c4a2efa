package minizinc

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
	"time"

	"github.com/pwslab/pwslab/internal/check"
	"github.com/pwslab/pwslab/lte"
)

// maxTime keeps sums of times within Gecode's integers, which have 32 bits.
const maxTime lte.Duration = 1 << 29

// Errors that are no fault of the solver.
var (
	ErrNotInstalled = errors.New("minizinc is not installed: get it with Gecode from your system's packages or minizinc.org, or use --engine native")
	ErrTooLong      = errors.New("the log or the request spans more than 6 days, too long for Gecode's integers; use --engine native")
)

// answer is the model's output.
type answer struct {
	Offset, Delay                                        lte.Duration
	PagPNinc, PagSNinc, Paginc, PagSNSegmentinc          []int
	SIB11TimeLoginc, SIB11afterpaginc, SIB1inc, SIB10inc []int
}

// Judge judges every UE of a log by the published rules alone.
func Judge(ctx context.Context, c *check.Checker) ([]check.Result, error) {
	var results []check.Result
	for _, k := range c.Cases() {
		var s check.Solution
		if k.Err == nil {
			var err error
			s, err = Solve(ctx, k)
			if err != nil {
				return nil, err
			}
		}
		results = append(results, k.Explain(s))
	}
	return results, nil
}

// Solve has Gecode find the unknowns that leave the fewest flags set.
func Solve(ctx context.Context, k *check.Case) (check.Solution, error) {
	late := func(e check.Entry) bool { return e.At >= maxTime }
	if lte.Duration(k.Broadcasts)*k.Repeat+lte.Duration(k.PrimaryPagings)*k.PagingCycle >= maxTime ||
		slices.ContainsFunc(slices.Concat(k.Pagings, k.SIB1s, k.SIB10s, k.SIB11s), late) {
		return check.Solution{}, ErrTooLong
	}
	out, err := run(ctx, append([]byte(Model), Data(k)...))
	if err != nil {
		return check.Solution{}, err
	}
	// The line of equals signs says that the search was completed.
	text, proven := strings.CutSuffix(strings.TrimSpace(out), "==========")
	var a answer
	if !proven || json.NewDecoder(strings.NewReader(text[max(0, strings.LastIndex(text, "{")):])).Decode(&a) != nil {
		return check.Solution{}, fmt.Errorf("minizinc found no best solution: %s", strings.TrimSpace(out))
	}
	s := check.Solution{Offset: a.Offset, Delay: a.Delay}
	add := func(rule check.Rule, indexes []int) {
		for _, i := range indexes {
			s.Flags = append(s.Flags, check.Flag{Rule: rule, Index: i})
		}
	}
	add(check.SecondaryPaging, a.PagSNinc)
	add(check.PrimaryPaging, a.PagPNinc)
	add(check.StrayPaging, a.Paginc)
	add(check.SIB1, a.SIB1inc)
	add(check.Segments, a.PagSNSegmentinc)
	add(check.SIB11End, a.SIB11afterpaginc)
	add(check.SIB10, a.SIB10inc)
	add(check.SIB11Rhythm, a.SIB11TimeLoginc)
	return s, nil
}

func run(ctx context.Context, model []byte) (string, error) {
	cmd := exec.CommandContext(ctx, "minizinc", "--solver", "gecode", "--input-from-stdin")
	if errors.Is(cmd.Err, exec.ErrNotFound) {
		return "", ErrNotInstalled
	}
	var stderr bytes.Buffer
	cmd.Stdin = bytes.NewReader(model)
	cmd.Stderr = &stderr
	// An interrupt, unlike a kill, lets minizinc end the solver that it started.
	cmd.Cancel = func() error { return cmd.Process.Signal(os.Interrupt) }
	cmd.WaitDelay = 2 * time.Second
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("minizinc: %w: %s", errors.Join(ctx.Err(), err), bytes.TrimSpace(stderr.Bytes()))
	}
	return string(out), nil
}
