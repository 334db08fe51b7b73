package journal

import (
	"bytes"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	mathrand "math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"syscall"
	"time"

	"github.com/gramrace/gramrace/internal/text/textio"
)

const (
	leasePrefix = ".lock-"
	// renewEvery is how often a writer changes its lease's file, to show that it lives.
	renewEvery = 250 * time.Millisecond
	// A lease is void when it has not changed for leaseTerm. Clocks may disagree,
	// so even one that looks old is watched for shortestWatch.
	leaseTerm     = 5 * time.Second
	shortestWatch = 4 * renewEvery
	longestLease  = 1 << 16 // bytes
)

var errDisplaced = fmt.Errorf("this process has lost its lock, and writes no more: %w", ErrLocked)

// A lease is a file in the folder that names its writer. Each writer has a file of
// its own name, so that removing a void lease can never remove a fresh one.
type lease struct {
	folder *os.Root // follows a folder that is moved
	name   string
	stop   chan struct{}
	keeper sync.WaitGroup

	mutex   sync.Mutex
	holder  holder
	renewed time.Time
	lost    bool
}

// A holder is the content of a lease's file.
type holder struct {
	process
	Folder   string `json:"folder"` // its path then, by which a copy is known
	Renewals int    `json:"renewals"`
}

// takeLease makes self the folder's one writer, or returns ErrLocked.
func takeLease(folder string, self process) (*lease, error) {
	path, err := filepath.Abs(folder)
	if err != nil {
		return nil, err
	}
	root, err := os.OpenRoot(folder)
	if err != nil {
		return nil, err
	}
	l := &lease{folder: root, stop: make(chan struct{}), holder: holder{process: self, Folder: path}}
	if err := l.contend(); err != nil {
		l.release()
		return nil, err
	}
	l.keeper.Go(l.keep)
	return l, nil
}

// contend writes the lease and then looks for others. Of two that do so at once,
// at least one sees the other, steps back, and tries again after a random pause.
func (l *lease) contend() error {
	for {
		l.name, l.renewed = leasePrefix+rand.Text(), time.Now()
		if err := l.write(os.O_CREATE | os.O_EXCL); err != nil {
			return err
		}
		rivals, err := l.rivals()
		if err != nil || len(rivals) == 0 {
			return err
		}
		if err := l.remove(l.name); err != nil {
			return err
		}
		for _, rival := range rivals {
			if err := l.removeIfVoid(rival); err != nil {
				return err
			}
		}
		time.Sleep(mathrand.N(renewEvery / 10))
	}
}

func (l *lease) rivals() ([]string, error) {
	entries, err := fs.ReadDir(l.folder.FS(), ".")
	var names []string
	for _, entry := range entries {
		isLease, _ := filepath.Match(leasePrefix+"*", entry.Name()) // the pattern is sound
		if isLease && entry.Type().IsRegular() {
			names = append(names, entry.Name())
		}
	}
	return slices.DeleteFunc(names, func(name string) bool { return name == l.name }), err
}

// removeIfVoid returns ErrLocked if the lease's holder is at work in this folder.
func (l *lease) removeIfVoid(name string) error {
	rival, held, err := l.examine(name)
	switch {
	case isGone(err):
		return nil
	case err != nil:
		return err
	case held:
		return fmt.Errorf("%w (process %d on %s)", ErrLocked, rival.ID, textio.Excerpt(rival.Host))
	}
	return l.remove(name)
}

// examine reads another's lease, and reports whether its holder is at work in this folder.
// If the holder's process cannot be seen, it waits for a renewal.
func (l *lease) examine(name string) (rival holder, held bool, err error) {
	text, modified, err := l.read(name)
	if err != nil {
		return rival, false, err
	}
	_ = json.Unmarshal(text, &rival) // a torn lease names nobody, and is judged by its renewals
	watch := shortestWatch
	state, here := l.holder.sees(rival.process), l.isAt(rival.Folder)
	switch {
	case state == gone:
		watch = 0
	case state == running && here:
		held = true
	case here:
		watch = min(max(leaseTerm-time.Since(modified), shortestWatch), leaseTerm)
	}
	for end := time.Now().Add(watch); !held && time.Now().Before(end); {
		time.Sleep(renewEvery / 2)
		latest, _, err := l.read(name)
		if err != nil {
			return rival, false, err
		}
		if len(text) == 0 { // it was being made
			text = latest
			_ = json.Unmarshal(text, &rival)
		}
		held = !bytes.Equal(latest, text)
	}
	return rival, held, nil
}

// isAt reports whether path leads to this folder. If it does not, the folder is a
// copy, or was moved, or has another path on the lease's node.
func (l *lease) isAt(path string) bool {
	here, errHere := l.folder.Stat(".")
	there, errThere := os.Stat(path)
	return errHere == nil && errThere == nil && os.SameFile(here, there)
}

// read and write open the file each time, since that is when NFS looks past its cache.
func (l *lease) read(name string) (text []byte, modified time.Time, err error) {
	file, err := l.folder.Open(name)
	if err != nil {
		return nil, modified, err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return nil, modified, err
	}
	text, err = io.ReadAll(io.LimitReader(file, longestLease))
	return text, info.ModTime(), err
}

// write needs no truncation, since the text never gets shorter.
func (l *lease) write(flags int) error {
	text, err := json.Marshal(l.holder)
	if err != nil {
		return err
	}
	file, err := l.folder.OpenFile(l.name, os.O_WRONLY|flags, 0o666)
	if err != nil {
		return err
	}
	_, err = file.Write(text)
	return errors.Join(err, file.Close())
}

func (l *lease) remove(name string) error {
	if err := l.folder.Remove(name); !isGone(err) {
		return err
	}
	return nil
}

func isGone(err error) bool { return errors.Is(err, fs.ErrNotExist) || errors.Is(err, syscall.ESTALE) }

func (l *lease) keep() {
	for {
		select {
		case <-l.stop:
			return
		case <-time.After(renewEvery):
			_ = l.renewAfter(0) // if the fault lasts, the journal's next write meets it
		}
	}
}

// confirm comes before each write to the journal. A process that was paused may
// have been taken for dead, and must learn so before it writes.
func (l *lease) confirm() error { return l.renewAfter(shortestWatch / 2) }

// renewAfter renews the lease if it has reached that age.
func (l *lease) renewAfter(age time.Duration) error {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	now := time.Now().Round(0) // the wall clock, which also counts a machine's sleep
	if l.lost {
		return errDisplaced
	} else if now.Sub(l.renewed).Abs() < age {
		return nil
	}
	l.holder.Renewals++
	err := l.write(0)
	l.lost = isGone(err)
	if l.lost {
		return errDisplaced
	} else if err == nil {
		l.renewed = now
	}
	return err
}

// release may be called again.
func (l *lease) release() {
	select {
	case <-l.stop:
		return
	default:
	}
	close(l.stop)
	l.keeper.Wait()
	_ = l.remove(l.name) // a lease that stays behind becomes void
	l.folder.Close()
}
