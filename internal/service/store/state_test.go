package store

import (
	"bytes"
	"compress/gzip"
	"errors"
	"flag"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	bolt "go.etcd.io/bbolt"
	"go.uber.org/goleak"

	"github.com/pwslab/pwslab/cbc"
	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/testkit/testenv"
	"github.com/pwslab/pwslab/lte"
	"github.com/pwslab/pwslab/node"
	"github.com/pwslab/pwslab/ue"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

var (
	epoch = time.Date(2026, time.March, 1, 12, 0, 0, 0, time.UTC)
	plmn  = lte.PLMN{0x00, 0xF1, 0x10}
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func same[T any](t *testing.T, want, got T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

// sample is what the fixtures hold, at a time after their epoch. It uses every field of format 1.
func sample(later lte.Duration) []cbc.Record {
	cells, tais := cbc.Area{Cells: []lte.ECGI{{PLMN: plmn, Cell: 257}}}, cbc.Area{TAIs: []lte.TAI{{PLMN: plmn, TAC: 7}}}
	return []cbc.Record{
		{
			Warning: cbc.Warning{
				Name: "flood-7/1", MessageID: 4371, Serial: new(cbs.SerialNumber(0x4010)), DCS: 1, Contents: []byte{1, 2, 3}, Repeat: lte.Minute,
				Concurrent: true, Report: true, Area: cells, Coordinates: []byte{4}, Source: "rivers@example.org,flood-7",
			},
			Sequence: 1, Start: lte.Time(1000 - later), Areas: []cbc.AreaChange{{Area: cells}}, Former: []cbc.Area{{EAIs: []lte.EAI{9}}},
		},
		{
			Warning:  cbc.Warning{Name: "quake", MessageID: 4352, Serial: new(cbs.SerialNumber(0x3000)), Type: new(cbs.NewWarningType(cbs.Earthquake, true, true)), Broadcasts: 5},
			Sequence: 2, Start: lte.Time(1000 - later), Ended: new(lte.Time(2500 - later)), Replaced: true,
			Areas: []cbc.AreaChange{{}, {Area: tais, Removed: true}}, Stopping: []cbc.Area{tais},
		},
	}
}

func sampleShown(later lte.Duration) []ue.Shown {
	return []ue.Shown{{MessageID: 4352, Serial: 0x3000, Primary: true, PLMN: plmn, TAC: 7, Cell: 257, At: lte.Time(1200 - later)}}
}

func written(t *testing.T, batches ...[]cbc.Record) string {
	path := filepath.Join(t.TempDir(), "new", "cbc.db")
	w, err := OpenWarnings(path, epoch)
	must(t, err)
	for _, records := range batches {
		must(t, w.Save(records))
	}
	must(t, w.Close())
	return path
}

func reopened(t *testing.T, path string, later time.Duration) *Warnings {
	w, err := OpenWarnings(path, epoch.Add(later))
	must(t, err)
	t.Cleanup(func() { must(t, w.Close()) })
	return w
}

func TestRecordsKeepTheirOrderAndWallTime(t *testing.T) {
	path := written(t, sample(0))
	w := reopened(t, path, time.Hour)
	same(t, sample(lte.Hour), w.Records())

	again := sample(lte.Hour)[:1]
	again[0].Sequence = 3
	must(t, w.Save(again))
	same(t, append(sample(lte.Hour)[1:], again...), w.Records())
	must(t, errors.Join(w.Delete(sample(0)[1:]), w.Close()))
	same(t, again, reopened(t, path, time.Hour).Records())
}

var newFixtures = flag.Bool("fixtures", false, "write the fixtures of a new format")

func fixture(t *testing.T, name string, write func() string) string {
	path := filepath.Join("testdata", name+".gz")
	if _, err := os.Stat(path); *newFixtures && err != nil {
		var packed bytes.Buffer
		z := gzip.NewWriter(&packed)
		_, err = z.Write(contents(t, write()))
		must(t, errors.Join(err, z.Close(), os.WriteFile(path, packed.Bytes(), 0o644)))
	}
	z, err := gzip.NewReader(bytes.NewReader(contents(t, path)))
	must(t, err)
	data, err := io.ReadAll(z)
	must(t, err)
	return saved(t, data)
}

func contents(t *testing.T, path string) []byte {
	data, err := os.ReadFile(path)
	must(t, err)
	return data
}

func saved(t *testing.T, data []byte) string {
	path := filepath.Join(t.TempDir(), "cbc.db")
	must(t, os.WriteFile(path, data, 0o644))
	return path
}

func writtenShown(t *testing.T) string {
	path := filepath.Join(t.TempDir(), "enb.db")
	s, err := OpenShown(path, epoch)
	must(t, err)
	must(t, s.Save(map[node.Name][]ue.Shown{"ue-1": sampleShown(0), "ue-2": sampleShown(0)}, nil))
	must(t, errors.Join(s.Save(map[node.Name][]ue.Shown{"ue-2": nil}, nil), s.Close()))
	return path
}

// The fixtures are never rewritten: every later release must open them.
func TestFormat1StillOpens(t *testing.T) {
	same(t, sample(lte.Minute), reopened(t, fixture(t, "warnings-format-1.db", func() string { return written(t, sample(0)) }), time.Minute).Records())

	for _, path := range []string{fixture(t, "shown-format-1.db", func() string { return writtenShown(t) }), writtenShown(t)} {
		s, err := OpenShown(path, epoch.Add(time.Minute))
		must(t, err)
		same(t, sampleShown(lte.Minute), s.Take("ue-1"))
		same(t, nil, s.Take("ue-2"))
		must(t, s.Close())
	}
}

func edited(t *testing.T, path string, edit func(*bolt.Tx) error) string {
	db, err := bolt.Open(path, 0o644, nil)
	must(t, err)
	must(t, errors.Join(db.Update(edit), db.Close()))
	return path
}

func TestBadFilesAreRefusedAndUntouched(t *testing.T) {
	good := contents(t, written(t, sample(0)))
	inUse := saved(t, good)
	reopened(t, inUse, 0)
	for name, c := range map[string]struct {
		path string
		want error
	}{
		"in use":           {inUse, ErrLocked},
		"empty":            {saved(t, nil), ErrDamaged},
		"one page":         {saved(t, good[:4096]), ErrDamaged},
		"three pages":      {saved(t, good[:3*4096]), ErrDamaged},
		"a changed record": {saved(t, bytes.ReplaceAll(good, []byte("quake"), []byte("quack"))), ErrDamaged},
		"text":             {saved(t, []byte(strings.Repeat("Notes.\n", 5000))), ErrForeign},
		"an eNB's":         {writtenShown(t), ErrForeign},
		"another database": {edited(t, saved(t, good), func(tx *bolt.Tx) error { return tx.DeleteBucket(headBucket) }), ErrForeign},
		"newer":            {edited(t, saved(t, good), func(tx *bolt.Tx) error { return tx.Bucket(headBucket).Put(formatKey, []byte("2")) }), ErrNewer},
		"a lost record":    {edited(t, saved(t, good), func(tx *bolt.Tx) error { return tx.Bucket(recordBucket).Delete([]byte("11003000")) }), ErrDamaged},
	} {
		before := contents(t, c.path)
		if _, err := OpenWarnings(c.path, epoch); !errors.Is(err, c.want) || !strings.HasPrefix(err.Error(), c.path) {
			t.Errorf("%s: got %v, want %v", name, err, c.want)
		}
		if !bytes.Equal(before, contents(t, c.path)) {
			t.Errorf("%s: the file was changed", name)
		}
	}
}

// Damage either misses all that counts, or is refused. It never yields other records, such as those before the last save.
func TestDamageNeverGoesUnseen(t *testing.T) {
	var many []cbc.Record
	for i := range 40 {
		r := sample(0)[0]
		r.Warning.Name, r.Warning.Serial, r.Sequence = fmt.Sprint(i), new(cbs.SerialNumber(i)), i
		many = append(many, r)
	}
	good, rounds := contents(t, written(t, many[:39], many[39:])), 250
	if testenv.IsLong() {
		rounds = 1000
	}
	random, path, refused := rand.New(rand.NewPCG(1, 2)), saved(t, nil), 0
	for round := range rounds {
		data, at := slices.Clone(good), random.IntN(len(good))
		page := at &^ 4095
		switch round % 5 {
		case 0:
			data = data[:at]
		case 1:
			clear(data[page : page+4096])
		case 2:
			data[at] ^= 1 << random.IntN(8)
		default: // the heads of pages hold the offsets
			data[page+at%96] = byte(random.IntN(1 << random.IntN(9)))
		}
		must(t, os.WriteFile(path, data, 0o644))
		w, err := OpenWarnings(path, epoch)
		switch {
		case err == nil:
			same(t, many, w.Records())
			must(t, w.Close())
		case !errors.Is(err, ErrDamaged) && !errors.Is(err, ErrForeign) && !errors.Is(err, ErrNewer), !bytes.Equal(data, contents(t, path)):
			t.Fatalf("round %d: %v, or the file was changed", round, err)
		default:
			refused++
		}
	}
	if refused == 0 || refused == rounds {
		t.Errorf("%d of %d were refused", refused, rounds)
	}
}
