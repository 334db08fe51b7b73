package builtin

import (
	"context"
	"fmt"
	"io"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/gramrace/gramrace/internal/campaign/filelist"
	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/scenarios/internal/disk"
	"github.com/gramrace/gramrace/scenarios/internal/spec"
	"github.com/gramrace/gramrace/targets"
)

// An instance is read once, and shared by all runs.
type instance struct {
	path    string // from the working directory; may end in #3
	options targets.Options
	record  journal.Instance
	targets.Instance
}

func unread(listed []spec.Instance) (list []*instance) {
	for _, in := range listed {
		list = append(list, &instance{path: in.Path, options: in.Options})
	}
	return list
}

// loadInstances reads instances in parallel, and reports the first fault in their order.
// One that is listed again shares the first one's memory.
func loadInstances(ctx context.Context, s *spec.Builtin, list []*instance, jobs int) error {
	faults := make([]error, len(list))
	group, failed := errgroup.WithContext(ctx)
	group.SetLimit(jobs)
	first := map[string]*instance{}
	for i, in := range list {
		if failed.Err() != nil || first[in.key()] != nil {
			continue
		}
		first[in.key()] = in
		group.Go(func() error {
			in.Instance, faults[i] = s.Problem.Load(in.path, in.options)
			return faults[i]
		})
	}
	if group.Wait() != nil {
		return faults[slices.IndexFunc(faults, func(err error) bool { return err != nil })]
	}
	hashes := filelist.HashCache{}
	for _, in := range list {
		if err := ctx.Err(); err != nil {
			return err
		}
		in.Instance = first[in.key()].Instance
		if err := identify(s, in, hashes); err != nil {
			return err
		}
	}
	return nil
}

func (in *instance) key() string { return fmt.Sprintf("%q %q", in.path, in.options) }

// identify makes the record by which a journal knows the instance.
func identify(s *spec.Builtin, in *instance, hashes filelist.HashCache) error {
	file, _ := targets.SplitPath(in.path)
	files := targets.Sources(in.Instance, in.path)
	in.record = journal.Instance{Name: disk.Relative(s.Home, in.path), Maximise: in.Maximise(), Options: map[string]string{}}
	for _, option := range s.Problem.Options {
		if value := in.options[option.Name]; value != s.Options[option.Name] {
			if option.Kind == targets.Path {
				files, value = append(files, value), disk.Relative(s.Home, value)
			}
			in.record.Options[option.Name] = value
		}
	}
	hash, err := hashes.Of(files...)
	in.record.Hash = hash + in.path[len(file):]
	return err
}

func records(instances []*instance) []journal.Instance {
	list := make([]journal.Instance, len(instances))
	for i, in := range instances {
		list[i] = in.record
	}
	return list
}

// printNotes prints each distinct remark of the readers once, and warns of an unfair test.
func printNotes(log io.Writer, t *Target) {
	said := map[string]bool{}
	for _, in := range slices.Concat(t.train, t.test) {
		for _, note := range targets.Notes(in.Instance) {
			if !said[note] {
				said[note] = true
				fmt.Fprintf(log, "%s: %s\n", in.path, note)
			}
		}
	}
	trained := map[string]bool{}
	for _, in := range t.train {
		trained[in.record.Hash] = true
	}
	if i := slices.IndexFunc(t.test, func(in *instance) bool { return trained[in.record.Hash] }); i >= 0 {
		fmt.Fprintf(log, "warning: the test instance %s is a training instance too, so the test may flatter the winner\n", t.test[i].path)
	}
}
