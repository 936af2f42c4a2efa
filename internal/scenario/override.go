package scenario

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/scenario/yamltree"
	"github.com/pwslab/pwslab/internal/text/spelling"
	"github.com/pwslab/pwslab/internal/text/textfile"
)

// Override is a value that replaces one of a file before the file is checked.
type Override struct {
	Flag  string // that gave it, for messages; may be empty
	Path  string // keys and names of list items, joined by dots
	Value string // text as it is, or YAML if it begins with a bracket, a brace or a quote
}

// ParseOverrides reads texts of the form PATH=VALUE.
func ParseOverrides(flag string, texts []string) (overrides []Override, err error) {
	for _, text := range texts {
		path, value, found := strings.Cut(text, "=")
		o := Override{flag, strings.TrimSpace(path), value}
		problem := ""
		switch {
		case !found || slices.Contains(o.keys(), ""):
			problem = "give a path and a value, such as network.radio.paging_cycle=640ms"
		case !utf8.ValidString(text):
			problem = "this is not UTF-8"
		case len(o.keys()) > yamltree.MaxDepth:
			problem = fmt.Sprintf("a path has at most %d parts", yamltree.MaxDepth)
		}
		if problem != "" {
			return nil, &yamltree.Error{Position: Override{Flag: flag, Path: text}.position(), Message: problem}
		}
		overrides = append(overrides, o)
	}
	return overrides, nil
}

func (o Override) String() string { return o.Path + "=" + o.Value }

func (o Override) keys() []string { return strings.Split(o.Path, ".") }

// Within reports whether the override sets the value at a path or a part of it, however the keys are spelt.
func (o Override) Within(path string) bool {
	return strings.HasPrefix(spelling.Fold(o.Path)+".", spelling.Fold(path)+".")
}

// position stands where a file and a line would in a message.
func (o Override) position() model.Position {
	const most = 200
	return model.Position{File: strings.TrimSpace(o.Flag + " " + textfile.Clip(o.Path, most, "..."))}
}

// node returns the value, or nil for the word null, which removes the key.
func (o Override) node() *value {
	text := strings.TrimSpace(o.Value)
	n := &value{Position: o.position(), Kind: yamltree.Scalar, Text: o.Value}
	switch {
	case text == "null":
		return nil
	case text == "":
		n.Failf(`the value is missing; give one, "" for an empty text, or null to remove the key`)
	case strings.ContainsAny(text[:1], `[{"'`):
		// What is not YAML is text, such as "[TEST] Stay indoors."
		if parsed, err := yamltree.ParseSmall("", []byte(text)); err == nil && parsed != nil {
			n = parsed
			placeAt(n, o.position())
		}
	}
	return n
}

// Text returns the value as the scenario gets it: as it was typed, but for the quotes round a text.
func (o Override) Text() string {
	if strings.TrimSpace(o.Value) != "" {
		if n := o.node(); n != nil && n.Kind == yamltree.Scalar {
			return n.Text
		}
	}
	return o.Value
}

func placeAt(n *value, at model.Position) {
	n.Position = at
	for _, item := range n.Items {
		placeAt(item, at)
	}
	for _, p := range n.Pairs {
		placeAt(p.Key, at)
		placeAt(p.Value, at)
	}
}

// override applies the loader's overrides to the tree of a file. Where the file
// names another for its network, those of the network wait for that file.
func (l *loader) override(root *value) *value {
	var waiting []Override
	for _, o := range l.overrides {
		keys := o.keys()
		ofNetwork := len(keys) > 1 && spelling.Fold(keys[0]) == "network"
		network := root.Get("network")
		switch {
		case ofNetwork && isBareNetwork(root):
			root = o.apply(root, keys[1:])
		case ofNetwork && network != nil && network.Kind == yamltree.Scalar:
			waiting = append(waiting, o)
		default:
			if !isBareNetwork(root) {
				o.checkFirstKey()
			}
			root = o.apply(root, keys)
		}
	}
	l.overrides = waiting
	return root
}

// checkFirstKey helps with the likeliest mistake in a path.
func (o Override) checkFirstKey() {
	if _, ok := spelling.Pick(o.keys()[0], yamltree.Keys[rawNetwork]()); ok {
		yamltree.FailAt(o.position(), "a path starts at the top of the scenario; did you mean %s?", quote("network."+o.Path))
	}
}

