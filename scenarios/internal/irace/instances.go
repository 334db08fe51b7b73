package irace

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/internal/campaign/iracefile"
	"github.com/gramrace/gramrace/scenarios/internal/disk"
)

// iraceInstances is the training folder that irace 3 assumes, and irace 4 does not.
const iraceInstances = "Instances"

func (r *reader) readInstances() error {
	if r.given.Instances != nil {
		return nil
	}
	list, err := r.readList("trainInstancesFile")
	if err != nil {
		return err
	}
	r.train, err = r.readSet("trainInstancesDir", r.trainFolder(list), list)
	if err != nil {
		return err
	}
	if len(r.train) == 0 {
		return r.Errorf("trainInstancesDir", "there are no training instances; name their folder, or a list in trainInstancesFile")
	}
	if block := max(r.rules.BlockSize, 1); len(r.train)%block != 0 {
		return r.Errorf("blockSize", "%d does not divide the %d training instances", block, len(r.train))
	}
	if r.Off("testNbElites") {
		return nil
	}
	list, err = r.readList("testInstancesFile")
	if err == nil {
		r.test, err = r.readSet("testInstancesDir", r.Path("testInstancesDir"), list)
	}
	return err
}

func (r *reader) readList(option string) ([]string, error) {
	path := r.Path(option)
	if err := r.need(option, path); err != nil || path == "" {
		return nil, err
	}
	return iracefile.ReadInstances("", path)
}

func (r *reader) readSet(option, dir string, list []string) ([]string, error) {
	switch {
	case dir == "":
		return list, nil
	case len(list) > 0: // the folder is only a prefix, which need not exist
		return iracefile.Within(disk.Absolute(dir), list), nil
	}
	if err := r.need(option, dir); err != nil {
		return nil, err
	}
	return iracefile.ReadFolder(disk.Absolute(dir), r.sieve)
}

// trainFolder settles which version's default a scenario expects.
func (r *reader) trainFolder(lines []string) string {
	if r.Has("trainInstancesDir") {
		return r.Path("trainInstancesDir")
	}
	dir := r.pathOr("trainInstancesDir", iraceInstances)
	if len(lines) == 0 && disk.Exists(dir) {
		return dir
	}
	if len(lines) == 0 {
		return ""
	}
	first := strings.Fields(lines[0])[0]
	old := slices.ContainsFunc([]string{"digits", "forbiddenFile", "targetRunnerLauncherArgs"}, r.Has)
	if inside := disk.Exists(filepath.Join(dir, first)); !inside && (disk.Exists(disk.Resolve(r.program.Dir, first)) || !old && !disk.Exists(dir)) {
		return ""
	}
	r.note("trainInstancesDir", `not set, so as in irace 3 each line of the list is taken from %s; set it to "" for the bare lines`, dir)
	return dir
}
