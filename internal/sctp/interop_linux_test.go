package sctp

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"net/netip"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/pwslab/pwslab/internal/testkit/testenv"
)

// The two ends of the tap, and what the tests on them agree on.
const (
	hostIP, guestIP = "192.0.2.1", "192.0.2.2"
	tapDeadPeer     = 3 * time.Second
	quietPort       = 5001 // its associations send no heartbeats in a test's time
)

func at(host string, port uint16) Addr {
	return Addr{IPs: []netip.Addr{netip.MustParseAddr(host)}, Port: port}
}

// ask sends n octets to a peer that calls echo.
func ask(t *testing.T, c Conn, n int, ppid PPID) {
	t.Helper()
	check(t, c.Send(noise(n)))
	if msg := expect(t, c, noise(n)); msg.PPID != ppid {
		t.Errorf("received PPID %d, want %d", msg.PPID, ppid)
	}
}

func echo(t *testing.T, c Conn, n int) {
	t.Helper()
	check(t, c.Send(expect(t, c, noise(n)).Data))
}

// dialPatiently waits for a peer that is starting.
func dialPatiently(t *testing.T, cfg Config, to Addr) Conn {
	t.Helper()
	for start := time.Now(); ; time.Sleep(100 * time.Millisecond) {
		c, err := tryDial(t, new(Stack), cfg, to)
		if err == nil {
			return c
		}
		if time.Since(start) > 2*patience {
			t.Fatal(err)
		}
	}
}

// start runs a command until the test ends.
func start(t *testing.T, cmd *exec.Cmd) {
	t.Helper()
	check(t, cmd.Start())
	t.Cleanup(func() {
		_ = cmd.Process.Signal(syscall.SIGTERM)
		_ = cmd.Wait()
	})
}

// capture records an interface. The function returned stops that, and gives the
// distinct rows that tshark prints for a filter and fields.
func capture(t *testing.T, device string) func(filter string, fields ...string) []string {
	tshark, file := testenv.Tool(t, "tshark"), filepath.Join(t.TempDir(), "sctp.pcapng")
	cmd := exec.Command(testenv.Tool(t, "dumpcap"), "-q", "-B", "32", "-i", device, "-w", file)
	stderr, err := cmd.StderrPipe()
	check(t, err)
	start(t, cmd)
	for lines := bufio.NewScanner(stderr); !strings.HasPrefix(lines.Text(), "File:"); {
		if !lines.Scan() {
			testenv.Missing(t, "dumpcap cannot capture on %s", device)
		}
	}
	return func(filter string, fields ...string) []string {
		if cmd.ProcessState == nil {
			time.Sleep(time.Second) // dumpcap takes packets in batches
			_ = cmd.Process.Signal(syscall.SIGTERM)
			_ = cmd.Wait()
		}
		command := []string{tshark, "-n", "-r", file, "-o", "sctp.checksum:CRC-32C", "-Y", filter, "-T", "fields", "-E", "occurrence=f",
			"--disable-protocol", "s1ap", "--disable-protocol", "sbcap"} // the payloads are noise
		for _, f := range fields {
			command = append(command, "-e", f)
		}
		rows := strings.FieldsFunc(run(t, command...), func(r rune) bool { return r == '\n' })
		slices.Sort(rows)
		return slices.Compact(rows)
	}
}

func wantRows(t *testing.T, what string, got []string, want ...string) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("%s: tshark shows %q, want %q", what, got, want)
	}
}

const faulty = "!icmp && (_ws.malformed || sctp.checksum.status != 1)"

// TestRawAgainstKernel and TestTapGuest are the two halves of one dialogue.
func TestRawAgainstKernel(t *testing.T) {
	inNamespace(t, func(binary string) {
		if probeKernel() == nil {
			t.Skip("raw cannot be used on a kernel that has SCTP")
		}
		if out, err := exec.Command("ip", "tuntap", "add", "tap0", "mode", "tap").CombinedOutput(); err != nil {
			testenv.Missing(t, "cannot make a tap device: %s", out)
		}
		ip(t, "address add "+hostIP+"/24 dev tap0")
		ip(t, "link set tap0 up")
		query := capture(t, "tap0")
		command := guest(t, binary, "^TestTapGuest$", "GUEST_TAP=tap0", "GUEST_ADDR="+guestIP+"/24")
		cmd := exec.Command(command[0], command[1:]...)
		var out bytes.Buffer
		cmd.Stdout, cmd.Stderr = &out, &out
		check(t, cmd.Start())
		defer func() { // the guest's waits are bounded, so it ends by itself
			_ = cmd.Wait()
			wantPassed(t, out.String(), "TestTapGuest")
		}()

		talkToGuest(t)

		wantRows(t, "PPIDs", query("sctp.chunk_type == 0 && !icmp", "ip.src", "sctp.data_payload_proto_id"), hostIP+"\t24", guestIP+"\t18")
		wantRows(t, "answers to heartbeats", query("sctp.chunk_type == 5 && ip.src != 192.0.2.3", "ip.src"), hostIP, guestIP)
		wantRows(t, "faulty packets", query(faulty, "frame.number"))
	}, true)
}

