package proof

import "slices"

// A literal is twice a variable's number, and 1 more if it says that the variable is false.
type literal int32

func (l literal) not() literal { return l ^ 1 }

// A clause watches its first two literals. One that is forgotten has none.
type clause struct{ literals []literal }

// clauses do unit propagation. The students are clauses too, but are read from the checker when one
// of their stops becomes false.
type clauses struct {
	*checker
	// isTrue, watchers and isWatched are by literal. watched lists those that have had a watcher.
	isTrue    []bool
	watchers  [][]*clause
	isWatched []bool
	watched   []literal
	// held and forgotten count the clauses in watchers.
	held, forgotten int
	// hasUnits is set once the students with fewer than two stops have been taken in.
	hasUnits bool
	// trail has the literals that are true, of which so many have been propagated.
	trail      []literal
	propagated int
	// isContradictory is set once no cover is left, after which everything follows.
	isContradictory bool
}

const bytesPerVariable, bytesPerLiteral, bytesPerClause = 64, 4, 64

func (s *clauses) grow(variables int) {
	s.isTrue = append(s.isTrue, make([]bool, 2*variables)...)
	s.watchers = append(s.watchers, make([][]*clause, 2*variables)...)
	s.isWatched = append(s.isWatched, make([]bool, 2*variables)...)
}

// shrinkTo drops every clause and every value, and keeps so many variables.
func (s *clauses) shrinkTo(variables int) {
	for _, l := range s.trail {
		s.isTrue[l] = false
	}
	for _, l := range s.watched {
		s.watchers[l] = nil
		s.isWatched[l] = false
	}
	*s = clauses{
		checker:   s.checker,
		isTrue:    s.isTrue[:2*variables],
		watchers:  s.watchers[:2*variables],
		isWatched: s.isWatched[:2*variables],
		watched:   s.watched[:0],
		trail:     s.trail[:0],
	}
}

func (s *clauses) watch(l literal, c *clause) {
	s.watchers[l] = append(s.watchers[l], c)
	if !s.isWatched[l] {
		s.isWatched[l] = true
		s.watched = append(s.watched, l)
	}
}

func (s *clauses) isFalse(l literal) bool { return s.isTrue[l.not()] }

// assume reports whether that is possible.
func (s *clauses) assume(l literal) bool {
	if !s.isTrue[l] && !s.isFalse(l) {
		s.isTrue[l] = true
		s.trail = append(s.trail, l)
	}
	return s.isTrue[l]
}

// add takes over the literals. What it makes true stays so, even if it is forgotten.
func (s *clauses) add(literals []literal) *clause {
	slices.Sort(literals)
	c := &clause{slices.DeleteFunc(slices.Compact(literals), s.isFalse)}
	s.allocate(bytesPerClause + bytesPerLiteral*len(c.literals))
	if len(c.literals) < 2 {
		s.isContradictory = s.isContradictory || len(c.literals) == 0 || !s.assume(c.literals[0]) || !s.propagate()
		return c
	}
	for _, l := range c.literals[:2] {
		s.watch(l, c)
	}
	s.held++
	return c
}

func (s *clauses) remove(c *clause) {
	s.takeUnits() // what they make true through this clause stays known
	s.allocate(-bytesPerClause - bytesPerLiteral*len(c.literals))
	if len(c.literals) >= 2 {
		s.held--
		s.forgotten++
	}
	c.literals = nil
	// Propagation drops the forgotten clauses that it meets, but it may never meet them.
	if s.forgotten > s.held+len(s.watched) {
		s.forgotten = 0
		for _, l := range s.watched {
			kept := slices.DeleteFunc(s.watchers[l], func(c *clause) bool { return c.literals == nil })
			s.watchers[l] = slices.Clone(kept)
		}
	}
}

// takeUnits looks at every student, so it is put off until something depends on it.
func (s *clauses) takeUnits() {
	if s.hasUnits {
		return
	}
	s.hasUnits = true
	for student := range s.liveStudents() {
		s.isContradictory = s.isContradictory || !s.serve(student)
	}
	s.isContradictory = s.isContradictory || !s.propagate()
}

// serve opens a student's stop if it is the last that is not false. It returns false if there is none.
func (s *clauses) serve(student *row) bool {
	var last literal
	for stop := range s.stopsOf(student) {
		l := literal(2 * (stop + 1))
		if s.isFalse(l) {
			continue
		}
		if last != 0 || s.isTrue[l] {
			return true
		}
		last = l
	}
	return last != 0 && s.assume(last)
}

// isRUP reports whether a clause follows by reverse unit propagation (Goldberg and Novikov, 2003):
// with all its literals false, propagation finds a contradiction.
func (s *clauses) isRUP(literals []literal) bool {
	if s.refutesOpposite(literals) {
		return true
	}
	s.takeUnits()
	return s.refutesOpposite(literals)
}

func (s *clauses) refutesOpposite(literals []literal) bool {
	if s.isContradictory {
		return true
	}
	before := len(s.trail)
	isPossible := !slices.ContainsFunc(literals, func(l literal) bool { return !s.assume(l.not()) }) && s.propagate()
	for _, l := range s.trail[before:] {
		s.isTrue[l] = false
	}
	s.trail, s.propagated = s.trail[:before], before
	return !isPossible
}

// propagate returns false at a contradiction.
func (s *clauses) propagate() bool {
	isPossible, work := true, 0
	for ; isPossible && s.propagated < len(s.trail); s.propagated++ {
		lost := s.trail[s.propagated].not()
		work += len(s.watchers[lost])
		s.watchers[lost] = slices.DeleteFunc(s.watchers[lost], func(c *clause) bool {
			if c.literals == nil || isPossible && s.watchesAnother(c, lost) {
				return true
			}
			isPossible = isPossible && s.assume(c.literals[0])
			return false
		})
		if stop := int(lost)/2 - 1; lost%2 == 0 && stop < len(s.stops) {
			work += len(s.stops[stop].students)
			for student := range s.studentsOf(int32(stop)) {
				isPossible = isPossible && s.serve(student)
			}
		}
	}
	s.spend(work)
	return isPossible
}

// watchesAnother replaces a watched literal that is false, if it needs to and can. The other one then comes first.
func (s *clauses) watchesAnother(c *clause, lost literal) bool {
	literals := c.literals
	if literals[0] == lost {
		literals[0], literals[1] = literals[1], lost
	}
	for k := 2; k < len(literals) && !s.isTrue[literals[0]]; k++ {
		if next := literals[k]; !s.isFalse(next) {
			literals[1], literals[k] = next, lost
			s.watch(next, c)
			return true
		}
	}
	return false
}
