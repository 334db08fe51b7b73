package campaign

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/scenarios/internal/fingerprint"
	"github.com/gramrace/gramrace/scenarios/internal/summary"
)

// CheckSame refuses a plan whose results would differ from those of the campaign in
// a folder. The verb says what the plan was wanted for.
func (p *Plan) CheckSame(folder string, then journal.Header, verb string) error {
	now := p.NewHeader()
	if p.overrides.Seed == nil && now.ScenarioSeed == then.ScenarioSeed {
		now.Seed = then.Seed // a flag need not be repeated
	}
	found := changes(then, now)
	if len(found) == 0 {
		warnOfMended(p.Log, then.Sources, now.Sources)
		return nil
	}
	const most = 10
	if len(found) > most {
		found = append(found[:most], fmt.Sprintf("and %d more", len(found)-most))
	}
	return textio.Errorf(folder, 0, "cannot %s with %s:\n  %s\nUndo that, or start a new campaign in another folder.",
		verb, p.Scenario, strings.Join(found, "\n  "))
}

// changes names all that would make results under now differ from those under then.
func changes(then, now journal.Header) []string {
	found := changedSettings(then.Settings, now.Settings)
	if then.Seed != now.Seed {
		found = append(found, fmt.Sprintf("the seed was %d and is now %d", then.Seed, now.Seed))
	}
	sources := changedSources(then.Sources, now.Sources)
	found = slices.Concat(found, sources,
		changedInstances("training", then.Train, now.Train), changedInstances("test", then.Test, now.Test))
	sameStart := func(a, b journal.Start) bool { return maps.Equal(a.Values, b.Values) }
	if len(sources) == 0 && !slices.EqualFunc(then.Start, now.Start, sameStart) {
		found = append(found, fmt.Sprintf("race.start has changed; it was [%s]", strings.Join(summary.StartNames(then.Start), ", ")))
	}
	return found
}

func changedSettings(then, now map[string]string) (found []string) {
	both := map[string]string{}
	maps.Copy(both, then)
	maps.Copy(both, now)
	// The journal decides these, whatever a new campaign would have.
	delete(both, journal.DetectDeterministicKey)
	delete(both, journal.KeepRivalKey)
	delete(both, journal.SimplifyKey)
	for _, key := range slices.Sorted(maps.Keys(both)) {
		if then[key] != now[key] {
			found = append(found, fmt.Sprintf("%s was %s and is now %s", key, cmp.Or(then[key], "unset"), cmp.Or(now[key], "unset")))
		}
	}
	return found
}

func sameSource(a, b journal.Source) bool {
	return a.Key == b.Key && (a.Hash == b.Hash || fingerprint.Meaning(a) == fingerprint.Meaning(b))
}

func changedSources(then, now []journal.Source) (found []string) {
	for _, source := range now {
		if !source.Mendable && !slices.ContainsFunc(then, func(s journal.Source) bool { return sameSource(s, source) }) {
			found = append(found, fmt.Sprintf("%s (%s) has changed", source.Key, source.Name))
		}
	}
	for _, source := range then {
		if !source.Mendable && !slices.ContainsFunc(now, func(s journal.Source) bool { return s.Key == source.Key }) {
			found = append(found, fmt.Sprintf("%s was %s and is now unset", source.Key, source.Name))
		}
	}
	return found
}

// warnOfMended names the program's files that are not as the campaign found them.
func warnOfMended(log io.Writer, then, now []journal.Source) {
	for _, source := range now {
		if source.Mendable && !slices.ContainsFunc(then, func(s journal.Source) bool { return s.Hash == source.Hash }) {
			fmt.Fprintf(log, "warning: %s has changed since the campaign began. Earlier results stand, failures too; "+
				"if its costs now differ, start a new campaign.\n", source.Name)
		}
	}
}

func sameInstance(a, b journal.Instance) bool {
	return a.Hash == b.Hash && maps.Equal(a.Options, b.Options)
}

// changedInstances goes by content, so that instances may be moved or renamed.
func changedInstances(set string, then, now []journal.Instance) (found []string) {
	if slices.EqualFunc(then, now, sameInstance) {
		return nil
	}
	old, current := byName(then), byName(now)
	for _, name := range slices.Sorted(maps.Keys(current)) {
		switch was, ok := old[name]; {
		case !ok:
			found = append(found, fmt.Sprintf("the %s instance %s is new", set, name))
		case !maps.Equal(was.Options, current[name].Options):
			found = append(found, fmt.Sprintf("the %s instance %s has other options", set, name))
		case was.Hash != current[name].Hash:
			found = append(found, fmt.Sprintf("the %s instance %s has changed", set, name))
		}
	}
	for _, name := range slices.Sorted(maps.Keys(old)) {
		if _, ok := current[name]; !ok {
			found = append(found, fmt.Sprintf("the %s instance %s is gone", set, name))
		}
	}
	if found == nil {
		found = append(found, fmt.Sprintf("the %s instances are in another order, or repeated", set))
	}
	return found
}

func byName(instances []journal.Instance) map[string]journal.Instance {
	named := make(map[string]journal.Instance, len(instances))
	for _, in := range instances {
		named[in.Name] = in
	}
	return named
}
