package external

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"os"
	"sync"
	"time"
)

const (
	// startUp is how much longer than its limit a run may wait for a new process to read it.
	startUp = time.Minute
	// readPoll is how often a new process is checked for having read its first run.
	readPoll = time.Millisecond
	// farewell is for a runner to end by itself once its input is closed.
	farewell = 2 * time.Second
	// lag is for the last words on standard error, which come by another pipe than the answer.
	lag = 5 * time.Millisecond
)

// A server is one process of a persistent runner.
type server struct {
	readEnd, input *os.File // of its standard input
	stop           context.CancelFunc
	replies        chan *reply
	ended          chan struct{} // closed once the process and its children are gone
	end            ending        // this and err are set by then
	err            error

	mutex          sync.Mutex
	stdout, stderr *capture // since the last answer
	line           []byte   // of standard output, not ended yet
	id             int      // of the latest request
	awaited        bool     // that has no answer yet
	hint           string   // why the last line that looks like an answer is none
}

// An exchange is what came of one request.
type exchange struct {
	reply  *reply // nil if the process ended or was stopped without one
	took   time.Duration
	output string
	hint   string // as a clause to append to a failure
	status string // how the process ended, unless it did so well
	fault  error  // a limit that it passed

	inputClosed    bool // after a silence
	endedByClosing bool // the reply or the end followed that at once
	retired        bool // the process ended after an earlier run, and through no fault of this one
}

func startServer(p *Program, words []string) (*server, error) {
	readEnd, input, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	ctx, stop := context.WithCancel(context.Background())
	s := &server{readEnd: readEnd, input: input, stop: stop, replies: make(chan *reply, 1), ended: make(chan struct{})}
	s.renewCaptures()
	go func() {
		defer close(s.ended)
		s.end, s.err = p.start(ctx, words, 0, streams{readEnd, writerFunc(s.writeOutput), writerFunc(s.writeErrors)})
		s.mutex.Lock()
		defer s.mutex.Unlock()
		s.inspect(s.line)
	}()
	return s, nil
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(data []byte) (int, error) { return f(data) }

func (s *server) renewCaptures() {
	s.stdout, s.stderr = newCaptures()
	s.hint = ""
}

func (s *server) writeErrors(data []byte) (int, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.stderr.Write(data)
}

// writeOutput looks at each line of standard output as it is completed.
func (s *server) writeOutput(data []byte) (int, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	for piece := range bytes.Lines(data) {
		s.line = append(s.line, piece...)
		if piece[len(piece)-1] == '\n' {
			s.inspect(s.line)
			s.line = s.line[:0]
		}
	}
	if len(s.line) > longestLine {
		s.stdout.fault = errLongLine(s.stdout.name)
	}
	return s.stdout.Write(data)
}

// inspect passes a line on if it is the awaited answer. All other lines are the program's own.
func (s *server) inspect(line []byte) {
	if !s.awaited {
		return
	}
	found, hint := findReply(line, s.id)
	s.hint = cmp.Or(hint, s.hint)
	if found != nil {
		s.awaited = false
		s.replies <- found
	}
}

// exchange sends a call and waits for the answer. Without one, it ends the process. A limit
// of zero is none. After the silence, unless that is zero, it closes the process's input.
func (s *server) exchange(ctx context.Context, c Call, limit, silence time.Duration) (e exchange, err error) {
	s.mutex.Lock()
	s.id++
	s.awaited = true
	id := s.id
	s.mutex.Unlock()
	line, err := request(c, id)
	if err != nil {
		s.kill()
		return e, err
	}
	written := make(chan struct{})
	go func() {
		defer close(written)
		_, _ = s.input.Write(append(line, '\n')) // it fails only once the process is being ended
	}()
	if id == 1 {
		e.fault = s.awaitReading(ctx, written, limit)
	}
	if e.fault == nil {
		s.awaitReply(ctx, &e, limit, silence)
	}
	if e.reply == nil {
		exited := isClosed(s.ended)
		if exited {
			waitFor(written, lag)
		}
		ignored := unread(s.readEnd) > 0
		s.kill()
		if exited {
			err = s.explainEnd(&e)
			e.retired = id > 1 && e.fault == nil && (e.status == "" || ignored)
		}
	} else if e.reply.failed() {
		time.Sleep(lag)
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	e.output = transcript(s.stdout, s.stderr)
	if s.hint != "" {
		e.hint = " (" + s.hint + ")"
	}
	s.renewCaptures()
	if e.reply == nil {
		err = cmp.Or(ctx.Err(), err)
	}
	return e, err
}

// explainEnd notes why the process ended. It returns an error if it never started.
func (s *server) explainEnd(e *exchange) error {
	switch {
	case unstartable(s.err):
		return s.err
	case s.err != nil:
		e.fault = s.err
	case !s.end.state.Success():
		e.status = s.end.state.String()
	}
	return nil
}

// awaitReading waits until a new process has read its first request, so that the
// time of its start-up is no run's. Where the system cannot tell, it returns at once.
func (s *server) awaitReading(ctx context.Context, written <-chan struct{}, limit time.Duration) error {
	began := time.Now()
	for ctx.Err() == nil && !isClosed(s.ended) && len(s.replies) == 0 {
		if isClosed(written) && unread(s.readEnd) == 0 {
			break
		}
		if limit > 0 && time.Since(began) > limit+startUp {
			return fmt.Errorf("the runner did not read its standard input within %v of its start", limit+startUp)
		}
		time.Sleep(readPoll)
	}
	return nil
}

// awaitReply waits for the answer, the end of the process, the limit or the end of ctx.
func (s *server) awaitReply(ctx context.Context, e *exchange, limit, silence time.Duration) {
	began := time.Now()
	var late, silent <-chan time.Time
	if silence > 0 {
		silent = time.After(silence)
	}
	if limit > 0 && silence > 0 {
		limit = max(limit, silence+atOnce) // or an answer that is held back would pass for a slow run
	}
	if limit > 0 {
		late = time.After(limit)
	}
	for {
		select {
		case <-silent:
			e.inputClosed = true
			_ = s.input.Close()
			continue
		case e.reply = <-s.replies:
		case <-s.ended:
			if len(s.replies) > 0 {
				e.reply = <-s.replies
			}
		case <-late:
			e.took = time.Since(began)
			return
		case <-ctx.Done():
		}
		e.took = time.Since(began)
		e.endedByClosing = e.inputClosed && e.took < silence+atOnce
		return
	}
}

// dismiss lets the process end by itself, as it does at the end of its input.
func (s *server) dismiss() {
	_ = s.input.Close() // it may be closed already
	waitFor(s.ended, farewell)
	s.kill()
}

// kill ends the process and its children, and waits for that.
func (s *server) kill() {
	s.stop()
	<-s.ended
	closeAll([]*os.File{s.readEnd, s.input})
}

func isClosed(signal <-chan struct{}) bool {
	select {
	case <-signal:
		return true
	default:
		return false
	}
}
