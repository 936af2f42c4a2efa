package s1ap_test

import (
	"bufio"
	"bytes"
	"crypto/sha256"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/pwslab/pwslab/internal/testkit/testenv"
	"github.com/pwslab/pwslab/s1ap"
)

// warningTo returns a request with four pages of text.
func warningTo(area *s1ap.WarningAreaList) *s1ap.WriteReplaceWarningRequest {
	page := append(bytes.Repeat([]byte{0x41}, 82), 82)
	return &s1ap.WriteReplaceWarningRequest{
		MessageIdentifier:                 4370,
		SerialNumber:                      0x4010,
		WarningAreaList:                   area,
		RepetitionPeriod:                  10,
		NumberofBroadcastRequest:          3,
		DataCodingScheme:                  new(s1ap.DataCodingScheme(0x0F)),
		WarningMessageContents:            append([]byte{4}, bytes.Repeat(page, 4)...),
		ConcurrentWarningMessageIndicator: new(s1ap.ConcurrentWarningMessageIndicatorTrue),
	}
}

var testPLMN = s1ap.PLMNidentity{0x00, 0xF1, 0x10}

func areaOfTAIs(n int) *s1ap.WarningAreaList {
	list := make(s1ap.TAIListforWarning, n)
	for i := range list {
		list[i] = s1ap.TAI{PLMNidentity: testPLMN, TAC: s1ap.TAC{byte(i >> 8), byte(i)}}
	}
	return &s1ap.WarningAreaList{TrackingAreaListforWarning: list}
}

func areaOfCells(n int) *s1ap.WarningAreaList {
	list := make(s1ap.ECGIList, n)
	for i := range list {
		list[i] = s1ap.EUTRANCGI{PLMNidentity: testPLMN, CellID: s1ap.CellIdentity(i)}
	}
	return &s1ap.WarningAreaList{CellIDList: list}
}

func mustEncode(tb testing.TB, m s1ap.Message) []byte {
	tb.Helper()
	pdu, err := s1ap.Encode(m)
	if err != nil {
		tb.Fatal(err)
	}
	return pdu
}

type job struct {
	name string
	run  func() error
}

func jobs(tb testing.TB, m s1ap.Message) []job {
	pdu := mustEncode(tb, m)
	buf := slices.Clone(pdu)
	return []job{
		{"decode", func() (err error) { _, err = s1ap.Decode(pdu); return err }},
		{"encode", func() (err error) { buf, err = s1ap.Append(buf[:0], m); return err }},
	}
}

func BenchmarkWarning(b *testing.B) {
	for _, size := range []struct {
		name string
		area *s1ap.WarningAreaList
	}{{"100-TAIs", areaOfTAIs(100)}, {"60000-cells", areaOfCells(60000)}} {
		for _, j := range jobs(b, warningTo(size.area)) {
			b.Run(size.name+"/"+j.name, func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					if err := j.run(); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}

// BenchmarkAgainstErlang has the two codecs take turns at the same message, in
// rounds that are long beside a switch and a garbage collection, and reports the
// median round of each.
func BenchmarkAgainstErlang(b *testing.B) {
	const perRound = 50_000
	m := warningTo(areaOfTAIs(100))
	erlang := startErlang(b, mustEncode(b, m))
	for _, j := range jobs(b, m) {
		b.Run(j.name, func(b *testing.B) {
			var ours, theirs []float64
			for b.Loop() {
				start := time.Now()
				for range perRound {
					if err := j.run(); err != nil {
						b.Fatal(err)
					}
				}
				ours = append(ours, float64(time.Since(start))/perRound)
				theirs = append(theirs, erlang(b, j.name, perRound)/perRound)
			}
			b.ReportMetric(median(ours), "ns/op")
			b.ReportMetric(median(theirs), "erlang-ns/op")
			b.ReportMetric(median(theirs)/median(ours), "times-as-fast")
		})
	}
}

func median(v []float64) float64 { return slices.Sorted(slices.Values(v))[len(v)/2] }

// startErlang returns a function that gives Erlang's time for n runs of a job.
func startErlang(b *testing.B, pdu []byte) func(b *testing.B, job string, n int) float64 {
	erl, erlc, dir := testenv.Tool(b, "erl"), testenv.Tool(b, "erlc"), b.TempDir()
	compiled := compileS1AP(b, erlc)
	if out, err := exec.Command(erlc, "-o", dir, "testdata/bench.erl").CombinedOutput(); err != nil {
		b.Fatalf("%v: %s", err, out)
	}
	check(b, os.WriteFile(filepath.Join(dir, "pdu"), pdu, 0o600))
	cmd := exec.CommandContext(b.Context(), erl, "-noshell", "-pa", compiled, "-run", "bench", "main", "pdu")
	cmd.Dir, cmd.Stderr = dir, os.Stderr
	in, err := cmd.StdinPipe()
	check(b, err)
	out, err := cmd.StdoutPipe()
	check(b, err)
	check(b, cmd.Start())
	b.Cleanup(func() { _ = cmd.Wait() }) // the context has ended it
	answers := bufio.NewReader(out)
	return func(b *testing.B, job string, n int) (ns float64) {
		fmt.Fprintln(in, job, n)
		_, err := fmt.Fscanln(answers, &ns)
		check(b, err)
		return ns
	}
}

// compileS1AP returns a folder with S1AP.beam. Compiling takes a minute, so the
// result is cached under a hash of the ASN.1 and of the asn1 application's version.
func compileS1AP(b *testing.B, erlc string) string {
	sources, err := filepath.Glob(filepath.Join(testenv.Shared(b, "asn1", "s1ap"), "*.asn"))
	check(b, err)
	version, err := exec.Command(testenv.Tool(b, "erl"), "-noshell", "-eval", `io:format("~s", [code:lib_dir(asn1)]), halt().`).Output()
	if err != nil {
		testenv.Missing(b, "Erlang's asn1 application is not installed: %v", err)
	}
	hash := sha256.New()
	hash.Write(version)
	for _, path := range sources {
		src, err := os.ReadFile(path)
		check(b, err)
		hash.Write(src)
	}
	cache, err := os.UserCacheDir()
	check(b, err)
	dir := filepath.Join(cache, "pwslab", fmt.Sprintf("erlang-s1ap-%.8x", hash.Sum(nil)))
	if _, err := os.Stat(filepath.Join(dir, "S1AP.beam")); err == nil {
		return dir
	}
	check(b, os.MkdirAll(dir, 0o755))
	check(b, os.WriteFile(filepath.Join(dir, "S1AP.set.asn"), []byte(strings.Join(sources, "\n")+"\n"), 0o600))
	cmd := exec.Command(erlc, "-bper", "S1AP.set.asn")
	cmd.Dir = dir
	if out, err := cmd.CombinedOutput(); err != nil {
		b.Fatalf("%v: %s", err, out)
	}
	return dir
}

func check(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}
