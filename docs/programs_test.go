package docs_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/pwslab/pwslab/internal/testkit/testenv"
)

func TestTheGoProgramsCompile(t *testing.T) {
	programs := regexp.MustCompile("(?ms)^```go\n(package main\n.*?)^```").FindAllStringSubmatch(read(t, "go.md"), -1)
	if len(programs) == 0 {
		t.Fatal("go.md has no program")
	}
	for _, program := range programs {
		file := filepath.Join(t.TempDir(), "main.go")
		if err := os.WriteFile(file, []byte(program[1]), 0o644); err != nil {
			t.Fatal(err)
		}
		if out, err := exec.CommandContext(t.Context(), testenv.Tool(t, "go"), "vet", file).CombinedOutput(); err != nil {
			t.Errorf("%s\n%s%v", program[1], out, err)
		}
	}
}
