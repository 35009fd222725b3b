package external

import (
	"os"
	"runtime"
	"strconv"
	"strings"
	"syscall"
	"time"
)

// A memoryWatch samples the resident memory of a solver's processes, where there is a /proc.
// It kills them once they are over their limit.
type memoryWatch struct {
	group *processGroup
	// isMember remembers each process, so that the others are asked only once.
	isMember map[int]bool
	peak     int64
}

func newMemoryWatch(group *processGroup) *memoryWatch {
	return &memoryWatch{group: group, isMember: map[int]bool{group.leader.Process.Pid: false}}
}

// keepLooking looks often at first, so that a short run is seen too.
func (m *memoryWatch) keepLooking(exited <-chan struct{}) {
	const shortestPause, longestPause, looksPerDoubling = time.Millisecond, 50 * time.Millisecond, 8
	start := time.Now()
	for {
		select {
		case <-exited:
			return
		case <-time.After(min(max(time.Since(start)/looksPerDoubling, shortestPause), longestPause)):
			m.look()
		}
	}
}

func (m *memoryWatch) look() {
	var together int64
	for _, pid := range m.members() {
		status, _ := os.ReadFile("/proc/" + strconv.Itoa(pid) + "/status") // it may just have ended
		together += bytesIn(string(status), "VmRSS:")
		m.peak = max(m.peak, together, bytesIn(string(status), "VmHWM:"))
	}
	if m.group.memoryLimit > 0 && m.peak > m.group.memoryLimit {
		m.group.signal(syscall.SIGKILL)
	}
}

func (m *memoryWatch) members() (pids []int) {
	proc, err := os.Open("/proc")
	if err != nil {
		return nil
	}
	defer proc.Close()
	names, _ := proc.Readdirnames(0)
	for _, name := range names {
		pid, err := strconv.Atoi(name)
		if err != nil {
			continue
		}
		if _, isKnown := m.isMember[pid]; !isKnown {
			group, _ := syscall.Getpgid(pid)
			m.isMember[pid] = group == m.group.leader.Process.Pid
		}
		if m.isMember[pid] {
			pids = append(pids, pid)
		}
	}
	return pids
}

func bytesIn(status, field string) int64 {
	_, rest, _ := strings.Cut(status, field)
	figure, _, _ := strings.Cut(rest, "kB")
	kibibytes, _ := strconv.ParseInt(strings.TrimSpace(figure), 10, 64)
	return kibibytes << 10
}

// reportedPeak is the system's own figure, which misses nothing between samples. Linux starts it
// from the size of the parent, so there it is 0 unless it is more than we have ever held.
func reportedPeak(state *os.ProcessState) int64 {
	if state == nil {
		return 0
	}
	usage, isKnown := state.SysUsage().(*syscall.Rusage)
	if !isKnown {
		return 0
	}
	if runtime.GOOS == "darwin" {
		return usage.Maxrss
	}
	var own syscall.Rusage
	if syscall.Getrusage(syscall.RUSAGE_SELF, &own) != nil || usage.Maxrss <= own.Maxrss {
		return 0
	}
	return usage.Maxrss << 10
}
