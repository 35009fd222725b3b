// Package cores finds the fewest stops by core-guided MaxSAT (OLL: Morgado, Dodaro
// and Marques-Silva, 2014). It learns from its conflicts, which pays on large sparse
// problems.
//
// It assumes that every stop is closed, and finds some that cannot all be: a core.
// That raises the bound by one. From then on it assumes only that at most one of them
// is open, which a totaliser counts. Cores are minimised, new totalisers are
// exhausted, and their assumptions wait until the others can all hold. The first
// cores come from the LP (start.go), and a totaliser follows the map (grouping.go).
//
// The invariant: a cover has as many stops as the bound, plus the assumptions that it
// breaks. So the first solution that breaks none is optimal.
package cores

import (
	"slices"

	"stopcover/internal/base/index"
	"stopcover/internal/base/rng"
	"stopcover/internal/solver/kernel"
	"stopcover/internal/solver/prooflog"
	"stopcover/internal/solver/sat"
)

// These are for the proofs that a core can do without a member, and that a new totaliser is higher still. Where there
// is none, a solution of the whole component would cost more than all the conflicts.
var (
	toMinimise = sat.Limits{Conflicts: 100, QuietDecisions: 50}
	toExhaust  = sat.Limits{Conflicts: 300, QuietDecisions: 50}
)

// A Search takes each stop to cost 1.
type Search struct {
	// Bound is what it has proved so far.
	Bound int

	solver sat.Solver
	m      *kernel.Matrix
	seed   uint64
	log    *log
	halted bool
	// assumptions say that what is charged is false. Those of new cores wait until the others can all hold.
	assumptions []sat.Literal
	waiting     []*totaliser
	relaxed     []sat.Literal
	// stages tells of each assumption that is about a totaliser, by its variable.
	stages map[int32]stage
}

// A stage assumes that a totaliser is below a value.
type stage struct {
	*totaliser
	below int
}

// New takes a scope if a proof is wanted. proceed is told of work, in units of about a nanosecond,
// and may stop the search.
func New(m *kernel.Matrix, scope *prooflog.Scope, seed uint64, proceed func(work int) bool) *Search {
	s := &Search{m: m, seed: seed, stages: map[int32]stage{}, log: newLog(scope)}
	s.solver.Proceed = func(work int) bool {
		s.halted = s.halted || !proceed(work)
		return !s.halted
	}
	if s.log != nil {
		s.solver.Log = s.log
	}
	for range m.NumStops() {
		s.solver.NewVariable()
	}
	for student := range int32(m.NumStudents()) {
		var literals []sat.Literal
		for _, stop := range m.StopsOf(student) {
			literals = append(literals, isOpen(stop))
		}
		s.solver.Add(literals...)
	}
	return s
}

// Proof is that of the bound so far.
func (s *Search) Proof() *prooflog.Text { return s.log.text() }

func isOpen(stop int32) sat.Literal { return sat.Literal(2 * stop) }

// Run returns a smallest cover. It returns nil if it was stopped, or if its bound has reached the size of
// a cover that the caller has. incumbent gives that size, and may be nil.
func (s *Search) Run(incumbent func() int) (cover []int32) {
	random := rng.New(s.seed)
	s.start(&random)
	for !s.halted {
		switch answer, core := s.solver.Solve(s.assumptions, sat.NoLimits); {
		case answer == sat.No && incumbent != nil && s.Bound+1 >= incumbent() && len(core) <= mostToGroup:
			// The last core is the largest, and nothing would be built on a smaller one.
			s.solver.AddDerived(opposites(core)...)
			s.relax(core)
			return nil
		case answer == sat.No:
			s.relax(s.minimise(core))
		case answer == sat.Yes && len(s.waiting)+len(s.relaxed) > 0:
			s.assumeWhatWaits()
		case answer == sat.Yes:
			return slices.DeleteFunc(index.UpTo(s.m.NumStops()), func(stop int32) bool {
				return !s.solver.IsTrue(isOpen(stop))
			})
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
		answer, smaller := s.solver.Solve(slices.Delete(slices.Clone(core), i, i+1), toMinimise)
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
		if st, isStage := s.stages[l.Variable()]; isStage && st.below < st.size {
			s.relaxed = append(s.relaxed, s.assume(st.totaliser, st.below+1))
		}
	}
	s.count(core)
}

// count gives a core its totaliser, and raises the bound.
func (s *Search) count(core []sat.Literal) {
	t := s.totaliserOf(opposites(core))
	for _, l := range core {
		t.stops = append(t.stops, s.stopsUnder(l)...)
	}
	slices.Sort(t.stops)
	t.stops = slices.Compact(t.stops)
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
	s.stages[l.Variable()] = stage{t, below}
	return l
}

func (s *Search) assumeWhatWaits() {
	s.assumptions = append(s.assumptions, s.relaxed...)
	for _, t := range s.waiting {
		for value := 2; value <= t.size; value++ {
			l := s.assume(t, value)
			if answer, _ := s.solver.Solve([]sat.Literal{l}, toExhaust); answer != sat.No {
				s.assumptions = append(s.assumptions, l)
				break
			}
			s.solver.AddDerived(l.Not())
			s.pay(t, value)
		}
	}
	s.waiting, s.relaxed = nil, nil
}
