package scenario

import (
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"github.com/pwslab/pwslab/cbs"
	"github.com/pwslab/pwslab/internal/cap/profile"
	"github.com/pwslab/pwslab/internal/scenario/yamltree"
	"github.com/pwslab/pwslab/internal/text/textfile"
)

//go:embed profiles/*.yaml
var profileFiles embed.FS

// ProfileCodes lists the built-in profiles, sorted.
func ProfileCodes() []string {
	names, _ := fs.Glob(profileFiles, "profiles/*.yaml") // the pattern is well formed
	for i, name := range names {
		names[i] = stem(name)
	}
	return names
}

// builtInProfile returns the file of a country's code, in any letter case, or nil.
func builtInProfile(name string) (code string, data []byte) {
	code = strings.ToLower(strings.TrimSpace(name))
	if code == "uk" {
		code = "gb"
	}
	data, _ = profileFiles.ReadFile("profiles/" + code + ".yaml") // nil if there is none
	return code, data
}

// looksLikeCode reports whether a profile's name has no sign of being a path.
func looksLikeCode(name string) bool { return !strings.ContainsAny(name, `./\`) }

func unknownProfile(name string) error {
	return fmt.Errorf("unknown profile %s; use one of %s, or the path of a profile's file", quote(name), strings.Join(ProfileCodes(), ", "))
}

// LoadProfile reads a built-in profile by its code, or else a file. It also returns the file as it is stored.
func LoadProfile(name string) (*profile.Country, []byte, error) {
	code, data := builtInProfile(name)
	if data == nil {
		var err error
		code = name
		data, err = textfile.ReadFile(name, maxProfileFile)
		if errors.Is(err, fs.ErrNotExist) && looksLikeCode(name) {
			return nil, nil, unknownProfile(name)
		}
		if err != nil {
			return nil, nil, fmt.Errorf("cannot read the profile %s: %w", name, reason(err))
		}
	}
	country, err := parseProfile(code, data)
	return country, data, err
}

// readProfile reads the profile that a network names.
func (l *loader) readProfile(v *value) *profile.Country {
	name := v.Word("a country's code, such as de, or the path of a profile's file")
	code, data := builtInProfile(name)
	if data == nil {
		if looksLikeCode(name) && !l.exists(name) {
			v.Check(unknownProfile(name))
		}
		code, data = l.read(v, "profile")
		code = l.display(code)
	}
	if len(data) > maxProfileFile {
		v.Failf("the profile %s is larger than %s", code, textfile.Size(maxProfileFile))
	}
	country, err := parseProfile(code, data)
	if err != nil {
		yamltree.Raise(err)
	}
	return country
}

func parseProfile(code string, data []byte) (c *profile.Country, err error) {
	root, err := yamltree.Parse(code, data)
	if err != nil {
		return nil, err
	}
	defer yamltree.Catch(&err)
	return readCountry(code, root), nil
}

// isProfile reports whether a file has a key at its top that only a profile has.
func isProfile(root *value) bool {
	has := func(key string) bool { return root.Get(key) != nil }
	return !has("network") && (has("handsets") || has("sources") || has("unconfirmed"))
}

func readCountry(code string, root *value) *profile.Country {
	if root.Get("cap") == nil && root.Get("handsets") == nil {
		root.Failf(`a profile has the keys cap and handsets; "pwslab profiles de" prints one to start from`)
	}
	r := read[rawCountry](root)
	c := &profile.Country{
		Code:        code,
		Name:        r.Name.Or(stem(code)),
		Sources:     listOr(r.Sources, nil, textOf[string]),
		Unconfirmed: listOr(r.Unconfirmed, nil, textOf[string]),
	}
	if r.Handsets.Given() {
		c.Handsets = handsetsOf(r.Handsets)
	}
	c.CAP = settingsOf(&r.CAP, profile.Settings{Profile: code, Handsets: c.Handsets})
	return c
}

func handsetsOf(f field[rawHandsets]) *profile.Handsets {
	r := &f.Value
	listedIn := map[cbs.MessageID]string{}
	for _, list := range []field[identifiers]{r.AlwaysOn, r.DefaultOn, r.DefaultOff} {
		for _, id := range list.Value {
			if other := listedIn[id]; other != "" {
				list.Failf("%d is in both %s and %s; keep it in one", id, other, list.Subject())
			}
			listedIn[id] = list.Subject()
		}
	}
	if len(listedIn) == 0 {
		f.Failf("these handsets would listen to nothing; list identifiers under always_on or default_on, or remove handsets")
	}
	return &profile.Handsets{
		AlwaysOn:         slices.Clip(r.AlwaysOn.Value),
		DefaultOn:        slices.Clip(r.DefaultOn.Value),
		DefaultOff:       slices.Clip(r.DefaultOff.Value),
		LanguageFiltered: slices.Clip(r.LanguageFiltered.Value),
		Language:         languageOf(r.Language),
		SecondLanguage:   languageOf(r.SecondLanguage),
		TriggerInterval:  durationOr(r.TriggerInterval, 0).Std(),
	}
}
