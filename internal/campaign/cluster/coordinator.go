package cluster

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

const (
	// DefaultPatience is how long a worker may be silent before its runs go to others.
	DefaultPatience = 10 * time.Second
	// poll is how often a wait looks again.
	poll = 20 * time.Millisecond
)

// Options say where a coordinator meets its workers.
type Options struct {
	Folder   string // the campaign's
	Resume   bool   // keep the secret of the join file there, if there is one
	Listen   string // HOST:PORT of the embedded server
	Site     string // or else URLs of a site's, with commas between
	Patience time.Duration
	Identity Identity
	Log      io.Writer // used from several goroutines
}

// A Coordinator hands out tasks. Its methods may be called concurrently.
type Coordinator struct {
	options    Options
	server     Server // or nil
	conn       *nats.Conn
	queue      queue
	ledger     *ledger
	warnings   *warnings
	stop       context.CancelFunc
	background sync.WaitGroup
}

// Open sets up the queue, and then writes the join file.
func Open(ctx context.Context, o Options) (_ *Coordinator, err error) {
	if err := CheckAddress(o.Listen, o.Site); err != nil {
		return nil, err
	}
	path, j := filepath.Join(o.Folder, JoinFile), newJoin()
	if earlier, err := readJoin(path); o.Resume && err == nil {
		j, j.Ended = earlier, false
	} else if o.Resume && !errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%w; delete it to get a new one", err)
	}
	o.Patience = cmp.Or(o.Patience, DefaultPatience)
	c := &Coordinator{options: o, ledger: newLedger(o.Patience, o.Log), warnings: newWarnings(o.Log)}
	err = c.connect(&j)
	if err == nil {
		err = c.offer(ctx, j)
	}
	if err == nil {
		err = j.write(path)
	}
	if err != nil {
		c.disconnect()
		return nil, err
	}
	ctx, c.stop = context.WithCancel(context.WithoutCancel(ctx))
	c.background.Go(func() { every(ctx, o.Patience/beats, func() { c.ledger.sweep(time.Now()) }) })
	c.background.Go(func() { every(ctx, o.Patience/2, func() { c.refill(ctx) }) })
	return c, nil
}

func (c *Coordinator) connect(j *join) (err error) {
	if c.options.Listen != "" {
		c.server, err = j.host(c.options.Listen, c.options.Folder)
		if err != nil {
			return err
		}
		c.conn, err = nats.Connect("", nats.InProcessServer(c.server), nats.Token(token(j.Secret)),
			nats.Timeout(requestTimeout), nats.MaxReconnects(-1))
		return err
	}
	if err := j.visit(c.options.Site); err != nil {
		return err
	}
	options, err := j.access(c.warnings.fromServer)
	if err != nil {
		return err
	}
	c.conn, err = nats.Connect(strings.Join(j.Servers, ","), append(options,
		nats.MaxReconnects(-1), nats.IgnoreAuthErrorAbort(), nats.ReconnectWait(c.options.Patience/beats),
		nats.PingInterval(c.options.Patience), nats.NoCallbacksAfterClientClose(),
		nats.DisconnectErrHandler(func(*nats.Conn, error) {
			fmt.Fprintln(c.options.Log, "warning: the NATS server is out of reach; the campaign waits for it")
		}))...)
	if err != nil {
		return fmt.Errorf("cannot connect to %s: %w", c.options.Site, j.explain(err))
	}
	return nil
}

// offer begins a sitting with an empty queue.
func (c *Coordinator) offer(ctx context.Context, j join) error {
	js, err := jetstream.New(c.conn)
	if err != nil {
		return err
	}
	sitting := rand.Text()
	c.queue = queue{js, j.stream(), j.channel("task", sitting), c.options.Patience, c.server == nil, c.warnings}
	c.queue.remove(ctx)
	if err := c.queue.create(ctx); err != nil {
		return err
	}
	greet := func(h hello) welcome {
		if w := (welcome{Differences: c.options.Identity.differences(h.Identity)}); w.Differences != nil {
			fmt.Fprintf(c.options.Log, "warning: the worker %s is turned away:%s\n", h.Name, w.refusal())
			return w
		}
		return welcome{Sitting: sitting, Patience: c.options.Patience}
	}
	earlier := c.conn.LastError()
	err = errors.Join(
		serve(c.conn, j.channel("call", sitting), func(q call) answer { return c.ledger.handle(q, time.Now()) }),
		serve(c.conn, j.channel("hello", ""), greet), c.conn.Flush())
	// A subscription has no reply, so its refusal shows only here.
	if latest := c.conn.LastError(); err == nil && !errors.Is(latest, earlier) {
		return fmt.Errorf("the server does not let the coordinator hear its workers: %w", latest)
	}
	return err
}

// Slots is how many runs the living workers take at once.
func (c *Coordinator) Slots() int { return c.ledger.liveSlots() }

// Locate returns the worker that is running a task, and since when. The name is empty if none is.
func (c *Coordinator) Locate(task []byte) (worker string, since time.Time) {
	return c.ledger.locate(task)
}

// Await returns once there is a worker.
func (c *Coordinator) Await(ctx context.Context) error {
	for c.Slots() == 0 {
		waited := pause(ctx, poll)
		if !waited {
			return ctx.Err()
		}
	}
	return nil
}

// Do has a task run, and waits for as long as that takes. The run is stopped
// when ctx ends. Tasks under way at the same time must differ.
func (c *Coordinator) Do(ctx context.Context, task []byte) (Result, error) {
	deadline, _ := ctx.Deadline()
	o := c.ledger.want(task, deadline)
	if len(o.done) == 0 {
		if err := c.queue.put(ctx, task); err != nil {
			c.ledger.withdraw(o)
			return Result{}, err
		}
		c.ledger.markQueued(o)
	}
	select {
	case r := <-o.done:
		return r, r.err
	case <-ctx.Done():
		c.ledger.withdraw(o)
		return Result{}, ctx.Err()
	}
}

// refill mends a queue that has lost tasks, as when a site's server restarts.
// Copies do no harm, since a run must be claimed.
func (c *Coordinator) refill(ctx context.Context) {
	orders := c.ledger.queued()
	length, err := c.queue.length(ctx)
	c.queue.warn(ctx, "the work queue cannot be mended", err)
	orders = slices.DeleteFunc(orders, func(o *order) bool { return !c.ledger.isWanted(o) })
	if err != nil || length >= len(orders) {
		return
	}
	for _, o := range orders {
		_ = c.queue.put(ctx, o.task) // its size has passed once
	}
}

// Close sends the workers home if the campaign has ended. Otherwise they wait for it to resume.
func (c *Coordinator) Close(ended bool) {
	if ended {
		c.ledger.end()
		ctx, cancel := context.WithTimeout(context.Background(), 3*c.options.Patience/beats)
		for c.Slots() > 0 && ctx.Err() == nil {
			pause(ctx, poll)
		}
		cancel()
	}
	c.stop()
	c.background.Wait()
	c.disconnect()
}

func (c *Coordinator) disconnect() {
	if c.queue.js != nil && c.conn.IsConnected() {
		c.queue.remove(context.Background())
	}
	if c.conn != nil {
		c.conn.Close()
	}
	if c.server != nil {
		c.server.Close()
	}
}

// pause reports whether it lasted, and ctx did not end it.
func pause(ctx context.Context, d time.Duration) bool {
	select {
	case <-time.After(d):
		return true
	case <-ctx.Done():
		return false
	}
}

func every(ctx context.Context, d time.Duration, f func()) {
	for pause(ctx, d) {
		f()
	}
}