// apply returns a copy of n with the value at the keys. It changes no node, since an alias may share it.
func (o Override) apply(n *value, keys []string) *value {
	if len(keys) == 0 {
		return o.node()
	}
	changed := *n
	if n.Kind == yamltree.Scalar && spelling.Fold(n.Key) == "cellplan" { // the short form
		changed = value{Position: n.Position, Key: n.Key, Kind: yamltree.Mapping, Pairs: []yamltree.Pair{{Key: part(n, "file"), Value: n}}}
	}
	switch changed.Kind {
	case yamltree.Scalar:
		yamltree.FailAt(o.position(), "%s is the single value %s, and has no key %s; set %[1]s as a whole", n.Subject(), quote(n.Text), quote(keys[0]))
	case yamltree.Sequence:
		o.applyToItem(&changed, keys)
	default:
		o.applyToKey(&changed, keys)
	}
	return &changed
}

func (o Override) applyToItem(list *value, keys []string) {
	names := make([]string, len(list.Items))
	for i, item := range list.Items {
		if name := item.Get("name"); name != nil {
			names[i] = strings.TrimSpace(name.Text)
		}
	}
	i, rest := pickByKeys(names, keys)
	if number, err := strconv.Atoi(keys[0]); i < 0 && err == nil && number >= 1 && number <= len(names) {
		i, rest = number-1, keys[1:]
	}
	if i < 0 {
		hint := fmt.Sprintf("give the number of one, from 1 to %d", len(names))
		if len(names) == 0 {
			hint = "it is empty"
		} else if names[0] != "" {
			hint = spelling.Hint(keys[0], slices.Values(names))
		}
		yamltree.FailAt(o.position(), "%s has no item %s; %s", list.Subject(), quote(keys[0]), hint)
	}
	list.Items = slices.Clone(list.Items)
	item := o.apply(list.Items[i], rest)
	if item == nil {
		list.Items = slices.Delete(list.Items, i, i+1)
		return
	}
	item.Key = list.Key
	list.Items[i] = item
}

func (o Override) applyToKey(mapping *value, keys []string) {
	names := make([]string, len(mapping.Pairs))
	for i, p := range mapping.Pairs {
		names[i] = p.Key.Text
	}
	mapping.Kind = yamltree.Mapping
	mapping.Pairs = slices.Clone(mapping.Pairs)
	i, rest := pickByKeys(names, keys)
	if i < 0 {
		o.checkNewKey(mapping, names, keys)
		key := &value{Position: o.position(), Kind: yamltree.Scalar, Text: keys[0]}
		i, rest = len(names), keys[1:]
		mapping.Pairs = append(mapping.Pairs, yamltree.Pair{Key: key, Value: &value{Position: key.Position, Key: key.Text}})
	}
	pair := &mapping.Pairs[i]
	pair.Value = o.apply(pair.Value, rest)
	if pair.Value == nil {
		mapping.Pairs = slices.Delete(mapping.Pairs, i, i+1)
		return
	}
	pair.Value.Key = pair.Key.Text
	for _, item := range pair.Value.Items {
		if item.Key == "" {
			item.Key = pair.Key.Text
		}
	}
}

// checkNewKey refuses the new keys that the file's own checks would let pass, although they change nothing.
func (o Override) checkNewKey(mapping *value, names, keys []string) {
	_, usersNames := spelling.Pick(mapping.Key, []string{"warnings", "geocodes"})
	if usersNames && len(keys) > 1 || o.node() == nil {
		hint := "the file has none there"
		if len(names) > 0 {
			hint = spelling.Hint(keys[0], slices.Values(names))
		}
		yamltree.FailAt(o.position(), "the file has no %s here; %s", quote(keys[0]), hint)
	}
}

// pickByKeys finds the name that the first keys spell, and returns the other keys. A name may hold dots. The index is -1 if none fits.
func pickByKeys(names, keys []string) (index int, rest []string) {
	for n := len(keys); n > 0; n-- {
		if name, ok := spelling.Pick(strings.Join(keys[:n], "."), names); ok && name != "" {
			return slices.Index(names, name), keys[n:]
		}
	}
	return -1, nil
}

// blame adds the overrides to a mistake that points into a file, where one of them may have caused it.
func blame(err error, overrides []Override) error {
	wrong, ok := errors.AsType[*yamltree.Error](err)
	if !ok || wrong.Line == 0 || len(overrides) == 0 {
		return err
	}
	var all []string
	for _, o := range overrides {
		all = append(all, o.Path+"="+textfile.Excerpt(o.Value))
	}
	return &yamltree.Error{Position: wrong.Position, Message: wrong.Message + " (with " + strings.Join(all, ", ") + ")"}
}
