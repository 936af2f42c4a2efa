// Package release tests two promises against the first release (ca952d4): a
// program written for it keeps working, and what it stored still opens.
//
// Each file in testdata/promised lists facts about the release, one a line, such as
//
//	pwslab run --out: takes a value
//
// A test derives the same kind of facts from today's program, and fails if one
// is missing. New facts pass, so adding a function, flag, key or field needs no
// change here. The files in testdata/stored were written by the release.
//
// Neither folder is edited. If a fact there records a wrong result that has
// been corrected, list it in testdata/corrected.txt under its reason. Both
// folders are made from a copy of the release's source:
//
//	go test ./internal/testkit/release -release /path/to/the/release
//
// testdata/scenarios.sha256 is different: it describes today's built-in
// scenarios, so that no change of their output goes unseen. After a change that
// is meant, record it again, and say in the commit why those lines changed:
//
//	go test ./internal/testkit/release -run BuiltIn -update
package release
