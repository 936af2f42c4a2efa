// Package minizinc holds a MiniZinc model of the published rules, writes a log
// as its data, and runs it: a second judge beside the native checker.
package minizinc

import (
	_ "embed"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/pwslab/pwslab/internal/check"
	"github.com/pwslab/pwslab/internal/text/textfile"
)

// Model is the text of the model.
//
//go:embed rules.mzn
var Model string

// Export returns the data of the one UE that received a warning, after the model
// if that is wanted too. The notes say what the data lacks.
func Export(checker *check.Checker, withModel bool) (data []byte, notes []string, err error) {
	cases := checker.Cases()
	if len(cases) > 1 {
		cases = slices.DeleteFunc(cases, (*check.Case).Empty)
	}
	switch {
	case len(cases) == 0 && checker.Options.UE != "":
		return nil, nil, check.NoEventsOf(checker.Options.UE)
	case len(cases) == 0:
		return nil, nil, errors.New("no UE in the log received a warning")
	case len(cases) > 1:
		return nil, nil, fmt.Errorf("MiniZinc data is of one UE, and %d received a warning; pick one, as with --ue %s", len(cases), cases[0].UE)
	}
	only := cases[0]
	switch {
	case only.Err != nil && withModel:
		return nil, nil, only.Err
	case only.Err != nil:
		notes = append(notes, fmt.Sprintf("the request's parameters are left out: %v", only.Err))
	case withModel:
		data = []byte(Model + "\n")
	}
	return append(data, Data(only)...), notes, nil
}

// Data returns a case as a dzn file. Where the case has an error, the request
// is left out, for the user to supply.
func Data(k *check.Case) []byte {
	b := fmt.Appendf(nil, "%% The log of %s. Times are milliseconds since t_ms %d; segments count from 0.\n", textfile.Printable(string(k.UE)), k.Zero)
	if k.Err == nil {
		b = fmt.Appendf(b, "dPC = %d;\nndPC = %d;\nrPer = %d;\nnBR = %d;\nnSeg = %d;\nsiPer = %d;\nsib10Per = %d;\n",
			k.PagingCycle, k.PrimaryPagings, k.Repeat, k.Broadcasts+1, k.Segments, k.SIB11Period, k.SIB10Period)
		if k.Tolerance > 0 {
			b = fmt.Appendf(b, "tolerance = %d;\n", k.Tolerance)
		}
		if k.SIWindow > 1 {
			b = fmt.Appendf(b, "siWindow = %d;\n", k.SIWindow)
		}
		if k.End < maxTime {
			b = fmt.Appendf(b, "runEnd = %d;\n", k.End)
		}
		if k.SIB11Leaves < maxTime {
			b = fmt.Appendf(b, "sib11Leaves = %d;\n", k.SIB11Leaves)
		}
	}
	b = fmt.Appendf(b, "nPagLog = %d;\nnSIB1Log = %d;\nnSIB10Log = %d;\nnSIB11Log = %d;\n", len(k.Pagings), len(k.SIB1s), len(k.SIB10s), len(k.SIB11s))
	at := func(e check.Entry) int64 { return int64(e.At) }
	value := func(e check.Entry) int64 { return int64(e.Value) }
	b = appendArray(b, "PagLog", k.Pagings, at)
	b = appendArray(b, "SIB1TimeLog", k.SIB1s, at)
	b = appendArray(b, "SIB1TypeLog", k.SIB1s, value)
	b = appendArray(b, "SIB10TimeLog", k.SIB10s, at)
	b = appendArray(b, "SIB11TimeLog", k.SIB11s, at)
	return appendArray(b, "SIB11SegmentLog", k.SIB11s, value)
}

func appendArray(b []byte, name string, entries []check.Entry, get func(check.Entry) int64) []byte {
	b = append(append(b, name...), " = ["...)
	for i, e := range entries {
		if i > 0 {
			b = append(b, ", "...)
		}
		b = strconv.AppendInt(b, get(e), 10)
	}
	return append(b, "];\n"...)
}
