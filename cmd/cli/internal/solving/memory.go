package solving

import (
	"io/fs"
	"math"
	"os"
	"path"
	"runtime"
	"runtime/debug"
	"strconv"
	"strings"
)

// A memoryProbe measures what the first run takes, to tell how many fit beside it.
type memoryProbe struct{ heapBefore int64 }

func newMemoryProbe() *memoryProbe {
	runtime.GC() // or the reader's garbage, freed later, would hide what the run takes
	return &memoryProbe{heapInUse()}
}

// runsThatFit counts the first run too.
func (p *memoryProbe) runsThatFit() int {
	// A population grows after the first steps, and the collector lets a heap double.
	const growth, least = 4, 8 << 20
	heap := heapInUse()
	each := max(least, growth*(heap-p.heapBefore))
	free := min(freeMemory(os.DirFS("/")), debug.SetMemoryLimit(-1)-heap)
	return 1 + int(min(max(0, free)/each, math.MaxInt32-1))
}

func heapInUse() int64 {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

// freeMemory is what Linux says that this process may still take, in bytes: the least of
// what the machine, the control groups and ulimit -v leave. Elsewhere it finds no limit.
func freeMemory(root fs.FS) int64 {
	const kilobyte = 1024
	free := int64(math.MaxInt64)
	if available, ok := numberAfter(root, "proc/meminfo", "MemAvailable:"); ok {
		free = available * kilobyte
	}
	mapped, _ := numberAfter(root, "proc/self/status", "VmSize:")
	if most, ok := numberAfter(root, "proc/self/limits", "Max address space"); ok {
		free = min(free, most-mapped*kilobyte)
	}
	// A group's own count of its memory includes the files in the cache, which give way.
	resident, _ := numberAfter(root, "proc/self/status", "VmRSS:")
	for _, file := range groupLimits(root) {
		if most, ok := numberAfter(root, file, ""); ok {
			free = min(free, most-resident*kilobyte)
		}
	}
	return free
}

// groupLimits lists the files that may limit the memory of this process's control groups.
func groupLimits(root fs.FS) []string {
	files := []string{"sys/fs/cgroup/memory.max", "sys/fs/cgroup/memory/memory.limit_in_bytes"}
	text, _ := fs.ReadFile(root, "proc/self/cgroup") // there are no groups without it
	for line := range strings.Lines(string(text)) {
		group, isUnified := strings.CutPrefix(strings.TrimSpace(line), "0::")
		for ; isUnified && len(group) > 1; group = path.Dir(group) {
			files = append(files, path.Join("sys/fs/cgroup", group, "memory.max"))
		}
	}
	return files
}

// numberAfter reads the word after a label at the start of a line. A word such as "unlimited" is no number.
func numberAfter(root fs.FS, file, label string) (int64, bool) {
	text, _ := fs.ReadFile(root, file) // a missing file has no such line
	for line := range strings.Lines(string(text)) {
		rest, found := strings.CutPrefix(line, label)
		if words := strings.Fields(rest); found && len(words) > 0 {
			n, err := strconv.ParseInt(words[0], 10, 64)
			return n, err == nil
		}
	}
	return 0, false
}
