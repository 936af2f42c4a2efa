package main

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"encoding/hex"
	"io"
	"strings"
	"testing"

	"github.com/pwslab/pwslab/s1ap"
)

func convertText(t *testing.T, input string, args ...string) string {
	t.Helper()
	var out bytes.Buffer
	cmd := newRootCommand()
	cmd.SetArgs(args)
	cmd.SetIn(strings.NewReader(input))
	cmd.SetOut(&out)
	if err := cmd.Execute(); err != nil {
		t.Fatalf("%v: %v: %.200s", args, err, &out)
	}
	return out.String()
}

func TestDecodeReadsInputAsItIsSaved(t *testing.T) {
	wide := func(order binary.AppendByteOrder, s string) string {
		var b []byte
		for _, r := range s {
			b = order.AppendUint16(b, uint16(r))
		}
		return string(b)
	}
	for name, input := range map[string]string{
		"no last newline": "10\n20",
		"BOM and CRLF":    "\uFEFF10\r\n20\r\n\r\n",
		"CR":              "10\r20\r",
		"UTF-16LE":        wide(binary.LittleEndian, "\uFEFF10\r\n20\r\n"),
		"UTF-16BE":        wide(binary.BigEndian, "\uFEFF10\n20\n"),
		"unmarked UTF-16": wide(binary.LittleEndian, "10\n20\n"),
	} {
		if got := convertText(t, convertText(t, input, "decode", "pcch"), "encode", "pcch"); got != "10\n20\n" {
			t.Errorf("%s came back as %q", name, got)
		}
	}
}

func TestTheLongestCellListFitsOnALine(t *testing.T) {
	pdu, err := s1ap.Encode(&s1ap.KillRequest{WarningAreaList: &s1ap.WarningAreaList{CellIDList: make(s1ap.ECGIList, 65535)}})
	if err != nil {
		t.Fatal(err)
	}
	line := hex.EncodeToString(pdu) + "\n"
	if convertText(t, convertText(t, line, "decode", "s1ap"), "encode", "s1ap") != line {
		t.Error("it did not come back")
	}
}

func TestDecodeAnswersALineBeforeTheNextComes(t *testing.T) {
	in, questions := io.Pipe()
	answers, out := io.Pipe()
	cmd := newRootCommand()
	cmd.SetArgs([]string{"decode", "pcch"})
	cmd.SetIn(in)
	cmd.SetOut(out)
	go func() { out.CloseWithError(cmd.Execute()) }()
	defer questions.Close()
	if _, err := io.WriteString(questions, "10\n"); err != nil {
		t.Fatal(err)
	}
	if answer, err := bufio.NewReader(answers).ReadString('\n'); !strings.Contains(answer, "etws-Indication") {
		t.Errorf("got %q, %v", answer, err)
	}
}

func TestANameCannotSteerTheTerminal(t *testing.T) {
	pdu, err := s1ap.Encode(&s1ap.ENBConfigurationUpdate{ENBname: new(s1ap.ENBname("é\x1b\x7f\u009b\u202e"))})
	if err != nil {
		t.Fatal(err)
	}
	if got, want := convertText(t, hex.EncodeToString(pdu), "decode", "s1ap"), `"é\u001b\u007f\u009b\u202e"`; !strings.Contains(got, want) {
		t.Errorf("%q lacks %s", got, want)
	}
}
