// Package derive turns requirements into scenarios that test a UE from the network's side.
package derive

import (
	"errors"
	"fmt"

	"github.com/pwslab/pwslab/internal/spec"
	"github.com/pwslab/pwslab/internal/spec/reason"
)

// Result is what became of a requirement.
type Result struct {
	ID         string      `json:"id"`
	Procedures []Procedure `json:"procedures"`
	Missing    string      `json:"missing,omitempty"`  // the link, if there is no procedure
	LeftOut    []string    `json:"left_out,omitempty"` // words that were not understood
	// Caveats say where the procedures test less than the requirement asks.
	Caveats []string `json:"caveats,omitempty"`
}

// Procedure is a scenario.
type Procedure struct {
	File  string `json:"file"`
	Title string `json:"title"`
	YAML  []byte `json:"-"`
}

// The usual limits of the procedures for one requirement: for one that a user gives, and for one that Find found.
const (
	MostForGiven = 40
	MostForFound = 3
)

// ErrNotAboutAttach reports a standard that no UE can be tested against.
var ErrNotAboutAttach = errors.New("procedures can be derived only from TS 24.301: this document has no attach procedure with an ATTACH REQUEST message")

// Derive returns up to most procedures for each requirement.
func Derive(standard *spec.Standard, requirements []Requirement, most int) ([]Result, error) {
	if !standard.IsAboutAttach() {
		return nil, ErrNotAboutAttach
	}
	model := reason.New(standard)
	results := make([]Result, len(requirements))
	for i, requirement := range requirements {
		result := Result{ID: requirement.ID, Procedures: []Procedure{}, LeftOut: requirement.LeftOut}
		tests, err := model.Find(requirement.Goal, most)
		if err != nil {
			result.Missing = err.Error()
		}
		result.Caveats = caveats(requirement, tests)
		for k, test := range tests {
			result.Procedures = append(result.Procedures, Procedure{
				File:  fmt.Sprintf("%s-%d.yaml", requirement.ID, k+1),
				Title: title(test),
				YAML:  scenario(standard, requirement.ID, test, result.Notices()),
			})
		}
		results[i] = result
	}
	return results, nil
}
