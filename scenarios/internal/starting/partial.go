package starting

import (
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/racing/space"
)

const (
	completionTries = 20 // to draw missing values under which all given ones are active
	shownChanges    = 10 // in one note
	notedStarts     = 20 // later starts are completed in silence
)

// random is the source of a start's missing values. It is not the campaign's
// seed, so that campaigns with different seeds start from the same place.
func random(place int) *rand.Rand { return rand.New(rand.NewPCG(uint64(place), 0)) }

// Complete reads values that a person wrote, as the start at a place. If the reader
// adapts, it fills in those that are missing. A value that does not fit is an error.
func (r Reader) Complete(place int, name string, values map[string]string) (space.Config, error) {
	config, err := r.Space.Parse(values)
	if r.Note == nil || !lacksValue(err, values) {
		return config, err
	}
	if place < len(r.Earlier) {
		resumed, recordedErr := r.Space.Parse(overlay(r.Earlier[place].Values, values))
		if recordedErr == nil {
			return resumed, nil
		}
	}
	rng := random(place)
	for range completionTries {
		var changes []space.Change
		config, changes, err = r.fit(values, rng)
		if err != nil {
			return nil, err
		}
		// Parse says what is wrong with any given value that was not kept.
		config, err = r.Space.Parse(overlay(r.Space.Values(config), values))
		if err == nil {
			r.noteChanges(place, name, changes)
			return config, nil
		}
	}
	return nil, err
}

// lacksValue reports whether Parse stopped at a parameter that was not given.
func lacksValue(err error, values map[string]string) bool {
	fault, ok := errors.AsType[*space.Error](err)
	if !ok || fault.Parameter < 0 {
		return false
	}
	_, given := values[fault.Name]
	return !given
}

func overlay(under, over map[string]string) map[string]string {
	both := map[string]string{}
	maps.Copy(both, under)
	maps.Copy(both, over)
	return both
}

// nearest fits the values of an earlier winner to the space, whatever has changed since.
func (r Reader) nearest(place int, name string, values map[string]string) (Start, error) {
	config, changes, err := r.fit(values, random(place))
	r.noteChanges(place, name, changes)
	return Start{Name: name, Config: config, Adapted: len(changes) > 0}, err
}

// fit is the space's Nearest, except that a missing value is the program's
// default, where it has one that displaces none of the given values.
func (r Reader) fit(values map[string]string, rng *rand.Rand) (space.Config, []space.Change, error) {
	config, changes, err := r.Space.Nearest(values, rng)
	if err != nil || r.Defaults == nil {
		return config, changes, err
	}
	wanted := overlay(nil, values)
	untried := r.Space.Values(r.Defaults)
	isUntried := func(c space.Change) bool { return c.Kind == space.Drawn && has(untried, c.Name) }
	for slices.ContainsFunc(changes, isUntried) {
		name := changes[slices.IndexFunc(changes, isUntried)].Name
		more := overlay(wanted, map[string]string{name: untried[name]})
		delete(untried, name)
		next, nextChanges, err := r.Space.Nearest(more, rng)
		if err == nil && displaced(nextChanges, values) <= displaced(changes, values) {
			wanted, config, changes = more, next, nextChanges
		}
	}

	// The note is about the given values, so a default counts as filled in.
	changes = slices.DeleteFunc(changes, func(c space.Change) bool { return !has(values, c.Name) })
	final := r.Space.Values(config)
	for _, p := range r.Space.Parameters() {
		if has(final, p.Name) && !has(values, p.Name) && !p.Fixed() {
			changes = append(changes, space.Change{Kind: space.Drawn, Name: p.Name, To: final[p.Name]})
		}
	}
	return config, changes, nil
}

// displaced counts the given values that the changes replace or leave out.
func displaced(changes []space.Change, given map[string]string) (n int) {
	for _, c := range changes {
		if c.Kind != space.Drawn && has(given, c.Name) {
			n++
		}
	}
	return n
}

func has(values map[string]string, name string) bool {
	_, ok := values[name]
	return ok
}

// sharesParameter reports whether values say anything about the space.
func (r Reader) sharesParameter(values map[string]string) bool {
	known := func(name string) bool {
		_, ok := r.Space.Index(name)
		return ok
	}
	return slices.ContainsFunc(slices.Collect(maps.Keys(values)), known) || len(r.Space.Parameters()) == 0
}

func (r Reader) describe(c space.Change) string {
	if c.Kind == space.Drawn && r.Defaults != nil && r.Space.Values(r.Defaults)[c.Name] == c.To {
		return fmt.Sprintf("%.80s = %.80s is the default", c.Name, c.To)
	}
	return c.String()
}

func (r Reader) noteChanges(place int, name string, changes []space.Change) {
	if len(changes) == 0 || place >= notedStarts {
		return
	}
	var words []string
	for _, change := range changes[:min(len(changes), shownChanges)] {
		words = append(words, r.describe(change))
	}
	if more := len(changes) - shownChanges; more > 0 {
		words = append(words, fmt.Sprintf("and %d more", more))
	}
	r.Note(fmt.Sprintf("in the starting configuration %s, %s", textio.Excerpt(name), strings.Join(words, ", ")))
}
