package composetest

import (
	"bufio"
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"github.com/pwslab/pwslab/internal/service/api"
)

// container is a part of what docker inspect prints.
type container struct {
	Image string
	State struct {
		Pid    int
		Health struct{ Status string }
	}
	HostConfig      struct{ Privileged, ReadonlyRootfs bool }
	NetworkSettings struct {
		Ports map[string][]struct{ HostIP, HostPort string }
	}
}

func inspectServices(l *lab) {
	image := l.docker("inspect", "--format={{.Id}}", l.project+":lab")
	for service, last := range services {
		var c container
		l.eventually(func() error {
			c = decode[[]container](l, l.docker("inspect", l.container(service)))[0]
			if c.State.Health.Status != "healthy" {
				return fmt.Errorf("%s is %q", service, c.State.Health.Status)
			}
			return nil
		})
		if c.Image != image || c.HostConfig.Privileged || !c.HostConfig.ReadonlyRootfs {
			l.Errorf("%s should run %s, unprivileged and read-only: %+v", service, image, c)
		}
		port := strconv.Itoa(l.ports*100 + last)
		if got, want := fmt.Sprint(c.NetworkSettings.Ports), fmt.Sprintf("map[%s/tcp:[{127.0.0.1 %[1]s}]]", port); got != want {
			l.Errorf("%s publishes %s, want %s", service, got, want)
		}
		status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", c.State.Pid))
		if err != nil || !strings.HasPrefix(string(status), "Name:\tpwslab\n") {
			l.Logf("cannot see the capabilities of %s: Docker runs elsewhere", service)
		} else if !regexp.MustCompile(`CapPrm:\t0+\nCapEff:\t0+\n(?s:.*)NoNewPrivs:\t1`).Match(status) {
			l.Errorf("%s has capabilities, or can gain them:\n%s", service, status)
		}
	}
	if info, err := os.Stat(filepath.Join(l.dir, api.DefaultFolder, "token")); err != nil || info.Mode().Perm() != 0o600 {
		l.Errorf("the token should be its owner's alone: %v, %v", info, err)
	}
}

// openConsole follows the link in the log, as a browser would.
func openConsole(l *lab) {
	log := l.docker("logs", l.container("console"))
	link := regexp.MustCompile(`(http://127\.0\.0\.1:` + strconv.Itoa(l.ports) + `80/)#key=(\w+)`).FindStringSubmatch(log)
	if link == nil {
		l.Fatalf("the console has logged no link:\n%s", log)
	}
	get := func(path, key string, status int) io.Reader {
		req, _ := http.NewRequestWithContext(l.ctx, http.MethodGet, link[1]+path, nil)
		req.Header.Set("Authorization", "Bearer "+key)
		resp, err := http.DefaultClient.Do(req)
		if err != nil {
			l.Fatal(err)
		}
		l.Cleanup(func() { resp.Body.Close() })
		if resp.StatusCode != status {
			l.Fatalf("GET /%s: %s, want %d", path, resp.Status, status)
		}
		return resp.Body
	}
	if page, _ := io.ReadAll(get("", "", http.StatusOK)); !strings.Contains(string(page), "<script") {
		l.Errorf("the page is %q", page)
	}
	get("api/feed", "", http.StatusUnauthorized)
	feed := bufio.NewReader(get("api/feed", link[2], http.StatusOK))
	picture := ""
	l.eventually(func() error {
		if line, _ := feed.ReadString('\n'); strings.Contains(line, `"picture":`) {
			picture = line
		}
		if strings.Count(picture, `"reached":true`) != len(services)-1 || !strings.Contains(picture, `"name":"storm"`) {
			return fmt.Errorf("the console should reach every daemon, and show the demo's warnings: %s", picture)
		}
		return nil
	})
}
