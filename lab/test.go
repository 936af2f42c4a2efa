package lab

import "context"

// T is the part of [testing.T] that [Scenario.Test] needs.
type T interface {
	Context() context.Context
	Helper()
	Errorf(format string, args ...any)
	Fatalf(format string, args ...any)
}

// Test runs the scenario and fails the test for each failed verdict.
func (s *Scenario) Test(t T, o Options) *Summary {
	t.Helper()
	summary, err := s.Run(t.Context(), o)
	if err != nil {
		t.Fatalf("%v", err)
		return summary
	}
	if summary.Error != "" {
		t.Errorf("%s: %s", s.s.File, summary.Error)
	}
	for _, step := range summary.Steps {
		if step.Detail != "" {
			t.Errorf("%s:%d: %s\n%s", s.s.File, step.Line, step.Text, step.Detail)
		}
	}
	for _, c := range summary.Checks {
		if c.Detail != "" {
			t.Errorf("%s: the log of %s: %s", s.s.File, c.UE, c.Detail)
		}
		for _, v := range c.Violations {
			if !v.Expected {
				t.Errorf("%s: the log of %s breaks %s at %d ms: %s", s.s.File, c.UE, v.Rule, v.At, v.Text)
			}
		}
	}
	return summary
}
