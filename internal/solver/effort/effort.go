// Package effort records where a solve spent its time, and to what effect. Every
// method of a nil [Report] or [Watch] does nothing, so a solve without one runs the same code.
package effort

import (
	"context"
	"sync"
	"sync/atomic"
	"time"

	"stopcover/internal/solver/kernel"
)

// A Phase is a kind of work, as a user reads of it. An engine may name its own.
type Phase string

// The phases. Away is time that a thread has given to other work.
const (
	Away            Phase = ""
	Reducing        Phase = "first reductions"
	Searching       Phase = "local search"
	Bounding        Phase = "Lagrangian bounds"
	Cutting         Phase = "finding cuts"
	StrongBranching Phase = "strong branching"
	Branching       Phase = "the rest of the tree"
	Counting        Phase = "the dense search"
	Windows         Phase = "solving windows"
	HiGHS           Phase = "HiGHS"
)

// A Success counts an engine's better covers and bounds, and the components on which it made the two meet.
type Success struct{ Covers, Bounds, Closed int }

// A Report is safe for concurrent use while a solve runs. Read it afterwards.
type Report struct {
	mutex sync.Mutex
	// Spent has the time of all threads.
	Spent map[Phase]time.Duration
	// ByEngine is by name.
	ByEngine map[string]Success
	// Whole and Kernel are the sizes before and after the first reductions, and Removed is by reduction.
	Whole, Kernel Size
	Components    int
	Removed       map[kernel.Reductions]int
	Hard          []Component
}

// A Size is that of a problem.
type Size struct{ Stops, Students int }

// A Component is one that took more than a moment. Its values are in whole units of cost.
type Component struct {
	Size
	// Root is the bound of the LP, and AfterCuts that with the root's cuts. Both are estimates.
	Root, AfterCuts float64
	Cover, Bound    int
	Nodes           int64
	// InTree is the threads' time for those nodes.
	InTree time.Duration
}

type key struct{}

// Begin returns a context whose solves add to a new report.
func Begin(ctx context.Context) (context.Context, *Report) {
	r := &Report{Spent: map[Phase]time.Duration{}, ByEngine: map[string]Success{}, Removed: map[kernel.Reductions]int{}}
	return context.WithValue(ctx, key{}, r), r
}

// Of returns nil if no report is wanted.
func Of(ctx context.Context) *Report {
	r, _ := ctx.Value(key{}).(*Report)
	return r
}

// Credit adds to an engine's successes.
func (r *Report) Credit(engine string, success Success) {
	if r == nil {
		return
	}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	total := r.ByEngine[engine]
	total.Covers += success.Covers
	total.Bounds += success.Bounds
	total.Closed += success.Closed
	r.ByEngine[engine] = total
}

// AddReduction takes one that was logged.
func (r *Report) AddReduction(whole *kernel.Matrix, reduction *kernel.Reduction) {
	if r == nil {
		return
	}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.Whole.add(whole)
	r.Components += len(reduction.Parts)
	for _, part := range reduction.Parts {
		r.Kernel.add(part.Matrix)
	}
	for _, step := range reduction.Steps {
		r.Removed[step.Kind]++
	}
}

func (s *Size) add(m *kernel.Matrix) {
	s.Stops += m.NumStops()
	s.Students += m.NumStudents()
}

// AddHard takes a component when work on it has ended.
func (r *Report) AddHard(c Component) {
	if r != nil {
		r.mutex.Lock()
		defer r.mutex.Unlock()
		r.Hard = append(r.Hard, c)
	}
}

// A Watch times one thread. It starts as Away.
type Watch struct {
	report *Report
	phase  Phase
	since  time.Time
	// total, if set, gets the time of every phase but Away too.
	total *atomic.Int64
}

// Watch returns a new one.
func (r *Report) Watch(total *atomic.Int64) *Watch {
	if r == nil {
		return nil
	}
	return &Watch{report: r, since: time.Now(), total: total}
}

// Enter returns the phase that has ended, to enter again afterwards.
func (w *Watch) Enter(phase Phase) Phase {
	if w == nil {
		return Away
	}
	return w.enter(phase)
}

func (w *Watch) enter(phase Phase) (ended Phase) {
	now := time.Now()
	ended = w.phase
	if ended != Away {
		w.add(now.Sub(w.since))
	}
	w.phase = phase
	w.since = now
	return ended
}

func (w *Watch) add(spent time.Duration) {
	if w.total != nil {
		w.total.Add(int64(spent))
	}
	w.report.mutex.Lock()
	defer w.report.mutex.Unlock()
	w.report.Spent[w.phase] += spent
}

// Time starts a phase of the calling thread that gives way to no other, and returns its end.
func Time(ctx context.Context, phase Phase) (end func()) {
	w := Of(ctx).Watch(nil)
	if w == nil {
		return func() {}
	}
	w.Enter(phase)
	return func() { w.Enter(Away) }
}
