package external

import (
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
	"sync"
	"syscall"
	"time"
)

// lastRead is ample time to empty a pipe that nobody writes to any more.
const lastRead = 100 * time.Millisecond

// A processGroup holds an external solver and all that it starts. Its leader
// is a shell that waits on a pipe from us and then kills the group, so the
// solver goes even if this process is killed with SIGKILL.
type processGroup struct {
	leader       *exec.Cmd
	lifeline     io.Closer
	stopAdopting func()
	memoryLimit  int64
}

func newProcessGroup(memoryLimit int64) (*processGroup, error) {
	leader := exec.Command("sh", "-c", `trap "" TERM; echo; read -r line; kill -KILL 0`)
	leader.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	lifeline, err := leader.StdinPipe()
	if err != nil {
		return nil, err
	}
	ready, err := leader.StdoutPipe()
	if err == nil {
		err = leader.Start()
	}
	if err != nil {
		return nil, err
	}
	g := &processGroup{leader, lifeline, adoptOrphans(), memoryLimit}
	if _, err := ready.Read(make([]byte, 1)); err != nil {
		g.close()
		return nil, err
	}
	return g, nil
}

// signal fails only if the group has gone already.
func (g *processGroup) signal(s syscall.Signal) { _ = syscall.Kill(-g.leader.Process.Pid, s) }

// close kills what is left, and returns the processor time of those members that had lost their parents.
func (g *processGroup) close() (used time.Duration) {
	defer g.stopAdopting()
	g.signal(syscall.SIGKILL)
	_ = g.lifeline.Close()
	_ = g.leader.Wait() // reports the kill
	for {
		var usage syscall.Rusage
		_, err := syscall.Wait4(-g.leader.Process.Pid, nil, 0, &usage)
		if err != nil && !errors.Is(err, syscall.EINTR) {
			return used
		}
		used += time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
	}
}

// An ending says how a process came to stop.
type ending struct {
	stderr tail
	exit   error
	// refusal is the reader's reason to kill it.
	refusal error
	// terminated is true if the time ran out first.
	terminated bool
	peakBytes  int64
}

// tail keeps the end of what is written to it.
type tail []byte

func (t *tail) Write(p []byte) (int, error) {
	const kept = 400
	*t = append(*t, p[max(0, len(p)-kept):]...)
	*t = (*t)[max(0, len(*t)-kept):]
	return len(p), nil
}

// run runs a command in the group until it ends, runs out of time, or read refuses its output.
func (g *processGroup) run(
	ctx context.Context, command *exec.Cmd, grace time.Duration, feed func(io.Writer) error, read func(io.Reader) error,
) (*ending, error) {
	// Our own pipes, so that waiting for the process and for its output are separate.
	var theirs, ours [3]*os.File
	var err [3]error
	theirs[0], ours[0], err[0] = os.Pipe()
	ours[1], theirs[1], err[1] = os.Pipe()
	ours[2], theirs[2], err[2] = os.Pipe()
	closeAll := func(files [3]*os.File) {
		for _, file := range files {
			_ = file.Close()
		}
	}
	defer closeAll(ours)
	command.Stdin = theirs[0]
	command.Stdout = theirs[1]
	command.Stderr = theirs[2]
	command.SysProcAttr = &syscall.SysProcAttr{Setpgid: true, Pgid: g.leader.Process.Pid}
	startErr := errors.Join(err[:]...)
	if startErr == nil {
		startErr = command.Start()
	}
	closeAll(theirs)
	if startErr != nil {
		return nil, startErr
	}

	out := new(ending)
	exited := make(chan struct{})
	drained := make(chan struct{})
	var streams sync.WaitGroup
	memory := newMemoryWatch(g)
	memory.look() // now, since the process may be gone before a goroutine starts
	streams.Go(func() { memory.keepLooking(exited) })
	// A broken pipe is the solver's affair; its output decides the run.
	streams.Go(func() { _, _ = feed(ours[0]), ours[0].Close() })
	streams.Go(func() { _, _ = io.Copy(&out.stderr, ours[2]) })
	streams.Go(func() {
		out.refusal = read(ours[1])
		if out.refusal != nil {
			g.signal(syscall.SIGKILL)
		}
		close(drained)
	})
	go func() {
		out.exit = command.Wait()
		close(exited)
	}()

	select {
	case <-exited:
	case <-ctx.Done():
		out.terminated = true
		g.signal(syscall.SIGTERM)
		if errors.Is(ctx.Err(), context.Canceled) {
			grace = min(grace, DefaultGrace) // nobody waits for this run
		}
		// The shell may die at once while its child is still printing.
		select {
		case <-drained:
		case <-time.After(grace):
		}
	}
	g.signal(syscall.SIGKILL)
	_ = command.Process.Kill() // in case it has left the group
	<-exited
	// Only a process that has left the group can still hold a pipe.
	for _, pipe := range ours {
		_ = pipe.SetDeadline(time.Now().Add(lastRead))
	}
	streams.Wait()
	out.peakBytes = max(memory.peak, reportedPeak(command.ProcessState))
	return out, nil
}
