package sctp

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/internal/testkit/testenv"
)

// The tests against other stacks run this package's test binary again, in a
// network namespace of their own or in a guest kernel. There they may change
// interfaces and routes, and use fixed ports.
const surroundings = "PWSLAB_TEST_SCTP_IN"

// onlyIn skips a test unless another has started it in the given place.
func onlyIn(t *testing.T, place string) {
	t.Helper()
	if os.Getenv(surroundings) != place {
		t.Skipf("another test runs this one in a %s", place)
	}
}

func run(t *testing.T, command ...string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), command[0], command[1:]...)
	var stderr strings.Builder
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s%s", cmd, err, out, &stderr)
	}
	return string(out)
}

func ip(t *testing.T, args string) {
	t.Helper()
	run(t, append([]string{"ip"}, strings.Fields(args)...)...)
}

// inNamespace runs body in a new network namespace that has only loopback.
func inNamespace(t *testing.T, body func(guestBinary string), needsGuest bool) {
	if os.Getenv(surroundings) == "namespace" {
		ip(t, "link set lo up")
		body(os.Getenv("PWSLAB_TEST_SCTP_BINARY"))
		return
	}
	testenv.Long(t)
	t.Parallel()
	testenv.Tool(t, "ip")
	if out, err := exec.Command(testenv.Tool(t, "unshare"), "--net", "true").CombinedOutput(); err != nil {
		testenv.Missing(t, "cannot make a network namespace: %v: %s", err, out)
	}
	var binary string
	if needsGuest {
		binary = buildForGuest(t)
	}
	self, err := os.Executable()
	check(t, err)
	out := run(t, "unshare", "--net", "env", surroundings+"=namespace", "PWSLAB_TEST_SCTP_BINARY="+binary,
		self, "-test.v", "-test.timeout=4m", "-test.run=^"+t.Name()+"$")
	if strings.Contains(out, "--- SKIP") {
		t.Skip(out)
	}
	wantPassed(t, out, t.Name())
}

// buildForGuest builds these tests without the race detector, for which the
// guest is too small.
func buildForGuest(t *testing.T) string {
	testenv.Tool(t, "linux.uml")
	binary := filepath.Join(t.TempDir(), "sctp.test")
	run(t, "env", "CGO_ENABLED=0", testenv.Tool(t, "go"), "test", "-c", "-race=false", "-o", binary, ".")
	return binary
}

// guest returns the command that runs some tests under a kernel with SCTP.
func guest(t *testing.T, binary, tests string, env ...string) []string {
	command := append([]string{"env", "GUEST_TIMEOUT=150"}, env...)
	return append(command, filepath.Join(testenv.Root(t), "tools", "with-kernel-sctp"),
		"env", surroundings+"=guest", binary, "-test.v", "-test.run="+tests)
}

func wantPassed(t *testing.T, out string, tests ...string) {
	t.Helper()
	for _, name := range tests {
		if !strings.Contains(out, "--- PASS: "+name+" ") {
			t.Errorf("%s did not pass:\n%s", name, out)
		}
	}
	t.Log(out)
}
