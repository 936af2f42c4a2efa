package scenario

import (
	"cmp"
	"errors"
	"slices"
	"strconv"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/scenario/yamltree"
)

// Input is a spec that was read from YAML or JSON, and has not yet been checked against a network.
type Input[T any] struct {
	Spec T

	root *value
	step string // the key of the step whose value this is, if any
}

// ReadWarning reads the keys of one warning.
func ReadWarning(body []byte) (*Input[model.WarningSpec], error) {
	return readInput("warning", "", body, read[model.WarningSpec])
}

// ReadAction reads one step that takes no time. It reads no file, so it refuses a cap step.
func ReadAction(body []byte) (*Input[model.ActionSpec], error) {
	return readInput("action", "", body, func(root *value) model.ActionSpec {
		r := read[rawStep](root)
		if cmp.Or(r.Wait.Node, r.Expect.Node, r.ExpectNo.Node) != nil {
			root.Failf("%s takes time, so it belongs in a scenario; use an action such as warn, kill or fault", root.Pairs[0].Key.Text)
		}
		if r.CAP != nil {
			refuseFile(locate(root, capFile), "CAP message")
		}
		return r.ActionSpec
	})
}

// Read reads the value of the step with that key, as in Read[model.FaultSpec]("fault", body).
func Read[T any](step string, body []byte) (*Input[T], error) {
	return readInput("action", step, body, read[T])
}

// ReadOmitEmpty is [Read], except that a key whose value is null, "" or [] counts as left out.
func ReadOmitEmpty[T any](step string, body []byte) (*Input[T], error) {
	return readInput("action", step, body, func(root *value) T {
		omitEmpty(root)
		return read[T](root)
	})
}

func omitEmpty(v *value) {
	v.Pairs = slices.DeleteFunc(v.Pairs, func(p yamltree.Pair) bool {
		x := p.Value
		return x.Kind == yamltree.Null || x.Kind == yamltree.Scalar && x.Text == "" || x.Kind == yamltree.Sequence && len(x.Items) == 0
	})
	for _, p := range v.Pairs {
		omitEmpty(p.Value)
	}
}

func readInput[T any](name, step string, body []byte, decode func(*value) T) (in *Input[T], err error) {
	root, err := yamltree.ParseSmall(name, body)
	if err != nil {
		return nil, err
	}
	if root == nil {
		return nil, &yamltree.Error{Position: yamltree.Position{File: name, Line: 1, Column: 1}, Message: "the body is empty or null; give the keys of the " + cmp.Or(step, name)}
	}
	root.Key = step
	for _, item := range root.Items {
		item.Key = step
	}
	defer yamltree.Catch(&err)
	return &Input[T]{Spec: decode(root), root: root, step: step}, nil
}

// Locate gives a [*model.Mistake] in the spec its line and column. It returns any other error, and nil, as it is.
func (in *Input[T]) Locate(err error) error {
	if in.step == "" {
		return located(in.root, err)
	}
	// The keys of an action's mistakes start with that of the step.
	pair := yamltree.Pair{Key: part(in.root, in.step), Value: in.root}
	return located(&value{Position: in.root.Position, Kind: yamltree.Mapping, Pairs: []yamltree.Pair{pair}}, err)
}

// Set reads a text, such as a flag's, into one key of a spec, just as a file's
// value would be read. If the key holds a list, the text is added to it.
func Set[T any](spec *T, key, text string) error {
	err := yamltree.DecodeText(spec, key, text)
	if wrong, ok := errors.AsType[*yamltree.Error](err); ok {
		return errors.New(wrong.Message) // it has no position
	}
	return err
}

// locate returns the value at a key of the spec that was read from root. A
// short form has fewer levels than its spec: in "warn: flood", the key
// "warn.warning" leads to flood.
func locate(root *value, key model.Key) *value {
	v := root
	for _, name := range key.Path() {
		index, err := strconv.Atoi(name)
		if err == nil && index < len(v.Items) {
			v = v.Items[index]
		} else if member := v.Get(name); member != nil {
			v = member
		}
	}
	return v
}

// place returns where a remark about the spec that was read from root belongs,
// and its text with the keys spelt as they are there.
func place(root *value, r model.Remark) (at *value, text string) {
	return locate(root, r.Key), r.Text(func(k model.Key) string { return locate(root, k).Subject() })
}

func located(root *value, err error) error {
	if m, ok := errors.AsType[*model.Mistake](err); ok {
		at, text := place(root, m.Remark)
		return &yamltree.Error{Position: at.Position, Message: text}
	}
	return err
}

// failIf reports the model's error about the spec that was read from root, if there is one.
func failIf(root *value, err error) {
	if err != nil {
		yamltree.Raise(located(root, err))
	}
}

func read[T any](v *value) (out T) {
	yamltree.Decode(v, &out)
	return out
}
