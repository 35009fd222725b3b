// Package dense decides whether a dense problem without costs has a cover of a few stops. There the LP is far below
// the optimum, so millions of nodes are needed, and each must be cheap.
//
// It gives every student a small weight. A stop's load is the weight of the waiting students that it serves. If the k
// greatest loads do not add up to the weight of all who wait, no k stops are a cover. With equal weights, this
// counting bound is the sum-degree bound of Bläsius, Friedrich, Stangl and Weyand (2022). With the best
// weights it is the bound of the LP.
//
// The search has two layers. A node (node.go) improves its parent's weights by a few subgradient steps (weights.go),
// and chooses how to branch. Below it, an exhaustive search (exhaust.go) keeps those weights. Most children end there
// at once, and one that proves hard becomes a node. Loads are looked up in tables, for 32 stops at a time (kernels.go).
//
// The invariant: weights are whole numbers of at least 1, and loads are exact. So whatever the steps do to the
// weights, no cover is missed, and a weight of 0 is left only when every student is served.
package dense

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"

	"stopcover/internal/solver/effort"
	"stopcover/internal/solver/engine"
	"stopcover/internal/solver/kernel"
	"stopcover/internal/solver/prooflog"
)

// A Search is for one problem, whose stops have at most mostLoad students each.
type Search struct {
	whole  *matrix
	scope  *prooflog.Scope
	clock  engine.Threads
	report *effort.Report
	// mostWeight keeps every load within its lane.
	mostWeight int16
	tuning     tuning

	// isHalted is set when the clock says so, or a thread has found a cover.
	isHalted atomic.Bool
	// nodeCount and spent are for the report.
	nodeCount, spent atomic.Int64
	// rested has the workers that are between two jobs.
	rested  []*worker
	resting sync.Mutex
}

// New takes a scope if proofs are wanted.
func New(ctx context.Context, m *kernel.Matrix, scope *prooflog.Scope, clock engine.Threads) *Search {
	return &Search{
		whole:      newMatrix(m),
		scope:      scope,
		clock:      clock,
		report:     effort.Of(ctx),
		mostWeight: int16(min(mostWeight, mostLoad/mostStudents(m))),
		tuning:     tuned,
	}
}

func mostStudents(m *kernel.Matrix) int {
	most := 1
	for stop := range int32(m.NumStops()) {
		most = max(most, len(m.StudentsOf(stop)))
	}
	return most
}

// Fits looks for a cover of at most size stops.
func (s *Search) Fits(size int) engine.Outcome {
	s.isHalted.Store(false)
	s.rested = nil
	w := s.newWorker(size)
	w.log = newLog(s.scope)
	w.watch.Enter(effort.Counting)
	defer w.watch.Enter(effort.Away)
	result := w.solve(w.newRoot(size), len(s.whole.stops))
	return w.outcome(result)
}

// A worker is one thread's part in a search. Its lists by size have one entry for each number of stops still to open.
type worker struct {
	*Search
	log    *log
	watch  *effort.Watch
	nodes  []node
	levels []level
	// cover is the end of the one that was found, in the component's numbers.
	cover []int32

	// work is in units of about a nanosecond, of which the clock has heard so many. The exhaustive
	// search gives up at the deadline.
	work, reported, deadline int
	histories                []history

	scratch
}

// scratch is memory that no call expects to find as it left it.
type scratch struct {
	marks          []byte
	found, columns []int32
	starts         []int32
	greatest       []uint16
	terms          []term
	service        []uint8
	students       []byte
}

// workPerCall is what a kernel costs before its loop.
const workPerCall = 15

func (s *Search) newWorker(size int) *worker {
	w := &worker{
		Search:    s,
		watch:     s.report.Watch(&s.spent),
		nodes:     make([]node, size+1),
		levels:    make([]level, size+1),
		histories: slices.Repeat([]history{firstHistory}, size+1),
	}
	for size := range w.nodes {
		w.nodes[size].size = size
		w.levels[size].size = size
	}
	return w
}

func (w *worker) outcome(result engine.Answer) engine.Outcome {
	switch result {
	case engine.Yes:
		return engine.Outcome{Answer: result, Cover: slices.Clone(w.cover)}
	case engine.No:
		return engine.Outcome{Answer: result, Proof: w.log.text()}
	}
	return engine.Outcome{Answer: engine.Unknown}
}

// mayProceed tells the clock of the work, now and then.
func (w *worker) mayProceed() bool {
	const workPerReport = 50_000
	if unreported := w.work - w.reported; unreported >= workPerReport {
		w.reported = w.work
		w.watch.Enter(effort.Away)
		if !w.clock.Spend(unreported) {
			w.isHalted.Store(true)
		}
		w.watch.Enter(effort.Counting)
	}
	return !w.isHalted.Load()
}
