package pipeline

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"

	"stopcover/internal/solver/bound"
	"stopcover/internal/solver/effort"
	"stopcover/internal/solver/engine"
)

// slicesUntilHard is when a component counts as hard, and may have more threads than one.
const slicesUntilHard = 60

// A scheduler runs the engines of one component. It is the [engine.Clock] of the opening and leading ones.
type scheduler struct {
	shared  *engine.Shared
	rows    []row
	threads *threadPool
	ticks   atomic.Int64

	// between guards the rest, which any thread may use between two time slices.
	between sync.Mutex
	// started is parallel to rows, from the end of the first slice.
	started       []startedEngine
	hasConcurrent bool
	concurrent    sync.WaitGroup
}

// A startedEngine has been considered. Its Engine is nil if it does not suit, or needs no further call.
type startedEngine struct {
	engine.Engine
	isConsidered bool
}

func (s *scheduler) run(ctx context.Context) {
	shared := s.shared
	shared.Context, shared.Finish = context.WithCancel(ctx)
	defer shared.Finish()
	if shared.IsDone() {
		return
	}
	shared.Relaxation = bound.New(shared.Matrix)
	shared.Relaxation.Scope = shared.Scope
	for _, role := range []role{opening, leading} {
		for _, r := range s.rows {
			if r.role == role && s.suits(r) {
				r.make(s.taskFor(r)).Work(s)
			}
		}
	}
	s.runWithoutLeader()
}

func (s *scheduler) taskFor(r row) engine.Task { return engine.Task{Shared: s.shared, Engine: r.name} }

func (s *scheduler) suits(r row) bool {
	return !s.shared.IsDone() && (r.suits == nil || r.suits(s.taskFor(r)))
}

// runWithoutLeader keeps the clock going for the other engines, in a run that has switched the leading ones off.
func (s *scheduler) runWithoutLeader() {
	if s.shared.IsDone() {
		return
	}
	isCalled := func(r row) bool { return r.role == interleaved && s.suits(r) && s.shared.Failures.Of(r.name) == "" }
	isPending := func(r row) bool { return r.role == concurrent && engine.Slices(s) < r.start }
	for !s.shared.IsDone() && (slices.ContainsFunc(s.rows, isCalled) || slices.ContainsFunc(s.rows, isPending)) {
		s.between.Lock()
		s.ticks.Add(engine.SliceTicks)
		s.runOthers(interleavedClock{s, false})
		s.threads.yield()
	}
	s.threads.idle(s.concurrent.Wait)
}

// Spend implements [engine.Clock].
func (s *scheduler) Spend(ticks int) bool {
	after := s.ticks.Add(int64(ticks))
	if after/engine.SliceTicks == (after-int64(ticks))/engine.SliceTicks {
		return true
	}
	if s.between.TryLock() && !s.TryStart(func() { s.runOthers(interleavedClock{s, false}) }) {
		s.runOthers(interleavedClock{s, true})
	}
	s.threads.yield()
	return !s.shared.IsDone()
}

// Spent implements [engine.Clock].
func (s *scheduler) Spent() int64 { return s.ticks.Load() }

// TryStart implements [engine.Clock].
func (s *scheduler) TryStart(work func()) bool {
	return engine.Slices(s) >= slicesUntilHard && s.threads.tryStart(s.shared.Context, work)
}

// Idle implements [engine.Clock].
func (s *scheduler) Idle(wait func()) { s.threads.idle(wait) }

// HoldsUpOthers implements [engine.Clock].
func (s *scheduler) HoldsUpOthers() bool { return false }

// runOthers gives the interleaved engines their time, and starts a concurrent one. It releases
// between, which the caller has taken.
func (s *scheduler) runOthers(clock engine.Clock) {
	defer s.between.Unlock()
	if s.started == nil {
		s.started = make([]startedEngine, len(s.rows))
	}
	now := engine.Slices(s)
	for i, r := range s.rows {
		if r.role != interleaved && r.role != concurrent || now < r.start || s.shared.IsDone() {
			continue
		}
		own := &s.started[i]
		if !own.isConsidered {
			*own = startedEngine{s.start(r), true}
		}
		if own.Engine != nil && s.shared.Failures.Of(r.name) == "" {
			own.Work(clock)
		}
	}
}

// start returns the engine if it is to be called between the slices.
func (s *scheduler) start(r row) engine.Engine {
	switch {
	case !s.suits(r):
	case r.role == interleaved:
		return r.make(s.taskFor(r))
	case !s.hasConcurrent:
		s.hasConcurrent = true
		s.concurrent.Add(1)
		s.threads.start(s.shared.Context, func() { s.runConcurrently(r) })
	}
	return nil
}

func (s *scheduler) runConcurrently(r row) {
	defer s.concurrent.Done()
	clock := &concurrentClock{scheduler: s, row: r, watch: effort.Of(s.shared.Context).Watch(nil)}
	clock.watch.Enter(effort.Phase(r.name))
	defer clock.watch.Enter(effort.Away)
	r.make(s.taskFor(r)).Work(clock)
	if s.shared.Solved() {
		s.shared.Finish()
	}
}

// An interleavedClock shows the time of the leading engine.
type interleavedClock struct {
	*scheduler
	holdsUpLeader bool
}

func (c interleavedClock) Spend(int) bool      { return !c.shared.IsDone() }
func (c interleavedClock) HoldsUpOthers() bool { return c.holdsUpLeader }

// A concurrentClock counts the work of a concurrent engine, which has one thread.
type concurrentClock struct {
	*scheduler
	row               row
	watch             *effort.Watch
	spent, sliceStart int64
}

func (c *concurrentClock) Spend(ticks int) bool {
	c.spent += int64(ticks)
	if c.spent-c.sliceStart >= int64(c.row.share)*engine.SliceTicks {
		c.sliceStart = c.spent
		phase := c.watch.Enter(effort.Away)
		c.threads.yield()
		c.watch.Enter(phase)
	}
	return !c.shared.IsDone()
}

func (c *concurrentClock) Spent() int64         { return c.spent }
func (c *concurrentClock) TryStart(func()) bool { return false }
