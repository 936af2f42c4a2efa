// Package spec derives conformance tests from the text of a standard. It joins the stages of its wing:
//
//	document    reads .docx, .zip or text into clauses
//	prose       finds sentences, and the spans of conditions and actions
//	vocabulary  reads the names of messages, timers, states, causes and counters
//	extract     makes rules of the sentences, in the terms of package logic
//	graph       links the rules, for export
//	reason      plays the rules, backwards to what a tester can do and forwards to what it can see
//	derive      writes what reason found as scenarios
//
// None of them imports the simulated UE, or shares a table with it.
package spec

import (
	_ "embed"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/goccy/go-yaml"

	"github.com/pwslab/pwslab/internal/spec/document"
	"github.com/pwslab/pwslab/internal/spec/extract"
	"github.com/pwslab/pwslab/internal/spec/logic"
	"github.com/pwslab/pwslab/internal/spec/vocabulary"
)

//go:embed background.yaml
var backgroundFile []byte

// Background is the content of background.yaml.
type Background struct {
	Lacks      []string                   `yaml:"lacks"`
	Has        []string                   `yaml:"has"`
	Procedures []string                   `yaml:"procedures"`
	Timers     map[string][]time.Duration `yaml:"timers"`
	Lasting    []string                   `yaml:"lasting"`
	CountBits  int                        `yaml:"count_bits"`
	Rules      []string                   `yaml:"rules"`
}

// Standard is a document with the rules that were read from it.
type Standard struct {
	*document.Document
	Vocabulary *vocabulary.Vocabulary
	Extractor  *extract.Extractor
	Background Background
	Rules      []logic.Rule // those of the text in its order, then those of the background
}

// Load reads the standard in a file.
func Load(path string) (*Standard, error) {
	doc, err := document.Read(path)
	if err != nil {
		return nil, err
	}
	return New(doc)
}

// New extracts the rules of a document.
func New(doc *document.Document) (*Standard, error) {
	s := &Standard{Document: doc, Vocabulary: vocabulary.Read(doc)}
	if err := yaml.UnmarshalWithOptions(backgroundFile, &s.Background, yaml.Strict()); err != nil {
		return nil, fmt.Errorf("background.yaml: %w", err)
	}
	facts := s.Background
	for timer, value := range facts.Timers {
		if _, inTable := s.Vocabulary.TimerValues[timer]; !inTable {
			s.Vocabulary.TimerValues[timer] = logic.Range{Least: value[0], Most: value[len(value)-1]}
		}
	}
	s.Extractor = extract.New(s.Vocabulary, slices.Concat(facts.Lacks, facts.Has), facts.Procedures)
	if countShalls(doc) > MaxShalls {
		return nil, fmt.Errorf(`too large: it says "shall" more than %d times`, MaxShalls)
	}
	for _, clause := range doc.Clauses {
		if clause.Number != "" {
			s.Rules = append(s.Rules, s.Extractor.Clause(clause)...)
		}
	}
	if s.IsAboutAttach() {
		s.Rules = append(s.Rules, s.Extractor.Clause(facts.clause())...)
	}
	return s, nil
}

// MaxShalls bounds the time and the memory for a document's rules. TS 24.301 has about 4,000.
const MaxShalls = 50_000

func countShalls(doc *document.Document) (count int) {
	for _, clause := range doc.Clauses {
		for _, p := range clause.Paragraphs {
			count += strings.Count(p.Text, "shall")
		}
	}
	return count
}

// IsAboutAttach reports whether the standard has the procedure that every test starts with.
func (s *Standard) IsAboutAttach() bool {
	return slices.Contains(s.Vocabulary.Messages, "ATTACH REQUEST") && slices.ContainsFunc(s.Vocabulary.Procedures, func(name string) bool {
		return strings.EqualFold(name, "attach")
	})
}

func (b Background) clause() *document.Clause {
	clause := &document.Clause{Number: logic.Background}
	for _, sentence := range b.Rules {
		clause.Paragraphs = append(clause.Paragraphs, document.Paragraph{Text: sentence})
	}
	return clause
}

// Fixed knows the terms whose value never changes: the UE's options, and words
// that were not understood, which are taken not to hold.
func (s *Standard) Fixed(t logic.Term) (value, known bool) {
	if t.Kind == logic.Ongoing && !slices.Contains(s.Background.Procedures, t.Name) {
		return true, true // the network's procedures run whenever their messages arrive
	}
	return t.Kind == logic.Feature && slices.Contains(s.Background.Has, t.Name), t.Kind == logic.Feature || t.Kind == logic.Other
}
