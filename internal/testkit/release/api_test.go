package release

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"maps"
	"os"
	"os/exec"
	"reflect"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/pwslab/pwslab/"

func TestTheExportedAPIHolds(t *testing.T) {
	t.Parallel()
	a := &api{facts: facts{}, names: map[*types.TypeName]string{}, described: map[*types.TypeName]bool{}}
	if !recording() {
		a.promised = map[string]bool{}
		for fact := range readFacts(t, promisedFile("api")) {
			subject, _, _ := strings.Cut(fact, ": ")
			a.promised[subject] = true
		}
	}
	exported := exportedObjects(t)
	names := slices.DeleteFunc(slices.Sorted(maps.Keys(exported)), func(name string) bool { return !a.wanted(name) })
	for _, name := range names {
		named, ok := types.Unalias(exported[name].Type()).(*types.Named)
		_, isType := exported[name].(*types.TypeName)
		if ok && isType && ours(named) && a.names[named.Obj()] == "" {
			a.names[named.Obj()] = name
		}
	}
	for _, name := range names {
		a.object(name, exported[name])
	}
	hold(t, "api", a.facts)
}

// exportedObjects returns what the public packages export, by names such as "lab.Load".
func exportedObjects(t *testing.T) map[string]types.Object {
	goList := func(args ...string) []string {
		list := exec.Command("go", append([]string{"list"}, args...)...)
		list.Dir = source(t)
		out, err := output(list)
		must(t, err)
		return strings.FieldsFunc(string(out), func(r rune) bool { return r == '\n' })
	}
	public := goList("-f", `{{if and .GoFiles (ne .Name "main")}}{{.ImportPath}}{{end}}`, "./...")
	public = slices.DeleteFunc(public, func(path string) bool { return strings.Contains(path, "/internal/") })
	compiled := map[string]string{}
	for _, line := range goList(append([]string{"-export", "-deps", "-f", "{{.ImportPath}} {{.Export}}"}, public...)...) {
		path, file, _ := strings.Cut(line, " ")
		compiled[path] = file
	}
	packages := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(compiled[path]) })
	exported := map[string]types.Object{}
	for _, path := range public {
		p, err := packages.Import(path)
		must(t, err)
		for _, name := range p.Scope().Names() {
			if token.IsExported(name) {
				exported[strings.TrimPrefix(path, module)+"."+name] = p.Scope().Lookup(name)
			}
		}
	}
	return exported
}

// An api describes types as a user's program sees them, wherever they are declared.
//
// A type goes by the public name that it had in the release, even if that is an
// alias. A type that had none is written "_", and is described under the path
// that leads to it, such as "lab.Summary.Steps[]".
type api struct {
	facts     facts
	promised  map[string]bool // the subjects of the release's facts; nil while recording
	names     map[*types.TypeName]string
	described map[*types.TypeName]bool
}

func (a *api) wanted(subject string) bool { return a.promised == nil || a.promised[subject] }

func ours(named *types.Named) bool {
	return named.Obj().Pkg() != nil && strings.HasPrefix(named.Obj().Pkg().Path(), module)
}

func (a *api) object(name string, object types.Object) {
	switch object := object.(type) {
	case *types.Const:
		a.facts.add(name, "const %s = %s", a.spell(name, object.Type()), object.Val().ExactString())
	case *types.Var:
		a.facts.add(name, "var %s", a.spell(name, object.Type()))
	case *types.Func:
		a.facts.add(name, "%s", a.spell(name, object.Type()))
	case *types.TypeName:
		named, ok := types.Unalias(object.Type()).(*types.Named)
		if ok && a.names[named.Obj()] == name {
			a.describe(name, named)
		} else {
			a.facts.add(name, "type = %s", a.spell(name, object.Type()))
		}
	}
}

