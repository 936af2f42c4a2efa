package rundir

import (
	"bytes"
	"encoding/json"
	"fmt"
	"path/filepath"

	"github.com/pwslab/pwslab/internal/text/textfile"
	"github.com/pwslab/pwslab/summary"
)

const maxSummary = 256 << 20

// WriteSummary writes summary.json in dir.
func WriteSummary(dir string, s *summary.Summary) error {
	filled := *s // readers get empty lists, never null
	if filled.Steps == nil {
		filled.Steps = []summary.Step{}
	}
	if filled.Checks == nil {
		filled.Checks = []summary.Check{}
	}
	if filled.Warnings == nil {
		filled.Warnings = map[string]*summary.Warning{}
	}
	var b bytes.Buffer
	enc := json.NewEncoder(&b)
	enc.SetEscapeHTML(false)
	enc.SetIndent("", "  ")
	path := filepath.Join(dir, SummaryFile)
	if err := enc.Encode(&filled); err != nil {
		return writeError(path, err)
	}
	return WriteFile(path, b.Bytes())
}

// ReadSummary reads summary.json in dir.
func ReadSummary(dir string) (*summary.Summary, error) {
	path := filepath.Join(dir, SummaryFile)
	data, err := textfile.ReadFile(path, maxSummary)
	if err != nil {
		return nil, err
	}
	text, err := textfile.Decode(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	if !textfile.Sparse(text) {
		return nil, fmt.Errorf("%s: not the summary of a run: %w", path, textfile.ErrDense)
	}
	var s summary.Summary
	if err := json.Unmarshal([]byte(text), &s); err != nil {
		return nil, fmt.Errorf("%s: not the summary of a run: %w", path, err)
	}
	if s.Format != summary.Format {
		return nil, fmt.Errorf("%s: its format is %d and this pwslab reads %d; run the scenario again", path, s.Format, summary.Format)
	}
	for name, w := range s.Warnings {
		if w == nil {
			return nil, fmt.Errorf("%s: warning %q is null", path, name)
		}
	}
	return &s, nil
}
