// Package asn1gen reads 3GPP's ASN.1 and writes Go: a package of types with
// their PER codecs, and that package's tables in internal/asn1/schema.
//
// It covers the notation that S1AP, SBc-AP and LTE's RRC use, and refuses the
// rest with the file and line.
package asn1gen

import (
	"bytes"
	"fmt"
	"go/format"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

const module = "github.com/pwslab/pwslab"

// Config says what to generate.
type Config struct {
	Package string
	// Procedures names the set of elementary procedures of an application
	// protocol, which is encoded in aligned PER.
	Procedures string
	// Roots names the top types of a protocol in unaligned PER.
	Roots []string
	// Rename gives Go names to types whose usual names would collide.
	Rename map[string]string
	// TableRoots names more top types. They get tables, which serve JSON and
	// compile quickly, but no Go types.
	TableRoots []string

	// PartOf names another package, made from the same ASN.1, whose tables
	// describe this one's types. Such a package is kept small: its folder is in
	// internal/asn1, it skips all extension additions, and it leaves opaque the
	// components whose name Opaque matches.
	PartOf string
	Opaque *regexp.Regexp
}

// Packages lists what [Preset] knows.
func Packages() []string { return []string{"s1ap", "sbcap", "rrc", "dedicated"} }

var dedicatedRoots = []string{"UL-CCCH-Message", "DL-CCCH-Message", "UL-DCCH-Message", "DL-DCCH-Message"}

// unusedRRC matches what came after Release 8, and the procedures that no core runs.
var unusedRRC = regexp.MustCompile(`^nonCriticalExtension$|^messageClassExtension$|-r(9|1\d)$|^csfbParameters|` +
	`Preparation(Request|Transfer)$|^mobility(FromEUTRACommand|ControlInfo)$|^counterCheck|^meas(urementReport|Config)$|Reestablishment`)

func (c Config) aligned() bool { return c.Procedures != "" }

// Preset returns the configuration of one of [Packages].
func Preset(pkg string) (Config, error) {
	switch pkg {
	case "s1ap":
		return Config{Package: pkg, Procedures: "S1AP-ELEMENTARY-PROCEDURES", Rename: map[string]string{
			"ECGI-List": "AggressorECGIList", // 1..256 cells; ECGIList is a warning area of 1..65535
		}}, nil
	case "sbcap":
		return Config{Package: pkg, Procedures: "SBC-AP-ELEMENTARY-PROCEDURES"}, nil
	case "rrc":
		return Config{Package: pkg, Roots: []string{"BCCH-DL-SCH-Message", "PCCH-Message"}, TableRoots: dedicatedRoots}, nil
	case "dedicated":
		roots := slices.Concat(dedicatedRoots, []string{"UECapabilityInformation"})
		return Config{Package: pkg, Roots: roots, PartOf: "rrc", Opaque: unusedRRC}, nil
	}
	return Config{}, fmt.Errorf("unknown package %q; use one of %s", pkg, strings.Join(Packages(), ", "))
}

// File is a generated file.
type File struct {
	Path    string // from the top of the repository, with slashes
	Content []byte
}

// Generate reads every *.asn file in dir.
func Generate(cfg Config, dir string) (files []File, err error) {
	defer catch(&err)
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	m := newModules()
	for _, entry := range entries {
		if filepath.Ext(entry.Name()) != ".asn" {
			continue
		}
		src, err := os.ReadFile(filepath.Join(dir, entry.Name()))
		if err != nil {
			return nil, err
		}
		m.parse(entry.Name(), string(src))
	}
	if len(m.types) == 0 {
		return nil, fmt.Errorf("%s has no *.asn file that defines a type", dir)
	}
	return generate(cfg, m), nil
}

func catch(err *error) {
	switch p := recover().(type) {
	case nil:
	case fault:
		*err = p.error
	default:
		panic(p)
	}
}

func generate(cfg Config, m *modules) []File {
	g := &resolver{
		modules: m, cfg: cfg, resolved: map[string]*node{}, containers: map[string]*node{},
		limits: map[string]int64{}, ids: map[string]int64{},
	}
	if cfg.aligned() {
		g.procedures(token{text: cfg.Procedures, file: cfg.Package})
	}
	for _, root := range cfg.Roots {
		g.named(token{text: root, file: cfg.Package})
	}
	g.sortNodes()
	e := &emitter{resolver: g, declared: names{}, embedded: map[*node]bool{}}
	for _, m := range g.messages {
		for _, c := range m.typ.containers() {
			e.embedded[c] = len(c.fields) > 0
		}
	}
	dir := cfg.Package
	if cfg.PartOf != "" {
		dir = "internal/asn1/" + dir
	}
	files := []File{e.file(dir+"/api_gen.go", e.api), e.file(dir+"/types_gen.go", e.types), e.file(dir+"/codec_gen.go", e.codecs)}
	if cfg.PartOf != "" {
		return files
	}
	for _, root := range cfg.TableRoots {
		g.named(token{text: root, file: cfg.Package})
	}
	g.sortNodes()
	return append(files, e.file("internal/asn1/schema/"+cfg.Package+"_gen.go", e.tables))
}

func (g *resolver) sortNodes() {
	slices.SortStableFunc(g.nodes, func(a, b *node) int { return strings.Compare(a.name, b.name) })
}

// emitter writes Go for resolved types.
type emitter struct {
	*resolver
	out      bytes.Buffer
	declared names
	embedded map[*node]bool // containers that have no struct of their own
	depth    int            // of the loops being written
}

func (e *emitter) line(format string, args ...any) { fmt.Fprintf(&e.out, format+"\n", args...) }

func (e *emitter) file(path string, body func()) File {
	e.out.Reset()
	body()
	var src bytes.Buffer
	fmt.Fprintf(&src, "// Code generated by asn1gen. DO NOT EDIT.\n\npackage %s\n\nimport (\n", filepath.Base(filepath.Dir(path)))
	code := regexp.MustCompile(`(?m)// .*$`).ReplaceAll(e.out.Bytes(), nil)
	for _, pkg := range []string{"errors", "fmt", "", "ap", "per", "schema"} {
		switch {
		case pkg == "":
			src.WriteString("\n")
		case !bytes.Contains(code, []byte(" "+pkg+".")) && !bytes.Contains(code, []byte("*"+pkg+".")) && !bytes.Contains(code, []byte("\t"+pkg+".")):
		case pkg == "errors" || pkg == "fmt":
			fmt.Fprintf(&src, "%q\n", pkg)
		default:
			fmt.Fprintf(&src, "%q\n", module+"/internal/asn1/"+pkg)
		}
	}
	src.WriteString(")\n\n")
	src.Write(e.out.Bytes())
	content, err := format.Source(src.Bytes())
	if err != nil {
		failf("%s: %w", path, err)
	}
	return File{path, content}
}

// names maps the Go names of one scope to what they stand for.
type names map[string]string

func (n names) claim(name, origin string) string {
	if other, taken := n[name]; taken {
		failf("%s and %s would both be %s in Go; rename one in the generator's configuration", other, origin, name)
	}
	n[name] = origin
	return name
}

func sortedKeys(m map[string]int64) []string { return slices.Sorted(maps.Keys(m)) }