// describe adds a type's kind, fields and methods.
func (a *api) describe(path string, named *types.Named) {
	switch underlying := named.Underlying().(type) {
	case *types.Struct:
		a.facts.add(path, "type struct")
		if types.Comparable(named) {
			a.facts.add(path, "comparable")
		}
		a.fields(path, named, underlying, map[*types.Struct]bool{})
	case *types.Interface:
		// One fact names all the methods, so that a new one breaks it.
		var methods []string
		for method := range underlying.Methods() {
			if method.Exported() {
				methods = append(methods, method.Name())
			} else {
				methods = append(methods, "_")
			}
		}
		a.facts.add(path, "type interface{%s}", strings.Join(methods, ", "))
	default:
		a.facts.add(path, "type %s", a.spell(path, underlying))
	}
	ofValue := types.NewMethodSet(named)
	for _, set := range []*types.MethodSet{ofValue, types.NewMethodSet(types.NewPointer(named))} {
		for method := range set.Methods() {
			name := method.Obj().Name()
			if !token.IsExported(name) {
				continue
			}
			receiver := "method"
			if ofValue.Lookup(nil, name) == nil {
				receiver = "pointer method"
			}
			a.facts.add(path+"."+name, "%s %s", receiver, a.spell(path+"."+name, method.Type()))
		}
	}
}

// fields adds the fields of s that can be selected on outer, which is s or embeds it.
// A promoted field cannot be named in a literal, so it is not the same as a direct one.
func (a *api) fields(path string, outer types.Type, s *types.Struct, visited map[*types.Struct]bool) {
	visited[s] = true
	for i := range s.NumFields() {
		field := s.Field(i)
		selected, index, _ := types.LookupFieldOrMethod(outer, true, nil, field.Name())
		if field.Exported() && selected == field {
			subject := path + "." + field.Name()
			fact := "field " + a.spell(subject, field.Type())
			if len(index) > 1 {
				fact = "promoted " + fact
			}
			if key, _, _ := strings.Cut(reflect.StructTag(s.Tag(i)).Get("json"), ","); key != "" {
				fact += ", JSON " + key
			}
			a.facts.add(subject, "%s", fact)
		}
		inner := field.Type()
		if pointer, ok := inner.(*types.Pointer); ok {
			inner = pointer.Elem()
		}
		if embedded, ok := inner.Underlying().(*types.Struct); ok && field.Embedded() && !visited[embedded] {
			a.fields(path, outer, embedded, visited)
		}
	}
}

// spell writes a type without the names of parameters.
func (a *api) spell(path string, t types.Type) string {
	switch t := types.Unalias(t).(type) {
	case *types.Named:
		return a.spellNamed(path, t)
	case *types.Pointer:
		return "*" + a.spell(path, t.Elem())
	case *types.Slice:
		return "[]" + a.spell(path+"[]", t.Elem())
	case *types.Array:
		return fmt.Sprintf("[%d]%s", t.Len(), a.spell(path+"[]", t.Elem()))
	case *types.Map:
		return fmt.Sprintf("map[%s]%s", a.spell(path+"[key]", t.Key()), a.spell(path+"[]", t.Elem()))
	case *types.Basic:
		return types.Typ[t.Kind()].Name() // byte and uint8 are one type
	case *types.Signature:
		in := a.spellTuple(path+"(in)", t.Params())
		if t.Variadic() {
			in[len(in)-1] = "..." + strings.TrimPrefix(in[len(in)-1], "[]")
		}
		return fmt.Sprintf("func(%s) (%s)", strings.Join(in, ", "), strings.Join(a.spellTuple(path+"(out)", t.Results()), ", "))
	case *types.TypeParam:
		return fmt.Sprintf("T%d %s", t.Index(), t.Constraint().Underlying())
	default:
		return t.String()
	}
}

func (a *api) spellTuple(path string, tuple *types.Tuple) (spelt []string) {
	for i := range tuple.Len() {
		spelt = append(spelt, a.spell(fmt.Sprint(path, i), tuple.At(i).Type()))
	}
	return spelt
}

func (a *api) spellNamed(path string, t *types.Named) string {
	name := a.names[t.Obj()]
	if !ours(t) {
		name, _, _ = strings.Cut(t.String(), "[")
	}
	if name == "" {
		// The record describes a type at the first path to it. A comparison follows the record's paths.
		if a.promised[path] || a.promised == nil && !a.described[t.Obj()] {
			a.described[t.Obj()] = true
			a.describe(path, t)
		}
		return "_"
	}
	for i := range t.TypeArgs().Len() {
		name += "[" + a.spell(fmt.Sprint(path, "[arg]", i), t.TypeArgs().At(i)) + "]"
	}
	return name
}
