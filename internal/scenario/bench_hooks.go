package scenario

import (
	"net/url"
	"regexp"
	"slices"
	"strings"

	"github.com/pwslab/pwslab/internal/model"
	"github.com/pwslab/pwslab/internal/scenario/yamltree"
)

type rawHook struct {
	Post    field[string]          `key:"post"`
	Command field[anything]        `key:"command"`
	Prompt  field[string]          `key:"prompt"`
	Body    field[string]          `key:"body"`
	Headers yamltree.Named[string] `key:"headers"`
	Timeout field[duration]        `key:"timeout"`
}

func hooksOf(entries yamltree.Named[rawHook], dir string) map[model.HookName]model.Hook {
	var names []model.HookName
	for _, row := range model.HookNames {
		names = append(names, row.Name)
	}
	hooks := map[model.HookName]model.Hook{}
	for _, entry := range entries {
		name := yamltree.Choose(entry.Name, "hook", names)
		checkPlaceholders(entry.Node, model.HookNames[slices.Index(names, name)].Placeholders)
		hooks[name] = hookOf(entry.Field, dir)
	}
	return hooks
}

func hookOf(f field[rawHook], dir string) model.Hook {
	r := f.Value
	ways := slices.DeleteFunc([]*value{r.Post.Node, r.Command.Node, r.Prompt.Node}, func(v *value) bool { return v == nil })
	if len(ways) != 1 {
		f.Failf("a hook takes exactly one of post, command and prompt")
	}
	h := model.Hook{Body: r.Body.Value, Dir: dir, Timeout: positiveOr(r.Timeout, model.DefaultHookTimeout)}
	switch {
	case r.Post.Given():
		h.Post = r.Post.Word("a URL")
		u, err := url.Parse(h.Post)
		if err != nil || u.Host == "" || u.Scheme != "http" && u.Scheme != "https" {
			r.Post.Failf("post needs a URL that begins with http:// or https://, and has no placeholder in its host")
		}
	case r.Command.Given():
		h.Command = commandOf(r.Command.Node)
	default:
		h.Prompt = r.Prompt.Word("what to ask of the operator")
		if h.Prompt == "" || r.Body.Given() || r.Timeout.Given() {
			f.Failf("a prompt is a text for the operator, and takes no body and no timeout")
		}
	}
	for _, header := range r.Headers {
		if !r.Post.Given() {
			header.Name.Failf("only a post has headers; remove them")
		}
		h.Headers = append(h.Headers, model.Header{Name: header.Name.Text, Value: header.Value})
	}
	return h
}

func commandOf(n *value) (arguments []string) {
	if len(n.Items) == 0 {
		n.Failf("a command is a list of the program and its arguments, such as [ssh, enb-1, reboot]; no shell reads it")
	}
	for _, item := range n.Items {
		arguments = append(arguments, item.Scalar(`an argument; put a placeholder in quotes, as in "{cell}"`))
	}
	return arguments
}

var placeholder = regexp.MustCompile(`\{([a-z_]+)\}`)

// checkPlaceholders refuses a misspelt one, which would reach the device as it stands.
func checkPlaceholders(n *value, known []string) {
	for _, found := range placeholder.FindAllStringSubmatch(n.Text, -1) {
		if !slices.Contains(known, found[1]) {
			n.Failf("this hook has no placeholder %s; use {%s}", found[0], strings.Join(known, "}, {"))
		}
	}
	for _, item := range n.Items {
		checkPlaceholders(item, known)
	}
	for _, p := range n.Pairs {
		checkPlaceholders(p.Value, known)
	}
}
