package workers

import (
	"cmp"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/gramrace/gramrace/internal/campaign/cluster"
	"github.com/gramrace/gramrace/internal/campaign/filelist"
	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/scenarios/internal/campaign"
	"github.com/gramrace/gramrace/scenarios/internal/disk"
	"github.com/gramrace/gramrace/scenarios/internal/fingerprint"
)

// identity has all that decides a run's result, by content and not by path.
// The seed and the budget are left out, since they only choose the tasks.
func identity(p *campaign.Plan) cluster.Identity {
	id := cluster.Identity{
		"the version of gramrace": programVersion(),
		"the parameters":          digest(p.WholeSpace.String()),
		"the training instances":  digestInstances(p.Header.Train),
		"the test instances":      digestInstances(p.Header.Test),
	}
	maps.Copy(id, p.Header.Settings)
	for _, source := range p.Header.Sources {
		name := filepath.Base(source.Name)
		if !source.Mendable {
			id[source.Key] = digest(fingerprint.Meaning(source))
		} else if installed, _ := exec.LookPath(name); !disk.SameFile(installed, source.Name) { // each machine has its own sh or python
			id["the program "+name] += digest(source.Hash)
		}
	}
	maps.Copy(id, p.Target.Facts().Identity)
	return id
}

func digest(text string) string { return "checksum " + fingerprint.Text(text)[:16] }

func digestInstances(instances []journal.Instance) string {
	var text strings.Builder
	for _, in := range instances {
		fmt.Fprintln(&text, in.Hash, in.Options)
	}
	return fmt.Sprintf("%d with %s", len(instances), digest(text.String()))
}

// programVersion knows a build that no commit describes by its executable.
func programVersion() string {
	version := cmp.Or(campaign.ReleaseVersion(), "(devel)")
	if version != "(devel)" && !strings.HasSuffix(version, "+dirty") {
		return version
	}
	path, _ := os.Executable()
	hash, _ := filelist.Hash(path) // if it cannot be read, it matches only another such
	return version + " with " + digest(hash)
}
