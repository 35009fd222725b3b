package dense

import (
	"slices"
	"sync"
	"sync/atomic"

	"stopcover/internal/solver/effort"
	"stopcover/internal/solver/engine"
)

// A fork is a node whose children any thread may take, in order. The node does not change meanwhile.
type fork struct {
	*node
	// taken counts the children that some thread has begun.
	taken    atomic.Int32
	outcomes []engine.Outcome
	helpers  sync.WaitGroup
}

// share is solveChildren with the help of any threads that fall idle.
func (w *worker) share(n *node) engine.Answer {
	f := &fork{node: n, outcomes: make([]engine.Outcome, len(n.children))}
	outer := w.log
	if w.workOn(f) {
		w.watch.Enter(effort.Away)
		w.clock.Idle(f.helpers.Wait)
		w.watch.Enter(effort.Counting)
	}
	w.log = outer
	result := engine.No
	for _, outcome := range f.outcomes {
		switch outcome.Answer {
		case engine.Yes:
			w.cover = outcome.Cover
			return engine.Yes
		case engine.No:
			w.log.add(outcome.Proof)
		default:
			result = engine.Unknown
		}
	}
	return result
}

// workOn takes children until none is left. It reports whether it has called in a helper.
func (w *worker) workOn(f *fork) (isHelped bool) {
	l := &w.levels[f.size]
	l.copyFrom(&f.level)
	start := w.work
	solved := 0
	for !w.isHalted.Load() {
		place := int(f.taken.Add(1)) - 1
		if place >= len(f.children) {
			break
		}
		if place+1 < len(f.children) && w.callHelper(f) {
			isHelped = true
		}
		for _, lane := range f.children[:place] {
			l.loads[lane] = 0
		}
		w.log = newLog(w.scope)
		w.setDeadline(f.node)
		lane := f.children[place]
		f.outcomes[place] = w.outcome(w.solveChild(f.node, l, lane, w.openAny(f.node, l, lane)))
		if f.outcomes[place].Answer == engine.Yes {
			w.isHalted.Store(true)
		}
		solved++
	}
	if solved > 0 {
		w.noteChildren(f.size, solved, start)
	}
	return isHelped
}

func (w *worker) callHelper(f *fork) bool {
	size := len(w.nodes) - 1
	histories := slices.Clone(w.histories)
	f.helpers.Add(1)
	isStarted := w.clock.TryStart(func() {
		defer f.helpers.Done()
		helper := w.wake(size)
		helper.histories = histories
		helper.watch.Enter(effort.Counting)
		helper.workOn(f)
		helper.watch.Enter(effort.Away)
		w.rest(helper)
	})
	if !isStarted {
		f.helpers.Done()
	}
	return isStarted
}

// wake saves a new worker's memory, if it can.
func (s *Search) wake(size int) *worker {
	s.resting.Lock()
	defer s.resting.Unlock()
	if len(s.rested) == 0 {
		return s.newWorker(size)
	}
	last := len(s.rested) - 1
	w := s.rested[last]
	s.rested = s.rested[:last]
	return w
}

func (s *Search) rest(w *worker) {
	s.resting.Lock()
	defer s.resting.Unlock()
	s.rested = append(s.rested, w)
}
