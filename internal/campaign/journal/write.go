package journal

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"time"
)

// Every entry reaches the system at once, which is enough for kill -9.
// Only a power cut needs the disk, which is too slow to wait for each time.
const syncEvery = time.Second

// A Writer is the one writer of a campaign's folder.
type Writer struct {
	// Campaign follows the file. It is nil until the journal has a header.
	Campaign *Campaign

	folder string
	lock   *lock
	file   appender
	sound  extent
	synced time.Time
	err    error
}

type appender interface {
	io.WriteCloser
	Sync() error
}

// Open locks an existing folder and reads its journal, if it has one. The
// lock lapses however the process ends.
func Open(folder string) (*Writer, error) {
	lock, err := lockFolder(folder)
	if err != nil {
		return nil, err
	}
	w := &Writer{folder: folder, lock: lock}
	w.Campaign, w.sound, err = read(folder, everything)
	if err != nil && !errors.Is(err, ErrEmpty) && !errors.Is(err, fs.ErrNotExist) {
		return nil, errors.Join(err, w.Close())
	}
	return w, nil
}

// Begin writes the header of a new campaign.
func (w *Writer) Begin(h Header) error {
	if w.Campaign != nil {
		return fmt.Errorf("%s already holds a campaign", w.folder)
	}
	h.Format, h.Version, h.Revision = format, Version, Revision
	if err := writeLine(w, h); err != nil {
		return err
	}
	w.Campaign = newCampaign(h)
	return nil
}

// Append adds an entry. After a failed write it refuses all others, so that a
// torn line is always the last.
func (w *Writer) Append(e Entry) error {
	if err := w.Campaign.check(e); err != nil {
		return fmt.Errorf("journal: %w", err)
	}
	if w.err == nil && w.Campaign.Header.Version < Version && e.needsVersion2() {
		w.err = w.migrate()
	}
	if err := writeLine(w, e); err != nil {
		return err
	}
	w.Campaign.add(e)
	return nil
}

func writeLine[T Header | Entry](w *Writer, value T) error {
	line, err := json.Marshal(value)
	if err != nil {
		return err
	}
	if !fits(line) {
		return fmt.Errorf("%s: %w", filepath.Join(w.folder, FileName), errLongLine)
	}
	if w.err == nil {
		w.err = w.write(append(line, '\n'))
	}
	return w.err
}

func (w *Writer) write(line []byte) error {
	if err := w.lock.lease.confirm(); err != nil {
		return fmt.Errorf("%s: %w", w.folder, err)
	}
	if w.file == nil {
		if err := w.openFile(); err != nil {
			return err
		}
	}
	if _, err := w.file.Write(line); err != nil {
		return err
	}
	if time.Since(w.synced) < syncEvery {
		return nil
	}
	w.synced = time.Now()
	return w.file.Sync()
}

// openFile cuts off a torn line. It waits for the first write, so that a
// campaign that is refused stays exactly as it was.
func (w *Writer) openFile() error {
	path := filepath.Join(w.folder, FileName)
	if err := w.sound.trim(path); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666)
	if err != nil {
		return err
	}
	w.file = file
	if w.sound.unended {
		_, err = file.WriteString("\n")
	}
	return err
}

// Close flushes the journal to the disk and releases the folder.
func (w *Writer) Close() error {
	var err error
	if w.file != nil {
		err = errors.Join(w.file.Sync(), w.file.Close())
	}
	w.removeSnapshot()
	return errors.Join(err, w.lock.release())
}
