package composetest

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/pwslab/pwslab/node"
)

// One lab goes through all of it, as a user's would, so the last steps judge the logs of every failure.
func TestLab(t *testing.T) {
	l := newLab(t)
	l.step("the README's demo", replayDemo)
	l.step("every service is healthy and confined", inspectServices)
	l.step("the console answers", openConsole)
	l.step("an MME is killed and comes back on another address", killMME)
	l.step("an MME is paused", pauseMME)
	l.step("an MME is cut off", cutOffMME)
	l.step("an eNB restarts in mid-broadcast", restartENB)
	l.step("a broadcast outlives all MMEs", loseAllMMEs)
	l.step("a killed CBC can still cancel", killCBC)
	l.step("a CAP polygon chooses cells", sendCAP)
	l.step("run --attach", attach)
	l.step("the logs are whole and right", judgeLogs)
	l.step("the user can remove it all", removeData)
}

func killMME(l *lab) {
	const address = "--format={{range .NetworkSettings.Networks}}{{.IPAddress}}{{end}}"
	mme := l.container("mme-a")
	before := l.docker("inspect", address, mme)
	l.docker("kill", mme)
	l.broadcast("killed", "mme-b")

	// Docker gives the free address to this container, where nothing answers SCTP.
	squatter := l.docker("run", "--detach", "--network", l.network(), "--label", "com.docker.compose.project="+l.project, l.project+":lab", "cbc")
	l.compose("start", "mme-a")
	if after := l.docker("inspect", address, mme); after == before {
		l.Fatalf("mme-a is at %s again, so this shows nothing", after)
	}
	l.ready()
	l.docker("rm", "--force", squatter)
	l.broadcast("moved", "mme-a")
}

// The paused MME finds the request in its socket when it wakes, which must not alert anyone again.
func pauseMME(l *lab) {
	mme := l.container("mme-a")
	l.docker("pause", mme)
	l.broadcast("paused", "mme-b")
	l.docker("unpause", mme)
	l.ready()
}

func cutOffMME(l *lab) {
	mme, since := l.container("mme-a"), time.Now()
	l.docker("network", "disconnect", l.network(), mme)
	l.broadcast("cut-off", "mme-b")
	for _, daemon := range []string{"cbc", "enb-1", "enb-2"} { // only heartbeats can tell them
		l.await(daemon, since, node.Event{Type: node.LinkDown, Peer: "mme-a"})
	}
	l.docker("network", "connect", "--alias", "mme-a", l.network(), mme)
	l.ready()
	l.broadcast("reconnected", "mme-a")
}

func restartENB(l *lab) {
	w, enb := l.broadcast("lasting", "mme-a"), l.container("enb-1")
	for _, stop := range []string{"kill", "stop"} {
		l.docker(stop, enb)
		since := time.Now()
		l.docker("start", enb)
		l.await("cbc", since, node.Event{Type: node.Reload, MessageID: w.MessageID, Serial: w.Serial})
		for _, u := range handsets[:2] {
			l.await(u.enb, since, node.Event{Node: u.name, Type: node.Duplicate, MessageID: w.MessageID, Serial: w.Serial})
		}
		l.ready()
	}
}

func loseAllMMEs(l *lab) {
	w, since := l.warning("lasting"), time.Now()
	l.docker("kill", l.container("mme-a"), l.container("mme-b"))
	for _, enb := range enbs {
		l.await(enb, since, node.Event{Type: node.LinkDown, Peer: "mme-a"})
		l.await(enb, since, node.Event{Type: node.LinkDown, Peer: "mme-b"})
	}
	alone := time.Now()
	for _, u := range handsets {
		l.await(u.enb, alone, node.Event{Node: u.name, Type: node.SIB12, MessageID: w.MessageID, Serial: w.Serial})
	}
	l.compose("start", "mme-a", "mme-b")
	l.ready()
	for _, enb := range enbs {
		if ended := l.find(enb, since, node.Event{Type: node.BroadcastEnd, MessageID: w.MessageID, Serial: w.Serial}); len(ended) > 0 {
			l.Errorf("%s ended the broadcast as %s", ended[0].Node, ended[0].Reason)
		}
	}
}

func killCBC(l *lab) {
	w := l.warning("lasting")
	l.docker("kill", l.container("cbc"))
	l.compose("start", "cbc")
	l.ready()
	l.cancel(w, handsets)
}

func sendCAP(l *lab) {
	w, coast := l.order("cap", "deploy/coast.xml"), handsets[:2]
	for _, u := range coast {
		l.await(u.enb, time.Time{}, node.Event{Node: u.name, Type: node.Alert, MessageID: w.MessageID})
	}
	l.cancel(w, coast)
}

// The first run meets a lab with warnings on the air. The second meets a quiet one, so its log tells the whole story.
func attach(l *lab) {
	l.pwslab("run", "--attach", "deploy/drill.yaml")
	l.pwslab("ctl", "kill", "--all")
	l.compose("exec", "-T", "cbc", "pwslab", "run", "--attach", "deploy/drill.yaml", "--out", "lab-data/runs")
	l.pwslab("check", "lab-data/runs/drill/events.jsonl")
}

func judgeLogs(l *lab) {
	l.compose("stop")
	for service := range services {
		if status := l.docker("inspect", "--format={{.State.ExitCode}}", l.container(service)); status != "0" {
			l.Errorf("%s ended with status %s", service, status)
		}
	}
	l.countAlerts()
	for _, enb := range enbs {
		l.pwslab("check", "lab-data/"+enb+"/events.jsonl")
	}
}

func removeData(l *lab) {
	l.compose("down")
	l.must(l.asUser("find", "lab-data", "-type", "f", "-exec", "cksum", "{}", "+"))
	l.must(l.asUser("rm", "-r", "lab-data"))
	if _, err := os.Stat(filepath.Join(l.dir, "lab-data")); !errors.Is(err, fs.ErrNotExist) {
		l.Errorf("lab-data is still there: %v", err)
	}
}
