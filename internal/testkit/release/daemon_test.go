package release

import (
	"encoding/json"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"
)

const labFile = `
radio: {paging_cycle: 320ms}
mmes: [{name: mme-a, address: 127.0.0.1, bind: 127.0.0.1, transport: udp, udp_port: %d}]
enbs:
  - name: enb-1
    cells:
      - {name: cell-1, tac: 1, at: [10, 20], radius: 1km}
      - {name: cell-2, tac: 2, at: [11, 20], radius: 1km}
ues: [{name: ue-1, cell: cell-1}, {name: ue-2, cell: cell-2}]
`

// A lab is a folder with a network file, in which daemons run on loopback.
type lab struct {
	*testing.T
	dir string
}

func newLab(t *testing.T, mmePort net.PacketConn) lab {
	l := lab{t, t.TempDir()}
	must(t, os.Mkdir(l.state(""), 0o777))
	must(t, os.WriteFile(filepath.Join(l.dir, "lab.yaml"), fmt.Appendf(nil, labFile, mmePort.LocalAddr().(*net.UDPAddr).Port), 0o666))
	return l
}

// silentPort stands in for an MME that never answers.
func silentPort(t *testing.T) net.PacketConn {
	port, err := net.ListenPacket("udp", "127.0.0.1:0")
	must(t, err)
	t.Cleanup(func() { port.Close() })
	return port
}

func (l lab) state(file string) string { return filepath.Join(l.dir, "lab-data", file) }

type daemon struct {
	*testing.T
	cmd     *exec.Cmd
	address string
}

// start returns once the daemon has left its address in the state folder.
func (l lab) start(kind, name string) daemon {
	cmd := command(l.T, l.dir, kind, "--config", "lab.yaml", "--node", name, "--state", "lab-data", "--control", "127.0.0.1:0")
	cmd.Stderr = os.Stderr
	must(l.T, cmd.Start())
	d := daemon{T: l.T, cmd: cmd}
	l.Cleanup(d.stop)
	l.await(name+" to start", func() bool {
		cards, _ := filepath.Glob(l.state(filepath.Join("*", name+".json")))
		if len(cards) == 0 {
			return false
		}
		var card struct{ Addresses []string }
		must(l.T, json.Unmarshal(readFile(l.T, cards[0]), &card))
		d.address = card.Addresses[0]
		return true
	})
	return d
}

func (l lab) await(what string, done func() bool) {
	l.Helper()
	deadline := time.Now().Add(30 * time.Second)
	for !done() {
		if time.Now().After(deadline) {
			l.Fatalf("waited in vain for %s", what)
		}
		time.Sleep(20 * time.Millisecond)
	}
}

func (d daemon) stop() {
	_ = d.cmd.Process.Kill() // it may have ended already
	_ = d.cmd.Wait()
}

func (d daemon) get(path string) []byte {
	d.Helper()
	response, err := http.Get("http://" + d.address + path)
	must(d.T, err)
	defer response.Body.Close()
	text, err := io.ReadAll(response.Body)
	must(d.T, err)
	if response.StatusCode != http.StatusOK {
		d.Fatalf("GET %s: %s: %s", path, response.Status, text)
	}
	return text
}
