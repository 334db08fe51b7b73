package solvers

import (
	"time"

	"golang.org/x/sys/unix"
)

// cpuTime returns the CPU time that a running process has used.
func cpuTime(pid int) (time.Duration, bool) {
	// This is the clock that clock_getcpuclockid(3) returns.
	const schedulerClock = 2
	clock := int32(^pid<<3 | schedulerClock)
	var used unix.Timespec
	err := unix.ClockGettime(clock, &used)
	return time.Duration(used.Nano()), err == nil
}
