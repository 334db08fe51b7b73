//go:build unix

package external

import (
	"os/exec"
	"syscall"
	"time"
)

// A family is a process and its descendants. It has a session of its own, and
// not merely a group, because timeout(1) and job control leave the group.
type family struct {
	leader int
	began  time.Time
	// sessions has the leader's, and those that descendants were seen to start.
	sessions map[int]bool
	untether func()
}

func startFamily(cmd *exec.Cmd) (*family, error) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true}
	dieWithParent(cmd.SysProcAttr)
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	leader := cmd.Process.Pid
	return &family{leader: leader, began: time.Now(), sessions: map[int]bool{leader: true}, untether: tether(leader)}, nil
}

// terminate asks all to end, so that a wrapper can stop what it started elsewhere.
func (f *family) terminate() {
	f.trace()
	f.signal(syscall.SIGTERM, map[int]bool{})
}

// kill goes on until it finds nobody new, since one may fork as it is found.
func (f *family) kill() {
	told := map[int]bool{}
	for found := true; found; {
		found = f.signal(syscall.SIGKILL, told)
	}
	f.untether()
}

// signal reports whether it found any member that it had not told before.
func (f *family) signal(signal syscall.Signal, told map[int]bool) (found bool) {
	members, known := f.members()
	if !known {
		members = []int{-f.leader}
	}
	for _, pid := range members {
		if !told[pid] {
			told[pid], found = true, true
			_ = syscall.Kill(pid, signal) // it may have ended
		}
	}
	return found
}