func talkToGuest(t *testing.T) {
	cfg := Config{Transport: Raw, PPID: PPIDSBcAP, DeadPeer: tapDeadPeer, Port: PortSBcAP}
	l := listen(t, new(Stack), cfg)
	quiet := listen(t, new(Stack), Config{Transport: Raw, PPID: PPIDSBcAP, DeadPeer: time.Hour, Port: quietPort})
	out := dialPatiently(t, cfg, at(guestIP, PortS1AP))
	in := accept(t, l)
	for _, n := range []int{1, 40000, 1 << 20} {
		ask(t, out, n, PPIDS1AP)
		ask(t, in, n, PPIDS1AP)
	}
	time.Sleep(2 * tapDeadPeer)
	ask(t, out, 2, PPIDS1AP)
	ask(t, in, 2, PPIDS1AP)

	t.Log("we restart, and dial from the same port")
	crash(out)
	cfg.Port = out.LocalAddr().Port
	out, err := new(Stack).dialUser(t.Context(), cfg, nil, at(guestIP, PortS1AP))
	check(t, err)
	defer out.Abort()
	ask(t, out, 3, PPIDS1AP)

	t.Log("the kernel restarts, and dials from the same port")
	before := accept(t, quiet)
	expectEnd(t, before, ErrRestarted)
	after := accept(t, quiet)
	ask(t, after, 4, PPIDS1AP)
	check(t, after.Close())

	t.Log("our listener restarts; then a dialler of ours dies")
	crash(in)
	in = accept(t, l)
	ask(t, in, 5, PPIDS1AP)
	crash(out)
	expectEnd(t, in, io.EOF) // once the guest has noticed

	_, err = tryDial(t, new(Stack), cfg, at(guestIP, 5002))
	wantError(t, err, ErrRefused)
	_, err = tryDial(t, new(Stack), Config{Transport: UDP}, at(guestIP, PortS1AP))
	wantError(t, err, ErrUnreachable, "ICMP port unreachable", "real SCTP")

	t.Log("the kernel dies")
	out = dial(t, cfg, at(guestIP, PortS1AP))
	check(t, out.Send(noise(6)))
	expectEnd(t, out, ErrPeerDead)
}

func TestTapGuest(t *testing.T) {
	onlyIn(t, "guest")
	ip(t, "address add 192.0.2.3/24 dev vec0") // so that its INIT and INIT ACK list addresses
	cfg := Config{Transport: Kernel, PPID: PPIDS1AP, DeadPeer: tapDeadPeer, Port: PortS1AP}
	l := listen(t, new(Stack), cfg)
	in := accept(t, l)
	out := dial(t, cfg, at(hostIP, PortSBcAP))
	for _, n := range []int{1, 40000, 1 << 20, 2} {
		echo(t, in, n)
		echo(t, out, n)
	}

	expectEnd(t, in, ErrRestarted)
	in = accept(t, l)
	echo(t, in, 3)

	quiet := Config{PPID: PPIDS1AP, DeadPeer: patience, Port: quietPort}
	self := at(guestIP, 0).IPs
	c, err := dialKernel(t.Context(), quiet, self, at(hostIP, quietPort))
	check(t, err)
	ip(t, "route add blackhole "+hostIP)
	c.Abort()
	ip(t, "route delete blackhole "+hostIP)
	c, err = dialKernel(t.Context(), quiet, self, at(hostIP, quietPort))
	check(t, err)
	defer c.Abort()
	echo(t, c, 4)
	expectEnd(t, c, io.EOF)

	expectEnd(t, out, ErrAborted)
	out = dial(t, cfg, at(hostIP, PortSBcAP))
	echo(t, out, 5)
	died := time.Now()
	expectEnd(t, in, ErrPeerDead)
	t.Logf("noticed after %v", time.Since(died))
	check(t, out.Close())

	expect(t, accept(t, l), noise(6))
	ip(t, "link set vec0 down")
}

