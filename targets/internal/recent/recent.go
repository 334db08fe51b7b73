// Package recent remembers what was read from the last file of several instances.
// A replay or a campaign takes them one by one, and would read the file once for each.
package recent

import (
	"io/fs"
	"os"
	"sync"
	"time"
)

// A Stamp is the state of a file before it is read.
type Stamp struct {
	info  fs.FileInfo // nil if the file cannot be told again
	fresh bool        // so new that a change might leave its time the same
}

// StampOf looks at a file. One that is missing is for its reader to report.
func StampOf(path string) Stamp {
	const clockTick = 20 * time.Millisecond
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return Stamp{}
	}
	return Stamp{info, time.Since(info.ModTime()).Abs() < clockTick}
}

func (s Stamp) matches(other Stamp) bool {
	return s.info != nil && other.info != nil && os.SameFile(s.info, other.info) &&
		s.info.Size() == other.info.Size() && s.info.ModTime().Equal(other.info.ModTime())
}

// A Shelf holds instances of one file, by their numbers. The zero value is empty.
type Shelf[T any] struct {
	mu        sync.Mutex
	stamp     Stamp
	instances map[int]T
}

// Put replaces what the shelf holds.
func (s *Shelf[T]) Put(stamp Stamp, instances map[int]T) {
	if stamp.info == nil || stamp.fresh || len(instances) == 0 {
		return
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.stamp, s.instances = stamp, instances
}

// Take removes an instance that was read from this state of the file, if there is one.
func (s *Shelf[T]) Take(stamp Stamp, index int) (instance T, ok bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if stamp.matches(s.stamp) {
		instance, ok = s.instances[index]
		delete(s.instances, index)
	}
	return instance, ok
}
