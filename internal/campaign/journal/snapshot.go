package journal

import (
	"encoding/json"
	"io"
	"os"
	"time"
)

const (
	snapshotName    = ".progress"
	snapshotDraft   = ".progress.tmp"
	longestSnapshot = 64 << 20 // bytes
)

// A Snapshot is what a running campaign knows beyond its journal. It lasts only as long as its writer.
type Snapshot struct {
	Lease string    `json:"lease"` // of its writer, so that a killed one's is not taken for the present one's
	Taken time.Time `json:"taken"`

	Phase    string        `json:"phase"`
	Clock    time.Duration `json:"clock"`
	Left     time.Duration `json:"left"`  // 0 if unknown
	Tests    int           `json:"tests"` // runs of the test phase, once it has begun
	InFlight []Flight      `json:"in_flight"`
}

// The phases of a campaign.
const (
	PhaseTraining  = "training"
	PhaseFinalRace = "final race"
	PhaseTest      = "test"
)

// A Flight is a run under way.
type Flight struct {
	Key
	Ahead   bool          `json:"ahead,omitempty"`
	Worker  string        `json:"worker,omitempty"`  // on a cluster
	Waiting bool          `json:"waiting,omitempty"` // for a worker
	Age     time.Duration `json:"age"`
}

// Publish replaces the folder's snapshot. It may be called beside the writer's other methods, but
// not beside itself or Close. It does not wait for the disk: no snapshot need outlast a power cut.
func (w *Writer) Publish(s Snapshot) error {
	lease := w.lock.lease
	s.Lease = lease.name
	text, err := json.Marshal(s)
	if err != nil {
		return err
	}
	if err := lease.confirm(); err != nil {
		return err
	}
	if err := lease.folder.WriteFile(snapshotDraft, text, 0o666); err != nil {
		return err
	}
	return lease.folder.Rename(snapshotDraft, snapshotName)
}

func (w *Writer) removeSnapshot() {
	// One that stays behind is ignored, since its lease is gone.
	_ = w.lock.lease.remove(snapshotName)
	_ = w.lock.lease.remove(snapshotDraft)
}

// readSnapshot returns nil unless the holder of that lease has published a sound one.
func readSnapshot(folder *os.Root, lease string) *Snapshot {
	info, err := folder.Stat(snapshotName)
	if err != nil || !info.Mode().IsRegular() {
		return nil
	}
	file, err := folder.Open(snapshotName)
	if err != nil {
		return nil
	}
	defer file.Close()
	var s Snapshot
	err = json.NewDecoder(io.LimitReader(file, longestSnapshot)).Decode(&s)
	if err != nil || s.Lease != lease {
		return nil
	}
	return &s
}
