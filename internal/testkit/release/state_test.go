package release

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	bolt "go.etcd.io/bbolt"

	"github.com/pwslab/pwslab/internal/service/store"
	"github.com/pwslab/pwslab/node"
)

func TestTheStateFilesOpenWhole(t *testing.T) {
	t.Parallel()
	if recording() {
		recordState(t)
	}
	epoch := time.UnixMilli(0) // so that times come back as they are stored

	t.Run("every field of the CBC's records", func(t *testing.T) {
		path := newLab(t, silentPort(t)).restore("cbc.db")
		written := rawRecords(t, path)
		file, err := store.OpenWarnings(path, epoch)
		must(t, err)
		defer file.Close()
		read := facts{}
		for _, r := range file.Records() {
			key := fmt.Sprintf("%04x%04x", uint16(r.Warning.MessageID), uint16(*r.Warning.Serial))
			read.addJSON(t, key, marshal(t, r))
		}
		reportMissing(t, written, read)
	})

	t.Run("every field of what the UEs have shown", func(t *testing.T) {
		path := newLab(t, silentPort(t)).restore("enb-1.db")
		written := rawRecords(t, path)
		file, err := store.OpenShown(path, epoch)
		must(t, err)
		defer file.Close()
		read := facts{}
		for _, ue := range []node.Name{"ue-1", "ue-2"} {
			read.addJSON(t, string(ue), marshal(t, file.Take(ue)))
		}
		reportMissing(t, written, read)
	})

	t.Run("a CBC carries on with the endless warnings", func(t *testing.T) {
		l := newLab(t, silentPort(t))
		l.restore("cbc.db")
		cbc := l.start("cbc", "cbc")
		today := facts{}
		for _, name := range []string{"flood", "fire", "storm"} {
			today.addJSON(t, name, cbc.get("/v1/warnings/"+name))
		}
		maps.DeleteFunc(today, func(fact string, _ bool) bool { return strings.Contains(fact, "_ms: ") }) // they count from now
		hold(t, "restored-cbc", today)
	})
}

func marshal(t *testing.T, value any) []byte {
	text, err := json.Marshal(value)
	must(t, err)
	return text
}

// rawRecords reads a file of format 1 without the store.
func rawRecords(t *testing.T, path string) facts {
	db, err := bolt.Open(path, 0, &bolt.Options{ReadOnly: true})
	must(t, err)
	defer db.Close()
	records := facts{}
	must(t, db.View(func(tx *bolt.Tx) error {
		return tx.Bucket([]byte("records")).ForEach(func(key, value []byte) error {
			records.addJSON(t, string(key), value)
			return nil
		})
	}))
	if len(records) == 0 {
		t.Fatalf("%s has no records", path)
	}
	return records
}

// restore puts a state file of the release in the lab's state folder.
func (l lab) restore(file string) (path string) {
	packed, err := gzip.NewReader(bytes.NewReader(readFile(l.T, stored(file+".gz"))))
	must(l.T, err)
	data, err := io.ReadAll(packed)
	must(l.T, err)
	must(l.T, os.WriteFile(l.state(file), data, 0o666))
	return l.state(file)
}

const capAlert = `<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2">
<identifier>surge</identifier><sender>lab@example.org</sender><sent>2026-01-01T00:00:00+00:00</sent>
<status>Actual</status><msgType>Alert</msgType><scope>Public</scope>
<info><language>en</language><category>Met</category><event>Storm surge</event>
<urgency>Expected</urgency><severity>Severe</severity><certainty>Likely</certainty>
<description>Leave the shore.</description>
<area><areaDesc>The shore</areaDesc><polygon>9.9,19.9 9.9,20.1 10.1,20.1 10.1,19.9 9.9,19.9</polygon></area>
</info></alert>`

// recordState runs a lab through warnings of each kind, and keeps its state files.
func recordState(t *testing.T) {
	port := silentPort(t)
	l := newLab(t, port)
	port.Close()
	daemons := []daemon{l.start("mme", "mme-a"), l.start("enb", "enb-1"), l.start("cbc", "cbc")}
	ctl := func(args ...string) { pwslab(t, l.dir, append([]string{"ctl"}, args...)...) }
	endless := func(name string, args ...string) {
		ctl(append([]string{"warn", name, "--broadcasts", "0", "--report"}, args...)...)
	}
	time.Sleep(2 * time.Second) // for the links
	endless("flood", "--text", "Verlassen Sie das Tal. 洪水", "--language", "de", "--tacs", "1", "--repeat", "20s")
	endless("fire", "--text", "Fire.", "--message-id", "4371", "--circle", "11,20 2")
	endless("storm", "--text", "Storm.", "--message-id", "4372")
	endless("over", "--text", "This one is stopped.", "--cells", "cell-2")
	ctl("warn", "quake", "--type", "earthquake", "--text", "Take cover.")
	must(t, os.WriteFile(filepath.Join(l.dir, "alert.xml"), []byte(capAlert), 0o666))
	ctl("cap", "alert.xml")
	time.Sleep(3 * time.Second) // for the UEs to alert
	ctl("update", "fire", "--text", "The fire has spread.")
	ctl("kill", "storm", "--cells", "cell-1")
	ctl("kill", "over")
	time.Sleep(2 * time.Second)
	for _, d := range daemons {
		d.stop()
	}
	for _, file := range []string{"cbc.db", "enb-1.db"} {
		var packed bytes.Buffer
		w := gzip.NewWriter(&packed)
		_, err := w.Write(readFile(t, l.state(file)))
		must(t, err)
		must(t, w.Close())
		must(t, os.WriteFile(stored(file+".gz"), packed.Bytes(), 0o666))
	}
}
