package program

import (
	"cmp"
	"context"
	"path/filepath"
	"strings"

	"github.com/gramrace/gramrace/internal/campaign/filelist"
	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/scenarios/internal/disk"
	"github.com/gramrace/gramrace/scenarios/internal/fingerprint"
	"github.com/gramrace/gramrace/targets/external"
)

// An instance is a line of arguments, or a file's path.
type instance struct {
	line   string
	isFile bool
}

// bare takes from a line what depends on its folder's name and on the system.
var bare = strings.NewReplacer(`'\''`, "", "'", "", `\`, "/")

// instances knows each by its text and by the file that it begins with, wherever the scenario is moved.
func (t *Target) instances(ctx context.Context, lines []string, scenarioDir string, hashes filelist.HashCache) (list []instance, records []journal.Instance) {
	home := disk.Absolute(scenarioDir) + string(filepath.Separator)
	for _, line := range lines {
		in, file := recognise(line, t.program.Dir)
		record := journal.Instance{Name: cmp.Or(strings.ReplaceAll(in.line, home, ""), "(no instance)"), Maximise: t.maximise}
		if file != "" && ctx.Err() == nil {
			record.Hash, _ = hashes.Of(file) // whether it can be read is the program's affair
		}
		if !in.isFile || record.Hash == "" {
			record.Hash = fingerprint.Text(strings.ReplaceAll(bare.Replace(in.line), bare.Replace(home), "") + record.Hash)
		}
		list, records = append(list, in), append(records, record)
	}
	return list, records
}

// recognise also returns the regular file that a line begins with, if any.
func recognise(line, dir string) (in instance, file string) {
	in.line = line
	in.isFile = disk.Exists(disk.Resolve(dir, line))
	if in.isFile {
		file = disk.Resolve(dir, line)
	} else if words := external.Split(line, dir); len(words) > 0 {
		file = disk.Resolve(dir, words[0])
		if len(words) == 1 && disk.Exists(file) {
			in = instance{words[0], true}
		}
	}
	if !disk.IsRegular(file) {
		return in, ""
	}
	return in, file
}
