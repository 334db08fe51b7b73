package comparison

import (
	"path"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/gramrace/gramrace/internal/campaign/filelist"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets"
)

// UseReferences gives each instance its value from a file, if that has one.
func (c *Comparison) UseReferences(file, column string) error {
	references, err := textio.ReadFitting(file, func(path string) ([]Reference, error) { return ReadReferences(path, column) }, nil)
	if err != nil {
		return err
	}
	byName := map[string][]Reference{}
	for _, r := range references {
		name := path.Base(r.spelling())
		byName[name] = append(byName[name], r)
	}
	taken := map[int]string{}
	for _, in := range c.instances {
		found := c.matches(byName, in.path)
		if len(found) == 0 {
			continue
		}
		first := found[0]
		if i := slices.IndexFunc(found, func(r Reference) bool { return r.Value != first.Value }); i > 0 {
			return textio.Errorf(file, found[i].line, "line %d has another value for %s", first.line, in.path)
		}
		if other, ok := taken[first.line]; ok {
			return textio.Errorf(file, first.line, "%s fits both %s and %s; give each a row with its folder and extension", first.Instance, other, in.path)
		}
		in.reference, in.given, taken[first.line] = first.Value, true, in.path
	}
	if len(taken) == 0 {
		return textio.Errorf(file, 0, "it has a value for none of the instances; expected a row for a name such as %s", c.instances[0].name)
	}
	c.referenceFile = filepath.Base(file)
	return nil
}

// matches returns the rows that fit an instance best: those of its problem's
// set before others, and then those that spell out most of its path.
func (c *Comparison) matches(byName map[string][]Reference, instance string) (found []Reference) {
	const ownSet = 1 << 20
	spellings, best := spellings(instance), 0
	var alike []Reference
	for _, s := range spellings {
		alike = append(alike, byName[path.Base(s)]...)
	}
	slices.SortFunc(alike, func(a, b Reference) int { return a.line - b.line })
	for _, r := range alike {
		name := r.spelling()
		if !slices.ContainsFunc(spellings, func(s string) bool { return strings.HasSuffix(s, name) }) {
			continue
		}
		score := len(name)
		if problem, err := targets.Lookup(r.Set); err == nil && problem == c.problem {
			score += ownSet
		} else if err == nil {
			continue
		}
		if score > best {
			found, best = nil, score
		}
		if score == best {
			found = append(found, r)
		}
	}
	return found
}

// spelling is the end of the paths that a row stands for.
func (r Reference) spelling() string {
	return fold(path.Clean("/" + strings.ReplaceAll(r.Instance, `\`, "/")))
}

// fold hides letter case, and whether an accent is a character of its own, as macOS stores it.
func fold(name string) string { return strings.ToLower(norm.NFC.String(textio.Plain(name))) }

// spellings gives an instance's full path, with and without its extensions.
func spellings(instance string) (all []string) {
	file, _ := targets.SplitPath(instance)
	number := instance[len(file):]
	file = "/" + fold(filepath.ToSlash(filelist.Absolute(file)))
	for _, name := range []string{file, textio.Unpacked(file), stem(file)} {
		all = append(all, name+fold(number))
	}
	return all
}

// stem drops the ending of a compression and one extension, but not the .1 of p3000.1.
func stem(file string) string {
	file = textio.Unpacked(file)
	if ext := filepath.Ext(file); strings.ContainsFunc(ext, unicode.IsLetter) && ext != filepath.Base(file) {
		return strings.TrimSuffix(file, ext)
	}
	return file
}
