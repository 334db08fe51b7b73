package external

import (
	"fmt"
	"os"
	"strconv"
	"strings"
	"sync"
	"syscall"
	"time"

	"golang.org/x/sys/unix"
)

func dieWithParent(attributes *syscall.SysProcAttr) { attributes.Pdeathsig = syscall.SIGKILL }

// tether has the kernel kill a process group if this process dies, by kill -9
// too. When one end of a pipe closes, Linux signals the owner of the other; here
// that is the group, and only this process holds the ends. The result lets go,
// and so kills as well.
func tether(group int) (release func()) {
	var ends [2]int
	if unix.Pipe2(ends[:], unix.O_CLOEXEC) != nil {
		return func() {}
	}
	for _, end := range ends {
		// If the system refuses, the run goes on without.
		_, _ = unix.FcntlInt(uintptr(end), unix.F_SETOWN, -group)
		_, _ = unix.FcntlInt(uintptr(end), unix.F_SETSIG, int(unix.SIGKILL))
		_, _ = unix.FcntlInt(uintptr(end), unix.F_SETFL, unix.O_ASYNC)
	}
	return sync.OnceFunc(func() { _, _ = unix.Close(ends[0]), unix.Close(ends[1]) })
}

func processes() (pids []int) {
	dir, err := os.Open("/proc")
	if err != nil {
		return nil
	}
	defer dir.Close()
	names, _ := dir.Readdirnames(-1)
	for _, name := range names {
		if name[0] > '9' {
			continue
		}
		if pid, err := strconv.Atoi(name); err == nil {
			pids = append(pids, pid)
		}
	}
	return pids
}

// A family that is younger than brief, and whose leader is among the fewPIDs latest
// processes, is looked for among those. In so short a time, the IDs cannot come round.
const (
	brief   = 100 * time.Millisecond
	fewPIDs = 100
)

// latestPID is the file in which Linux shows the last ID that it gave out, or nil.
var latestPID = sync.OnceValue(func() *os.File {
	file, _ := os.Open("/proc/sys/kernel/ns_last_pid")
	return file
})

// recent lists the IDs given out since the leader's, if these are known and few.
// Listing all of /proc takes longer than a short run.
func (f *family) recent() (pids []int, known bool) {
	if latestPID() == nil || time.Since(f.began) > brief {
		return nil, false
	}
	var text [16]byte
	n, _ := unix.Pread(int(latestPID().Fd()), text[:], 0)
	latest, err := strconv.Atoi(strings.TrimSpace(string(text[:max(n, 0)])))
	if err != nil || latest < f.leader || latest > f.leader+fewPIDs {
		return nil, false
	}
	for pid := f.leader; pid <= latest; pid++ {
		pids = append(pids, pid)
	}
	return pids, true
}

// members lists the processes of the family's sessions, if /proc is there to tell.
func (f *family) members() (members []int, known bool) {
	candidates, known := f.recent()
	if !known {
		candidates = processes()
	}
	for _, pid := range candidates {
		known = known || pid == os.Getpid()
		if session, err := unix.Getsid(pid); err == nil && f.sessions[session] {
			members = append(members, pid)
		}
	}
	return members, known
}

// trace adds the sessions that members' children have started.
func (f *family) trace() {
	parents, sessions := map[int]int{}, map[int]int{}
	for _, pid := range processes() {
		stat, _ := os.ReadFile(fmt.Sprintf("/proc/%d/stat", pid))
		var state string
		var parent, group, session int
		afterName := string(stat[strings.LastIndexByte(string(stat), ')')+1:])
		if _, err := fmt.Sscan(afterName, &state, &parent, &group, &session); err == nil {
			parents[pid], sessions[pid] = parent, session
		}
	}
	for grown := true; grown; {
		grown = false
		for pid, session := range sessions {
			if session == pid && !f.sessions[session] && f.sessions[sessions[parents[pid]]] {
				f.sessions[session], grown = true, true
			}
		}
	}
}

// killWriters kills the daemons that still have one of a run's pipes as their output.
func killWriters(pipes []*os.File) {
	ours := map[string]bool{}
	for _, pipe := range pipes {
		if info, err := pipe.Stat(); err == nil {
			if stat, ok := info.Sys().(*syscall.Stat_t); ok {
				ours[fmt.Sprintf("pipe:[%d]", stat.Ino)] = true
			}
		}
	}
	for _, pid := range processes() {
		for fd := 1; fd <= 2; fd++ {
			if link, _ := os.Readlink(fmt.Sprintf("/proc/%d/fd/%d", pid, fd)); ours[link] && pid != os.Getpid() {
				_ = syscall.Kill(pid, syscall.SIGKILL) // it may have ended
			}
		}
	}
}

// unread returns how many bytes wait in a pipe, or 0 if that is not known.
func unread(pipe *os.File) (bytes int) {
	if raw, err := pipe.SyscallConn(); err == nil {
		_ = raw.Control(func(fd uintptr) { bytes, _ = unix.IoctlGetInt(int(fd), unix.TIOCINQ) }) // the pipe may be closed
	}
	return bytes
}
