package solvers

import (
	"bufio"
	"context"
	"os/exec"
	"strings"
	"sync/atomic"
	"time"
)

// A process is a call of a program, whose output is read as it comes.
type process struct {
	program string
	args    []string
	input   string
	// mostCPU is the CPU time after which the program is killed. It is a backstop against configurations
	// that get stuck, and lies well above the time of an ordinary run.
	mostCPU time.Duration
}

// follow runs the process and hands each line of its output to read, until the program ends or read returns
// false. It reports whether the program was killed for its CPU time. The exit status says nothing, since SAT
// solvers give their answer in it.
func (p process) follow(ctx context.Context, read func(line string) bool) (timedOut bool, err error) {
	running, kill := context.WithCancel(ctx)
	defer kill()
	cmd := exec.CommandContext(running, p.program, p.args...)
	if p.input != "" {
		cmd.Stdin = strings.NewReader(p.input)
	}
	output, err := cmd.StdoutPipe()
	if err != nil {
		return false, err
	}
	if err := cmd.Start(); err != nil {
		return false, err
	}
	var overran atomic.Bool
	go func() {
		overran.Store(awaitCPU(running, cmd.Process.Pid, p.mostCPU))
		kill()
	}()
	for lines := bufio.NewScanner(output); lines.Scan(); {
		if !read(lines.Text()) {
			break
		}
	}
	kill()
	_ = cmd.Wait()
	return overran.Load(), ctx.Err()
}

// awaitCPU returns true once a process has used the given CPU time, or false when the context ends.
// Where the system does not tell another process's CPU time, wall time stands in for it.
func awaitCPU(ctx context.Context, pid int, limit time.Duration) bool {
	for left := limit; left > 0; {
		select {
		case <-ctx.Done():
			return false
		case <-time.After(max(left, time.Millisecond)):
		}
		used, known := cpuTime(pid)
		if !known {
			break
		}
		left = limit - used
	}
	return ctx.Err() == nil
}
