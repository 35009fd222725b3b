package proof

import "slices"

// A literal is twice a variable's number, and 1 more if it says that the variable is false.
type literal int32

func (l literal) not() literal { return l ^ 1 }

// A clause watches its first two literals. One that is forgotten has none.
type clause struct{ literals []literal }

// clauses do unit propagation.
type clauses struct {
	*checker
	// isTrue and watchers are by literal.
	isTrue   []bool
	watchers [][]*clause
	// trail has the literals that are true, of which so many have been propagated.
	trail      []literal
	propagated int
	// isContradictory is set once no cover is left, after which everything follows.
	isContradictory bool
}

const bytesPerVariable, bytesPerLiteral, bytesPerClause = 64, 4, 64

func (s *clauses) grow(variables int) {
	s.allocate(bytesPerVariable * variables)
	s.isTrue = append(s.isTrue, make([]bool, 2*variables)...)
	s.watchers = append(s.watchers, make([][]*clause, 2*variables)...)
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
		s.watchers[l] = append(s.watchers[l], c)
	}
	return c
}

func (s *clauses) remove(c *clause) {
	s.allocate(-bytesPerLiteral * len(c.literals))
	c.literals = nil
}

// follows reports whether unit propagation finds a contradiction once all the literals are false.
func (s *clauses) follows(literals []literal) bool {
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
			s.watchers[next] = append(s.watchers[next], c)
			return true
		}
	}
	return false
}
