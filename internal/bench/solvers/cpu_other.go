//go:build !linux

package solvers

import "time"

func cpuTime(int) (time.Duration, bool) { return 0, false }
