package journal

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

// A Presence says who is writing to a campaign's folder.
type Presence struct {
	Running   bool
	Abandoned bool // none is, but one has ended without giving the folder up

	Host     string
	Process  int
	Snapshot *Snapshot     // nil if the writer has published none
	Age      time.Duration // of the snapshot; 0 for another host's, whose clock may disagree
}

// Observe looks for a folder's writer. It writes nothing, and tries no lock,
// since a tune that starts at that moment would be refused.
func Observe(folder string) (Presence, error) {
	root, err := os.OpenRoot(folder)
	if err != nil {
		return Presence{}, err
	}
	defer root.Close()
	onlooker := &lease{folder: root, holder: holder{process: thisProcess()}}
	names, err := onlooker.rivals()
	if err != nil {
		return Presence{}, err
	}
	var p Presence
	for _, name := range names {
		writer, held, err := onlooker.examine(name)
		if isGone(err) {
			continue
		}
		if err != nil {
			return Presence{}, err
		}
		if !held {
			p.Abandoned = true
			continue
		}
		p = Presence{Running: true, Host: writer.Host, Process: writer.ID, Snapshot: readSnapshot(root, name)}
		if p.Snapshot != nil && writer.Host == onlooker.holder.Host {
			p.Age = max(time.Since(p.Snapshot.Taken), 0)
		}
		return p, nil
	}
	// The first release takes no lease.
	if id := lockHolder(filepath.Join(folder, lockName)); id != 0 {
		return Presence{Running: true, Host: onlooker.holder.Host, Process: id}, nil
	}
	return p, nil
}

// lockHolder returns the process that has the system's lock on a file, or 0. It knows
// only of Linux's, whose lines in /proc/locks begin like "1: FLOCK ADVISORY WRITE 4711".
func lockHolder(path string) int {
	const kindField, processField = 1, 4
	lockFile, err := os.Stat(path)
	if err != nil {
		return 0
	}
	locks, _ := os.ReadFile("/proc/locks")
	asked := map[int]bool{}
	for line := range strings.Lines(string(locks)) {
		fields := strings.Fields(line)
		if len(fields) <= processField || fields[kindField] != "FLOCK" {
			continue
		}
		id, _ := strconv.Atoi(fields[processField])
		if !asked[id] && hasOpen(id, lockFile) {
			return id
		}
		asked[id] = true
	}
	return 0
}

func hasOpen(process int, file os.FileInfo) bool {
	descriptors, _ := filepath.Glob(fmt.Sprintf("/proc/%d/fd/*", process)) // the pattern is sound
	for _, descriptor := range descriptors {
		if info, err := os.Stat(descriptor); err == nil && os.SameFile(info, file) {
			return true
		}
	}
	return false
}
