package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/check"
	"github.com/pwslab/pwslab/internal/record/logfile"
	"github.com/pwslab/pwslab/internal/record/rundir"
	"github.com/pwslab/pwslab/internal/text/spelling"
	"github.com/pwslab/pwslab/internal/text/textfile"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
)

// logFlags are those of every command that reads a log.
type logFlags struct {
	ue      string
	skipBad bool
}

func (f *logFlags) add(cmd *cobra.Command, ueUsage string) {
	cmd.Flags().StringVar(&f.ue, "ue", "", ueUsage)
	cmd.Flags().BoolVar(&f.skipBad, "skip-bad", false, "name each line or packet that cannot be read, and go on")
	completeLogFlag(cmd, "ue")
}

// open opens a log. Given a run's folder, it opens the event log in it.
func (f *logFlags) open(cmd *cobra.Command, path string) (*logfile.Log, error) {
	log, err := logfile.Open(path, cmd.InOrStdin())
	if err == nil {
		log.SkipBad = f.skipBad
	}
	return log, err
}

func completeLog(_ *cobra.Command, args []string, _ string) ([]cobra.Completion, cobra.ShellCompDirective) {
	if len(args) > 0 {
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	return []cobra.Completion{"jsonl", "json", "csv", "tsv", "pcap", "pcapng"}, cobra.ShellCompDirectiveFilterFileExt
}

func completeLogFlag(cmd *cobra.Command, flag string, values ...string) {
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp)))
}

func printLogNotes(cmd *cobra.Command, notes ...string) {
	for _, note := range notes {
		cmd.PrintErrln(textfile.Printable(note))
	}
}

// writeLog writes to stdout, or to a file that is not the log itself.
func writeLog(cmd *cobra.Command, log *logfile.Log, path string, write func(io.Writer) error) error {
	// The name of a rotated log is that of its newest part, with an asterisk.
	parts := rundir.Parts(strings.TrimSuffix(log.Name, "*"))
	if slices.ContainsFunc(parts, func(part string) bool { return sameFile(part, path) }) {
		return fmt.Errorf("%s: this is the log itself; give --out another name", path)
	}
	return writeOutput(cmd, log.Name, path, write)
}

// judgeFlags describe the request in a log without cell events.
type judgeFlags struct {
	given                                check.Given
	tolerance                            *lte.Duration
	primaryPagings, broadcasts, segments int
	warning                              *check.Selection
	partial                              bool
}

func (f *judgeFlags) add(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.Var(airDuration{&f.given.PagingCycle}, "paging-cycle", "the paging cycle, such as 1280ms")
	flags.IntVar(&f.primaryPagings, "primary-paging-cycles", 0, "pagings for the primary notification; 0 = no primary")
	flags.Var(pagingCycles{&f.given.SecondaryPagings}, "secondary-paging-cycles", "for how many cycles each round of the text is paged, or always (default 1)")
	flags.Var(airDuration{&f.given.Repeat}, "repeat", "the repetition period, such as 10s")
	flags.IntVar(&f.broadcasts, "broadcasts", 0, "broadcasts requested; 0 = no text")
	flags.IntVar(&f.segments, "segments", 0, "segments of the text")
	flags.Var(airDuration{&f.given.SIB10Period}, "sib10-period", "the period of SIB10, such as 160ms")
	flags.Var(airDuration{&f.given.SIB11Period}, "sib11-period", "the period of SIB11, such as 320ms")
	flags.Var(airDuration{&f.given.SIWindow}, "si-window", "the length of an SI window, such as 20ms")
	flags.Var(airDuration{&f.tolerance}, "tolerance", "how far each timestamp may lie from the true time (default 0)")
}

// read gives the whole log to a checker.
func (f *judgeFlags) read(cmd *cobra.Command, log *logfile.Log, ue string) (*check.Checker, error) {
	stated := func(flag string, n *int) *int {
		if cmd.Flags().Changed(flag) {
			return n
		}
		return nil
	}
	o := check.Options{UE: node.Name(ue), Given: f.given, Warning: f.warning, Partial: f.partial}
	o.Given.PrimaryPagings = stated("primary-paging-cycles", &f.primaryPagings)
	o.Given.Broadcasts = stated("broadcasts", &f.broadcasts)
	o.Given.Segments = stated("segments", &f.segments)
	if o.Warning != nil && o.Given == (check.Given{}) {
		return nil, errors.New("--warning picks the warning that the other flags describe; give those too, such as --repeat and --broadcasts")
	}
	if f.tolerance != nil {
		o.Tolerance = *f.tolerance
	}
	checker := check.New(o)
	continued, err := log.EachJudgeable(func(e *logfile.Entry) { checker.Add(&e.Event, e.Line) })
	if continued {
		checker.LacksBeginning()
	}
	checker.Reach(log.LastPacket)
	printLogNotes(cmd, log.Notes...)
	return checker, err
}

// warningFlag reads an identifier, with a serial number after a slash or without.
type warningFlag struct{ value **check.Selection }

func (warningFlag) Type() string   { return "id" }
func (warningFlag) String() string { return "" }

func (f warningFlag) Set(s string) error {
	var numbers []uint16
	for part := range strings.SplitSeq(s, "/") {
		n, err := spelling.ParseUint(part)
		if err != nil || n > math.MaxUint16 || len(numbers) == 2 {
			return errors.New("give a message identifier such as 4370, or one with a serial number, such as 4370/0x3000")
		}
		numbers = append(numbers, uint16(n))
	}
	selection := &check.Selection{MessageID: cbs.MessageID(numbers[0])}
	if len(numbers) == 2 {
		selection.Serial = new(cbs.SerialNumber(numbers[1]))
	}
	*f.value = selection
	return nil
}

// pagingCycles is a flag that takes a number or "always", and stays nil until it is given.
type pagingCycles struct{ value **int }

func (pagingCycles) Type() string   { return "cycles" }
func (pagingCycles) String() string { return "" }

func (f pagingCycles) Set(s string) error {
	n, err := strconv.Atoi(s)
	if strings.EqualFold(s, "always") {
		n = check.AlwaysPaged
	} else if err != nil || n < 1 || n > check.AlwaysPaged {
		return fmt.Errorf("give a number from 1 to %d, or always", check.AlwaysPaged)
	}
	*f.value = &n
	return nil
}

// airDuration is a flag that stays nil until it is given. A bare number counts milliseconds.
type airDuration struct{ value **lte.Duration }

func (airDuration) Type() string { return "duration" }

func (d airDuration) String() string {
	if d.value == nil || *d.value == nil {
		return ""
	}
	return (*d.value).String()
}

func (d airDuration) Set(s string) error {
	s = strings.ReplaceAll(s, " ", "")
	if _, err := strconv.ParseFloat(s, 64); err == nil {
		s += "ms"
	}
	parsed, err := time.ParseDuration(s)
	if err != nil || parsed < 0 || parsed%time.Millisecond != 0 {
		return errors.New("give a whole number of milliseconds, written like 320ms or 1.28s")
	}
	*d.value = new(lte.DurationOf(parsed))
	return nil
}
