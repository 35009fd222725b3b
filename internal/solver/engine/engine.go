// Package engine says what the exact solver asks of a method that works on one component. An engine offers covers and
// bounds to its [Task], and reports its work to a [Clock], which shares the threads among all engines and components.
//
// Work is counted in ticks of about a nanosecond, and not in time. This deterministic time, as MIP and SAT
// solvers call it, makes a short solve on one thread give the same cover on every run.
package engine

import (
	"context"
	"sync"
	"sync/atomic"

	"stopcover/internal/solver/anytime"
	"stopcover/internal/solver/bound"
	"stopcover/internal/solver/effort"
	"stopcover/internal/solver/localsearch"
	"stopcover/internal/solver/prooflog"
	"stopcover/problem"
)

// SliceTicks is the length of a time slice, which is a few milliseconds.
const SliceTicks = 2_000_000

// An Engine works on the task that it was made for.
type Engine interface {
	// Work returns when the clock says so, or when the engine has nothing more to give.
	Work(clock Clock)
}

// A Func is an engine that keeps nothing from one call to the next.
type Func func(clock Clock)

// Work implements [Engine].
func (f Func) Work(clock Clock) { f(clock) }

// A Clock gives an engine its time and its threads. Every thread of the engine may call it.
type Clock interface {
	Threads
	// Spent returns the ticks so far.
	Spent() int64
	// HoldsUpOthers reports whether another engine of the component waits until this one returns.
	HoldsUpOthers() bool
}

// Threads is the part of a [Clock] that a search needs.
type Threads interface {
	// Spend is told of work, and lets others run at the end of a time slice. False ends the engine's work.
	Spend(ticks int) bool
	// TryStart runs work on another thread, if one is idle.
	TryStart(work func()) bool
	// Idle lends the caller's thread to others for as long as wait blocks.
	Idle(wait func())
}

// Slices returns the time slices that a clock has completed.
func Slices(clock Clock) int { return int(clock.Spent() / SliceTicks) }

// A Task is a component, as one engine sees it.
type Task struct {
	*Shared
	// Engine is the name under which its successes are reported.
	Engine string
}

// Shared is what the engines of a component have in common.
type Shared struct {
	*anytime.Component
	// Context ends when the time is up, or soon after the component is solved.
	Context context.Context
	Options problem.Options
	// Finish ends the context.
	Finish context.CancelFunc
	// Failures is for all components.
	Failures *Failures
	// IsUnled is true if the engine that can lead any component is switched off, so that none can be left to it.
	IsUnled bool

	// Relaxation is that of the root. Each engine that works on it leaves a warm start for the next.
	Relaxation *bound.Relaxation
	// WholeLP is the value of the root's LP, if that is known to be a whole number, and otherwise 0.
	WholeLP atomic.Int64
	// IsWellLed is set once the leading engine has a method that suits the component, such as cuts that have
	// proved their worth. The interleaved engines then take less of its time.
	IsWellLed atomic.Bool
	// Search is nil until a local search has begun. SearchLock guards it.
	Search     *localsearch.Search
	SearchLock sync.Mutex
}

// IsDone reports whether the time is up, or the incumbent has met the bound.
func (s *Shared) IsDone() bool { return s.Context.Err() != nil || s.Solved() }

// MostBitsetStops is what a word holds. Up to it, bare enumeration beats Lagrangian bounds and reductions.
const MostBitsetStops = 64

// IsSmall reports whether branch and bound is quickest without any preparation.
func (s *Shared) IsSmall() bool {
	const mostWithCosts = 40
	return !s.IsUnled && s.NumStops() <= MostBitsetStops && (s.Costs == nil || s.NumStops() <= mostWithCosts)
}

// Offer makes a cover the incumbent, if it is better.
func (t Task) Offer(cover []int32) {
	if t.Component.Offer(cover) {
		t.credit(effort.Success{Covers: 1})
	}
}

// Raise takes a lower bound, if it is better. The proof is nil if none is wanted.
func (t Task) Raise(cost int, method anytime.Method, proof *prooflog.Text) {
	if t.Component.Raise(anytime.Bound{Cost: cost, Method: method, Proof: proof}) {
		t.credit(effort.Success{Bounds: 1})
	}
}

func (t Task) credit(success effort.Success) {
	report := effort.Of(t.Context)
	if report == nil {
		return
	}
	if t.Solved() {
		success.Closed = 1
	}
	report.Credit(t.Engine, success)
}

// Failures has a note for the user on each engine that has broken down. It is safe for concurrent use.
type Failures struct {
	mutex    sync.Mutex
	byEngine map[string]string
}

// Fail tells the user that an engine has broken down. It is then not started again, on any component.
func (t Task) Fail(note string) {
	t.Failures.mutex.Lock()
	defer t.Failures.mutex.Unlock()
	if t.Failures.byEngine == nil {
		t.Failures.byEngine = map[string]string{}
	}
	t.Failures.byEngine[t.Engine] = note
}

// Of returns the note of an engine that has failed, or "".
func (f *Failures) Of(engine string) string {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	return f.byEngine[engine]
}
