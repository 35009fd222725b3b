// Package sat decides clauses under assumptions, by conflict-driven clause learning
// (CDCL), as in MiniSat (Eén and Sörensson, 2003). It has two watched literals, learns
// at the first unique implication point (1UIP), decides by VSIDS with phase saving, and
// keeps the learnt clauses of low glue, or LBD (Audemard and Simon, 2009). All the
// assumptions share one decision level, so a restart does not repeat them.
//
// The invariant: each learnt clause follows by reverse unit propagation (RUP) from those
// that are not forgotten, which is how package proof checks it.
package sat

import "slices"

// A Literal is twice a variable's number, and 1 more if it says that the variable is false.
type Literal int32

// Not returns the opposite.
func (l Literal) Not() Literal { return l ^ 1 }

// Variable counts from 0.
func (l Literal) Variable() int32 { return int32(l >> 1) }

// IsNegative reports whether it says that its variable is false.
func (l Literal) IsNegative() bool { return l&1 == 1 }

// A clause watches its first two literals.
type clause struct {
	literals []Literal
	// number counts the learnt clauses from 1. glue is the number of decision levels
	// among its literals when it was learnt, less one.
	number, glue int32
	forgotten    bool
}

// A watch need not look at its clause while blocker is true.
type watch struct {
	clause  *clause
	blocker Literal
}

type variable struct {
	reason *clause
	level  int32
	// phase is the saved phase: the literal that was true when it last had a value.
	phase Literal
	seen  bool
}

// A Log is told of each clause that is learnt. Each follows by unit propagation from those that are not forgotten.
type Log interface {
	Learn(literals []Literal)
	// Forget takes the count, from 1, of a call of Learn.
	Forget(number int32)
}

// A Solver starts without variables.
type Solver struct {
	// Proceed is told of work, in units of about a nanosecond. False ends a solve as Unknown.
	Proceed func(work int) bool
	// Log may be nil.
	Log Log

	variables []variable
	// values and watches are by literal. A value is 1 for true and -1 for false.
	values  []int8
	watches [][]watch
	// trail has the true literals, of which so many have been propagated, and starts where each level begins.
	trail      []Literal
	propagated int
	starts     []int32
	vsids      vsids

	learnt                         []*clause
	learntSoFar                    int32
	conflicts, nextReduction, work int
	scratch                        []Literal
}

// NewVariable returns its positive literal. It is false until it must be true.
func (s *Solver) NewVariable() Literal {
	positive := Literal(len(s.values))
	s.variables = append(s.variables, variable{phase: positive.Not()})
	s.values = append(s.values, 0, 0)
	s.watches = append(s.watches, nil, nil)
	s.vsids.grow()
	return positive
}

// IsTrue reads the solution that the last solve found.
func (s *Solver) IsTrue(l Literal) bool { return s.values[l] > 0 }

// Add takes a clause that leaves the clauses satisfiable.
func (s *Solver) Add(literals ...Literal) {
	s.backtrack(0)
	if slices.ContainsFunc(literals, s.IsTrue) {
		return
	}
	literals = slices.DeleteFunc(slices.Clone(literals), func(l Literal) bool { return s.values[l] < 0 })
	if len(literals) > 1 {
		s.attach(&clause{literals: literals})
		return
	}
	s.assign(literals[0], nil)
	s.propagate()
}

// AddDerived is [Solver.Add] for a clause that follows by unit propagation. It goes to the log.
func (s *Solver) AddDerived(literals ...Literal) {
	s.record(literals)
	s.Add(literals...)
}

func (s *Solver) record(literals []Literal) {
	s.learntSoFar++
	if s.Log != nil {
		s.Log.Learn(literals)
	}
}

func (s *Solver) attach(c *clause) {
	first, second := c.literals[0], c.literals[1]
	s.watches[first] = append(s.watches[first], watch{c, second})
	s.watches[second] = append(s.watches[second], watch{c, first})
}

func (s *Solver) level() int32 { return int32(len(s.starts)) }

func (s *Solver) assign(l Literal, reason *clause) {
	s.values[l] = 1
	s.values[l.Not()] = -1
	s.variables[l.Variable()] = variable{reason: reason, level: s.level(), phase: l}
	s.trail = append(s.trail, l)
}

func (s *Solver) backtrack(level int32) {
	if s.level() <= level {
		return
	}
	for _, l := range s.trail[s.starts[level]:] {
		s.values[l] = 0
		s.values[l.Not()] = 0
		s.vsids.insert(l.Variable())
	}
	s.trail = s.trail[:s.starts[level]]
	s.propagated = len(s.trail)
	s.starts = s.starts[:level]
}

// propagate returns a clause that has become false, or nil.
func (s *Solver) propagate() *clause {
	const workPerLiteral, workPerWatch = 30, 5
	for s.propagated < len(s.trail) {
		lost := s.trail[s.propagated].Not()
		s.propagated++
		s.work += workPerLiteral + workPerWatch*len(s.watches[lost])
		if conflict := s.visit(lost); conflict != nil {
			return conflict
		}
	}
	return nil
}

// visit looks at the clauses that watch a literal which has become false.
func (s *Solver) visit(lost Literal) *clause {
	watches := s.watches[lost]
	values := s.values
	kept := 0
clauses:
	for i, w := range watches {
		if values[w.blocker] <= 0 {
			if w.clause.forgotten {
				continue
			}
			literals := w.clause.literals
			other := literals[0] ^ literals[1] ^ lost
			literals[0], literals[1], w.blocker = other, lost, other
			for k := 2; k < len(literals) && values[other] <= 0; k++ {
				if next := literals[k]; values[next] >= 0 {
					literals[1], literals[k] = next, lost
					s.watches[next] = append(s.watches[next], w)
					continue clauses
				}
			}
			if values[other] < 0 {
				s.watches[lost] = append(watches[:kept], watches[i:]...)
				return w.clause
			}
			if values[other] == 0 {
				s.assign(other, w.clause)
			}
		}
		watches[kept] = w
		kept++
	}
	s.watches[lost] = watches[:kept]
	return nil
}
