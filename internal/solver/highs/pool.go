//go:build cgo

package highs

import (
	"context"
	"encoding/gob"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"sync"
	"syscall"
	"time"

	"stopcover/internal/base/cpu"
)

// grace is how long past its time limit HiGHS may take to send its last bound.
const grace = 100 * time.Millisecond

// pool keeps idle workers, so that most solves pay for no start-up.
type pool struct {
	mutex sync.Mutex
	on    bool
	idle  []*worker
}

var workers pool

type worker struct {
	process  *exec.Cmd
	pipes    []*os.File
	jobs     *gob.Encoder
	messages chan message // closed when the process ends
	charged  time.Duration
}

func (p *pool) enable() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.on = true
}

func (p *pool) enabled() bool {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return p.on
}

// Prepare starts a worker, if they are in use and none is idle.
func Prepare() error {
	if !workers.enabled() {
		return nil
	}
	w, err := workers.take()
	if err == nil {
		workers.release(w)
	}
	return err
}

func (p *pool) take() (*worker, error) {
	p.mutex.Lock()
	for len(p.idle) > 0 {
		w := p.idle[len(p.idle)-1]
		p.idle = p.idle[:len(p.idle)-1]
		select {
		case <-w.messages: // it died while idle
			w.kill()
		default:
			p.mutex.Unlock()
			return w, nil
		}
	}
	p.mutex.Unlock()
	w, err := startWorker()
	if err != nil {
		return nil, fmt.Errorf("cannot start a HiGHS process: %w", err)
	}
	return w, nil
}

func (p *pool) release(w *worker) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.idle = append(p.idle, w)
}

func startWorker() (*worker, error) {
	program, err := os.Executable()
	if err != nil {
		return nil, err
	}
	jobsOut, jobsIn, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	defer jobsOut.Close()
	messagesOut, messagesIn, err := os.Pipe()
	if err != nil {
		return nil, errors.Join(err, jobsIn.Close())
	}
	process := exec.Command(program, workerArgument)
	if runtime.GOOS == "linux" {
		process.Path = "/proc/self/exe" // this build, even if a newer one has replaced it
	}
	process.ExtraFiles = []*os.File{jobsOut, messagesIn}
	process.SysProcAttr = &syscall.SysProcAttr{Setpgid: true} // out of reach of Ctrl-C
	if err := errors.Join(process.Start(), messagesIn.Close()); err != nil {
		return nil, errors.Join(err, jobsIn.Close(), messagesOut.Close())
	}
	w := &worker{
		process:  process,
		pipes:    []*os.File{jobsIn, messagesOut},
		jobs:     gob.NewEncoder(jobsIn),
		messages: make(chan message),
	}
	go func() {
		defer close(w.messages)
		for decoder := gob.NewDecoder(messagesOut); ; {
			var m message
			if decoder.Decode(&m) != nil {
				return
			}
			w.messages <- m
		}
	}()
	ready, ok := <-w.messages
	if !ok {
		w.kill()
		return nil, errors.New(process.ProcessState.String())
	}
	w.charged = ready.CPU
	return w, nil
}

// kill returns once the process has gone, with the processor time it used.
func (w *worker) kill() time.Duration {
	// These fail only if the process has ended already, or to say that it was killed.
	_ = w.process.Process.Kill()
	_ = w.process.Wait()
	for _, pipe := range w.pipes {
		_ = pipe.Close()
	}
	for range w.messages {
	}
	return w.process.ProcessState.UserTime() + w.process.ProcessState.SystemTime()
}

func (p *pool) solve(ctx context.Context, j job, report func(Outcome)) (Outcome, error) {
	w, err := p.take()
	if err != nil {
		return Outcome{}, err
	}
	// A large job takes a while to send. If that fails, messages will close.
	sent := make(chan error, 1)
	go func() { sent <- w.jobs.Encode(j) }()

	var best Outcome
	var giveUp <-chan time.Time
	for ended := ctx.Done(); ; {
		select {
		case m, alive := <-w.messages:
			if !alive {
				cpu.AddChild(ctx, w.kill()-w.charged)
				return best, fmt.Errorf("the HiGHS process died: %v", w.process.ProcessState)
			}
			best = m.Outcome
			if !m.Done {
				report(best)
				continue
			}
			err := <-sent
			cpu.AddChild(ctx, m.CPU-w.charged)
			w.charged = m.CPU
			p.release(w)
			if m.Error != "" {
				err = errors.New(m.Error)
			}
			return best, err
		case <-ended:
			wait := time.Duration(0)
			if errors.Is(ctx.Err(), context.DeadlineExceeded) {
				wait = grace
			}
			ended, giveUp = nil, time.After(wait)
		case <-giveUp:
			cpu.AddChild(ctx, w.kill()-w.charged)
			return best, nil
		}
	}
}
