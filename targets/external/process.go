package external

import (
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
	"runtime"
	"sync"
	"time"
)

const (
	// grace is for a program to tidy up when asked to end, and for its pipes to close once it has.
	grace = 250 * time.Millisecond
	// patience is how much longer a pipe is read that a stray process keeps open.
	patience = time.Second
)

// An ending is how a process ended.
type ending struct {
	state *os.ProcessState
	took  time.Duration
	late  bool // it was stopped at its limit
}

// streams are those of a process. Without stdin, its input is empty.
type streams struct {
	stdin          *os.File
	stdout, stderr io.Writer
}

// execute runs a process, and leaves none of its family behind. A limit of zero
// is none. A writer that fails ends the process, with that error.
func execute(ctx context.Context, words []string, dir string, limit time.Duration, s streams) (ending, error) {
	if err := ctx.Err(); err != nil {
		return ending{}, err
	}
	// Linux sends the parent-death signal when the starting thread ends.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()

	cmd := exec.Command(words[0], words[1:]...)
	cmd.Dir = dir
	if s.stdin != nil {
		cmd.Stdin = s.stdin
	}
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	pipes := outputPipes{failed: stop}
	defer pipes.close()
	var outErr, errErr error
	cmd.Stdout, outErr = pipes.to(s.stdout)
	cmd.Stderr, errErr = pipes.to(s.stderr)
	if err := errors.Join(outErr, errErr); err != nil {
		return ending{}, err
	}
	began := time.Now()
	f, err := startFamily(cmd)
	closeAll(pipes.writeEnds)
	if err != nil {
		return ending{}, err
	}
	end, err := await(ctx, cmd, f, began, limit)
	drained := pipes.drained()
	if end.state != nil {
		waitFor(drained, grace) // a filter such as tee may still hold the last line
	}
	f.kill()
	allRead := waitFor(drained, grace)
	if !allRead {
		killWriters(pipes.readEnds)
		waitFor(drained, patience)
	}
	return end, err
}

// await waits until the process exits, reaches its limit or is cancelled. In the last
// two cases it asks the process and its children to end, and kills them if they do not.
func await(ctx context.Context, cmd *exec.Cmd, f *family, began time.Time, limit time.Duration) (end ending, err error) {
	exited := make(chan struct{})
	var took time.Duration
	go func() {
		_ = cmd.Wait() // the state tells
		took = time.Since(began)
		close(exited)
	}()
	var timeout <-chan time.Time
	if limit > 0 {
		timeout = time.After(limit)
	}
	select {
	case <-exited:
		return ending{state: cmd.ProcessState, took: took}, nil
	case <-timeout:
		end = ending{took: time.Since(began), late: true}
	case <-ctx.Done():
		err = context.Cause(ctx)
	}
	f.terminate()
	obeyed := waitFor(exited, grace)
	if !obeyed {
		f.kill()
		waitFor(exited, patience) // one that is stuck in the kernel is given up
	}
	return end, err
}

// waitFor waits for a channel to close, and reports whether it did in time.
func waitFor(signal <-chan struct{}, within time.Duration) bool {
	select {
	case <-signal:
		return true
	case <-time.After(within):
		return false
	}
}

// outputPipes carry a process's output. With pipes of its own, exec.Cmd.Wait
// would wait for all that hold them, before those could be killed.
type outputPipes struct {
	writeEnds, readEnds []*os.File
	copying             sync.WaitGroup
	failed              func(error)
}

type copyBuffer [32 << 10]byte

// copyBuffers are reused, since they would be most of what a short run allocates.
var copyBuffers = sync.Pool{New: func() any { return new(copyBuffer) }}

func (p *outputPipes) to(w io.Writer) (*os.File, error) {
	readEnd, writeEnd, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	p.writeEnds, p.readEnds = append(p.writeEnds, writeEnd), append(p.readEnds, readEnd)
	p.copying.Go(func() {
		buffer := copyBuffers.Get().(*copyBuffer)
		defer copyBuffers.Put(buffer)
		// A bare file would copy itself, through a buffer of its own.
		_, err := io.CopyBuffer(w, struct{ io.Reader }{readEnd}, buffer[:])
		if err != nil && !errors.Is(err, os.ErrClosed) {
			p.failed(err)
			_ = readEnd.Close() // so that no writer waits
		}
	})
	return writeEnd, nil
}

// drained is closed when all output has been read.
func (p *outputPipes) drained() <-chan struct{} {
	done := make(chan struct{})
	go func() {
		p.copying.Wait()
		close(done)
	}()
	return done
}

func (p *outputPipes) close() {
	closeAll(p.writeEnds)
	closeAll(p.readEnds)
	p.copying.Wait()
}

func closeAll(files []*os.File) {
	for _, file := range files {
		_ = file.Close() // some are closed already
	}
}
