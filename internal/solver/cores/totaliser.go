package cores

import (
	"stopcover/internal/solver/prooflog"
	"stopcover/internal/solver/sat"
)

// A totaliser counts the true ones among some literals, as the sum of its two
// halves (Bailleux and Boufkhad, 2003). Its outputs are made only when they are needed.
type totaliser struct {
	left, right *totaliser
	size        int
	// reaches[k] is true if the count is over k. It has only as many as have been needed.
	reaches []sat.Literal
	// name is the proof's number for the first of those.
	name int32
	// stops are those that the totaliser of a whole core depends on.
	stops []int32
}

func (s *Search) sumOf(left, right *totaliser) *totaliser {
	t := &totaliser{left: left, right: right, size: left.size + right.size}
	s.log.define(t)
	return t
}

// atLeast returns the literal that is true if the count reaches a value, or else the size.
func (s *Search) atLeast(t *totaliser, value int) sat.Literal {
	for value = min(value, t.size); len(t.reaches) < value; {
		next := len(t.reaches) + 1
		s.atLeast(t.left, next)
		s.atLeast(t.right, next)
		reached := s.solver.NewVariable()
		s.log.name(t, next)
		t.reaches = append(t.reaches, reached)
		for onLeft := max(0, next-t.right.size); onLeft <= min(next, t.left.size); onLeft++ {
			literals := []sat.Literal{reached}
			if onLeft > 0 {
				literals = append(literals, t.left.reaches[onLeft-1].Not())
			}
			if onLeft < next {
				literals = append(literals, t.right.reaches[next-onLeft-1].Not())
			}
			s.solver.Add(literals...)
		}
	}
	return t.reaches[value-1]
}

// A log writes the search's steps in a proof's numbers. Every method of a nil one does nothing.
type log struct {
	*prooflog.Learning
	// names is by variable.
	names              []int32
	positive, negative []int32
}

func newLog(scope *prooflog.Scope) *log {
	if scope == nil {
		return nil
	}
	learning := scope.Lines().Learning()
	return &log{Learning: learning, names: learning.Names()}
}

func (l *log) nameOf(literal sat.Literal) int32 {
	if l == nil {
		return 0
	}
	return l.names[literal.Variable()]
}

func (l *log) define(t *totaliser) {
	if l != nil {
		t.name = l.Totaliser(t.left.name, t.right.name, t.size)
	}
}

// name takes what the newest variable stands for.
func (l *log) name(t *totaliser, value int) {
	if l != nil {
		l.names = append(l.names, t.name+int32(value-1))
	}
}

func (l *log) pay(t *totaliser, value int) {
	if l != nil {
		l.Pay(t.name + int32(value-1))
	}
}

func (l *log) text() *prooflog.Text {
	if l == nil {
		return nil
	}
	return l.Ended()
}

// Learn implements [sat.Log].
func (l *log) Learn(literals []sat.Literal) {
	l.positive, l.negative = l.positive[:0], l.negative[:0]
	for _, literal := range literals {
		if literal.IsNegative() {
			l.negative = append(l.negative, l.nameOf(literal))
		} else {
			l.positive = append(l.positive, l.nameOf(literal))
		}
	}
	l.Clause(l.positive, l.negative)
}