// usrsctp's programs bind every address and, as root, abort any real SCTP that
// they see. Hence the namespace.
func TestUDPAgainstUsrsctp(t *testing.T) {
	inNamespace(t, func(string) {
		server, client := testenv.Tool(t, "/usr/lib/usrsctp/echo_server"), testenv.Tool(t, "/usr/lib/usrsctp/client")
		query := capture(t, "lo")
		cfg := local(UDP)
		cfg.DeadPeer = 2 * time.Second

		start(t, exec.Command(server, "9899", "0"))
		out := dialPatiently(t, cfg, at("127.0.0.1", 7))
		for _, n := range []int{1, 990, 10000} {
			ask(t, out, n, PPIDS1AP) // it echoes the PPID too
		}
		check(t, out.Send(noise(40000)))
		expect(t, out, noise(40000)[3*10240:]) // it echoes only its last read of a message
		time.Sleep(2 * cfg.DeadPeer)
		ask(t, out, 2, PPIDS1AP)
		check(t, out.Close())

		cfg.Port, cfg.UDPPort, cfg.PPID = PortSBcAP, 9900, PPIDSBcAP
		l := listen(t, new(Stack), cfg)
		cmd := exec.Command("stdbuf", "-o0", client, "127.0.0.1", "29168", "0", "9901", "9900")
		stdin, inErr := cmd.StdinPipe()
		stdout, outErr := cmd.StdoutPipe()
		check(t, errors.Join(inErr, outErr))
		start(t, cmd)
		in := accept(t, l)
		_, err := io.WriteString(stdin, "question\n")
		check(t, err)
		if msg := expect(t, in, []byte("question\n")); msg.PPID != 0 {
			t.Errorf("the client sent PPID %d, want 0", msg.PPID)
		}
		answer := strings.Repeat("0123456789", 4000) + "answer\n"
		check(t, in.Send([]byte(answer)))
		printed, err := within(t, func() (line string, err error) {
			for r := bufio.NewReader(stdout); err == nil && !strings.HasSuffix(line, "answer\n"); {
				line, err = r.ReadString('\n')
			}
			return line, err
		})
		if !strings.HasSuffix(printed, answer) {
			t.Errorf("the client printed %d octets: %v", len(printed), err)
		}
		check(t, stdin.Close())
		expectEnd(t, in, io.EOF)

		wantRows(t, "PPID", query("sctp.chunk_type == 0 && udp.dstport == 9899", "sctp.data_payload_proto_id"), "18")
		wantRows(t, "faulty packets", query(faulty, "frame.number"))
	}, false)
}

func TestRawDialFailures(t *testing.T) {
	inNamespace(t, func(string) {
		if probeKernel() == nil {
			t.Skip("raw cannot be used on a kernel that has SCTP")
		}
		_, err := tryDial(t, new(Stack), local(Raw), at("127.0.0.3", PortS1AP))
		wantError(t, err, ErrUnreachable, "ICMP protocol unreachable", "not on transport udp")
		_, err = tryDial(t, new(Stack), Config{Transport: Raw}, at(guestIP, PortS1AP))
		wantError(t, err, ErrUnreachable, "network is unreachable")

		self, err := os.Executable()
		check(t, err)
		wantPassed(t, run(t, testenv.Tool(t, "setpriv"), "--bounding-set=-net_raw", "env", surroundings+"=process without CAP_NET_RAW",
			self, "-test.v", "-test.run=^TestWithoutCapability$"), "TestWithoutCapability")
	}, false)
}

func TestWithoutCapability(t *testing.T) {
	onlyIn(t, "process without CAP_NET_RAW")
	_, err := new(Stack).Listen(local(Raw))
	wantError(t, err, ErrUnavailable, "CAP_NET_RAW", "use transport udp")
	_, err = new(Stack).Listen(local(Kernel))
	wantError(t, err, ErrUnavailable, "modprobe sctp")
	if got := listen(t, new(Stack), local(Auto)).Transport(); got != UDP {
		t.Errorf("auto picks %s", got)
	}
}
