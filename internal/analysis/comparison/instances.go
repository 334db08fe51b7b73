package comparison

import (
	"fmt"
	"io"
	"path/filepath"

	"github.com/gramrace/gramrace/internal/campaign/filelist"
	"github.com/gramrace/gramrace/targets"
)

// nameInstances uses the files' stems if those differ, and else their paths.
func nameInstances(instances []*instance) {
	distinct := map[string]bool{}
	for _, in := range instances {
		file, _ := targets.SplitPath(in.path)
		in.name = stem(filepath.Base(file)) + in.path[len(file):]
		distinct[in.name] = true
	}
	if len(distinct) < len(instances) {
		for _, in := range instances {
			in.name = in.path
		}
	}
}

// identify notes the content of the files that an instance was read from, as a campaign does.
// That of a pipe stays unknown, since it cannot be read twice.
func (in *instance) identify(hashes filelist.HashCache, files []string) {
	hash, err := hashes.Of(files...)
	if err == nil {
		file, _ := targets.SplitPath(in.path)
		in.content = hash + in.path[len(file):]
	}
}

// dropCopies keeps the first of the instances with the same content, since a copy is no further evidence.
func (c *Comparison) dropCopies(log io.Writer) {
	const mostNotes = 5
	var distinct []*instance
	originals, copies := map[string]*instance{}, 0
	for _, in := range c.instances {
		original := originals[in.content]
		if original == nil || in.content == "" {
			originals[in.content] = in
			distinct = append(distinct, in)
			continue
		}
		if !original.given {
			original.reference, original.given = in.reference, in.given
		}
		copies++
		if copies <= mostNotes {
			fmt.Fprintf(log, "note: %s is a copy of %s, so they count as one instance\n", in.path, original.path)
		}
	}
	if copies > mostNotes {
		fmt.Fprintf(log, "note: in all, %d copies are left out\n", copies)
	}
	c.instances = distinct
}
