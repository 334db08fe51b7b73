//go:build unix && !linux

package external

import (
	"os"
	"syscall"
)

// Without /proc, a family is known by its process group alone.

func dieWithParent(*syscall.SysProcAttr) {}

func tether(int) (release func()) { return func() {} }

func (*family) members() ([]int, bool) { return nil, false }

func (*family) trace() {}

func killWriters([]*os.File) {}

func unread(*os.File) int { return 0 }
