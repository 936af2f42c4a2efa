package derive_test

import (
	"testing"

	"github.com/pwslab/pwslab/internal/spec"
	"github.com/pwslab/pwslab/internal/spec/derive"
	"github.com/pwslab/pwslab/internal/spec/graph"
	"github.com/pwslab/pwslab/internal/testkit/testenv"
)

func BenchmarkGraphFromWord(b *testing.B) {
	path := testenv.Shared(b, "spec-text", "docx", "24301-g80.docx")
	for b.Loop() {
		standard, err := spec.Load(path)
		if err != nil {
			b.Fatal(err)
		}
		graph.Build(standard, nil)
	}
}

func BenchmarkDeriveAll(b *testing.B) {
	standard, err := spec.Load(testenv.Shared(b, "spec-text", "ts24301-v16.8.0.txt"))
	if err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		if _, err := derive.Derive(standard, derive.Find(standard, nil), derive.MostForFound); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkDeriveAndRunThe22(b *testing.B) {
	path := testenv.Shared(b, "spec-text", "docx", "24301-g80.docx")
	for b.Loop() {
		for _, result := range deriveAll(must(spec.Load(path)), must(derive.ReadRequirements("testdata/requirements.yaml"))...) {
			if files := failures(b, result.Procedures, ""); len(files) > 0 {
				b.Fatal(files)
			}
		}
	}
}
