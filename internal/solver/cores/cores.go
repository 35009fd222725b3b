// Package cores finds the fewest stops by core-guided MaxSAT (OLL: Morgado, Dodaro
// and Marques-Silva, 2014). It learns from its conflicts, which pays on large sparse
// problems.
//
// It assumes that every stop is closed, and finds some that cannot all be: a core.
// That raises the bound by one. From then on it assumes only that at most one of them
// is open, which a totaliser counts. Cores are minimised, new totalisers are
// exhausted, and their assumptions wait until the others can all hold.
//
// The invariant: a cover has as many stops as the bound, plus the assumptions that it
// breaks. So the first solution that breaks none is optimal.
package cores

import (
	"math"
	"slices"

	"stopcover/internal/solver/kernel"
	"stopcover/internal/solver/prooflog"
	"stopcover/internal/solver/sat"
)

// Conflicts are allowed for the proof that a core can do without a member, and that a new totaliser is higher still.
const conflictsToMinimise, conflictsToExhaust = 100, 300

// A Search takes each stop to cost 1.
type Search struct {
	// Bound is what it has proved so far.
	Bound int

	solver sat.Solver
	stops  int32
	log    *log
	halted bool
	// assumptions say that what is charged is false. Those of new cores wait until the others can all hold.
	assumptions []sat.Literal
	waiting     []*totaliser
	relaxed     []sat.Literal
	// stages tells of each assumption that is about a totaliser.
	stages map[sat.Literal]stage
}

// A stage assumes that a totaliser is below a value.
type stage struct {
	*totaliser
	below int
}

// New takes a scope if a proof is wanted. proceed is told of work, in units of about a nanosecond,
// and may stop the search.
func New(m *kernel.Matrix, scope *prooflog.Scope, proceed func(work int) bool) *Search {
	s := &Search{stops: int32(m.NumStops()), stages: map[sat.Literal]stage{}, log: newLog(scope)}
	s.solver.Proceed = func(work int) bool {
		s.halted = s.halted || !proceed(work)
		return !s.halted
	}
	if s.log != nil {
		s.solver.Log = s.log
	}
	for range s.stops {
		s.assumptions = append(s.assumptions, s.solver.NewVariable().Not())
	}
	for student := range int32(m.NumStudents()) {
		var literals []sat.Literal
		for _, stop := range m.StopsOf(student) {
			literals = append(literals, sat.Literal(2*stop))
		}
		s.solver.Add(literals...)
	}
	return s
}

// Proof is that of the bound so far.
func (s *Search) Proof() *prooflog.Text { return s.log.text() }

// Run returns a smallest cover, or nil if it was stopped.
func (s *Search) Run() (cover []int32) {
	for !s.halted {
		switch answer, core := s.solver.Solve(s.assumptions, math.MaxInt); {
		case answer == sat.No:
			s.relax(s.minimise(core))
		case answer == sat.Yes && len(s.waiting)+len(s.relaxed) > 0:
			s.assumeWhatWaits()
		case answer == sat.Yes:
			for stop := range s.stops {
				if s.solver.IsTrue(sat.Literal(2 * stop)) {
					cover = append(cover, stop)
				}
			}
			return cover
		}
	}
	return nil
}

func opposites(literals []sat.Literal) (others []sat.Literal) {
	for _, l := range literals {
		others = append(others, l.Not())
	}
	return others
}

// minimise tries a core without each member in turn. Each core becomes a clause at once, while what
// it follows from is still known.
func (s *Search) minimise(core []sat.Literal) []sat.Literal {
	s.solver.AddDerived(opposites(core)...)
	for i := 0; i < len(core) && len(core) > 1 && !s.halted; {
		answer, smaller := s.solver.Solve(slices.Delete(slices.Clone(core), i, i+1), conflictsToMinimise)
		if answer != sat.No {
			i++
			continue
		}
		core = slices.DeleteFunc(core, func(l sat.Literal) bool { return !slices.Contains(smaller, l) })
		s.solver.AddDerived(opposites(core)...)
	}
	return core
}

func (s *Search) relax(core []sat.Literal) {
	s.assumptions = slices.DeleteFunc(s.assumptions, func(l sat.Literal) bool { return slices.Contains(core, l) })
	for _, l := range core {
		if st, isStage := s.stages[l]; isStage && st.below < st.size {
			s.relaxed = append(s.relaxed, s.assume(st.totaliser, st.below+1))
		}
	}
	t := s.totaliserOf(opposites(core))
	s.pay(t, 1)
	if t.size > 1 {
		s.waiting = append(s.waiting, t)
	}
}

// pay takes a value that a totaliser is known to reach.
func (s *Search) pay(t *totaliser, value int) {
	s.log.pay(t, value)
	s.Bound++
}

func (s *Search) assume(t *totaliser, below int) sat.Literal {
	l := s.atLeast(t, below).Not()
	s.stages[l] = stage{t, below}
	return l
}

func (s *Search) assumeWhatWaits() {
	s.assumptions = append(s.assumptions, s.relaxed...)
	for _, t := range s.waiting {
		for value := 2; value <= t.size; value++ {
			l := s.assume(t, value)
			if answer, _ := s.solver.Solve([]sat.Literal{l}, conflictsToExhaust); answer != sat.No {
				s.assumptions = append(s.assumptions, l)
				break
			}
			s.solver.AddDerived(l.Not())
			s.pay(t, value)
		}
	}
	s.waiting, s.relaxed = nil, nil
}
