package scenario

import (
	"fmt"
	"io/fs"
	"path"
	"regexp"
	"strings"

	"github.com/pwslab/pwslab/scenarios"
)

// builtInPrefix starts the path of a file that is embedded, and so at hand in any folder.
const builtInPrefix = "builtin:"

// ShowBuiltIn returns one built-in file, in a form that needs no file beside it.
func ShowBuiltIn(name string) ([]byte, error) { return show(scenarios.FS(), name) }

func show(fsys fs.FS, name string) ([]byte, error) {
	name = strings.TrimPrefix(name, builtInPrefix)
	if ext := path.Ext(name); ext == ".xml" || ext == ".csv" {
		if data, err := fs.ReadFile(fsys, name); err == nil {
			return data, nil
		}
	}
	found, err := findBuiltIn(fsys, name)
	if err != nil {
		return nil, err
	}
	if len(found) > 1 {
		return nil, fmt.Errorf("%s is a folder of %d scenarios; name one, such as %s", name, len(found), found[0].Stem)
	}
	text, err := standalone(fsys, found[0].Path)
	return []byte(text), err
}

// The library names each file on a line of its own, so a copy keeps its layout and comments.
var (
	networkLine = regexp.MustCompile(`(?m)^network: (\S+\.yaml)\n`)
	dataLine    = regexp.MustCompile(`(?m)(cap|cell_plan): (\S+\.(?:xml|csv))$`)
)

// standalone writes a file's network into it, and marks its other files as built in.
func standalone(fsys fs.FS, name string) (string, error) {
	data, err := fs.ReadFile(fsys, name)
	if err != nil {
		return "", err
	}
	folder := path.Dir(name)
	text := dataLine.ReplaceAllStringFunc(string(data), func(line string) string {
		m := dataLine.FindStringSubmatch(line)
		return m[1] + ": " + builtInPrefix + path.Join(folder, m[2])
	})
	m := networkLine.FindStringSubmatch(text)
	if m == nil {
		return text, nil
	}
	network, err := standalone(fsys, path.Join(folder, m[1]))
	block := "network:\n  " + strings.ReplaceAll(strings.TrimSpace(network), "\n", "\n  ") + "\n"
	return strings.Replace(text, m[0], block, 1), err
}
