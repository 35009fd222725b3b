package sat

import (
	"cmp"
	"math"
	"slices"
)

// An Answer says whether the assumptions can all be true.
type Answer int

// The answers.
const (
	Unknown Answer = iota
	Yes
	No
)

const (
	conflictsPerRestart   = 100
	conflictsPerReduction = 3000
	// A clause with so little glue is kept for good.
	mostGlueToKeep = 3
	// Proceed hears of work in pieces of this size.
	workPerReport = 100_000
	// assuming is the one level of all the assumptions.
	assuming = 1
)

// Limits say when a solve gives up.
type Limits struct {
	Conflicts int
	// QuietDecisions is the most in a row without a conflict. After many, the answer is probably Yes.
	QuietDecisions int
}

// NoLimits lets a solve run until it has an answer, or Proceed ends it.
var NoLimits = Limits{Conflicts: math.MaxInt, QuietDecisions: math.MaxInt}

// Solve returns a core with No: some of the assumptions, which cannot all be true.
func (s *Solver) Solve(assumptions []Literal, limits Limits) (answer Answer, core []Literal) {
	s.backtrack(0)
	left := limits
	for sinceRestart := 0; left.Conflicts >= 0 && left.QuietDecisions >= 0 && s.mayProceed(); {
		conflict := s.propagate()
		switch {
		case conflict != nil && s.level() <= assuming:
			return No, s.analyseFinal(conflict.literals)
		case conflict != nil:
			s.learnFrom(conflict)
			left.Conflicts--
			left.QuietDecisions = limits.QuietDecisions
			sinceRestart++
		case s.level() == 0:
			core = s.assume(assumptions)
			if core != nil {
				return No, core
			}
		case sinceRestart > conflictsPerRestart:
			sinceRestart = 0
			s.backtrack(assuming)
			s.reduceLearnt()
		case s.decide():
			left.QuietDecisions--
		default:
			return Yes, nil
		}
	}
	return Unknown, nil
}

func (s *Solver) mayProceed() bool {
	work := s.work
	if work < workPerReport {
		return true
	}
	s.work = 0
	return s.Proceed(work)
}

// assume returns a core if propagation alone finds one.
func (s *Solver) assume(assumptions []Literal) []Literal {
	s.starts = append(s.starts, int32(len(s.trail)))
	for _, l := range assumptions {
		if s.values[l] < 0 {
			return append(s.analyseFinal([]Literal{l}), l)
		}
		if s.values[l] == 0 {
			s.assign(l, nil)
		}
		if conflict := s.propagate(); conflict != nil {
			return s.analyseFinal(conflict.literals)
		}
	}
	return nil
}

func (s *Solver) decide() bool {
	const workPerPop = 60
	for len(s.vsids.heap) > 0 {
		s.work += workPerPop
		if l := s.variables[s.vsids.pop()].phase; s.values[l] == 0 {
			s.starts = append(s.starts, int32(len(s.trail)))
			s.assign(l, nil)
			return true
		}
	}
	return false
}

// analyseFinal returns the assumptions that have made some literals false.
func (s *Solver) analyseFinal(literals []Literal) (core []Literal) {
	mark := func(literals []Literal) {
		for _, l := range literals {
			v := &s.variables[l.Variable()]
			v.seen = v.level > 0
		}
	}
	mark(literals)
	for _, l := range slices.Backward(s.trail[s.starts[0]:]) {
		v := &s.variables[l.Variable()]
		if v.seen && v.reason == nil {
			core = append(core, l)
		} else if v.seen {
			mark(v.reason.literals)
		}
		v.seen = false
	}
	return core
}

// analyse returns the clause at the first unique implication point, which comes first in it. The others stay seen.
func (s *Solver) analyse(conflict *clause) []Literal {
	const workPerLiteral = 15
	learnt := append(s.scratch[:0], 0)
	open := 0
	at := len(s.trail)
	for pivot := Literal(-1); pivot < 0 || open > 0; {
		s.work += workPerLiteral * len(conflict.literals)
		for _, l := range conflict.literals {
			v := &s.variables[l.Variable()]
			if l == pivot || v.seen || v.level == 0 {
				continue
			}
			v.seen = true
			s.vsids.bump(l.Variable())
			if v.level == s.level() {
				open++
			} else {
				learnt = append(learnt, l)
			}
		}
		for at--; !s.variables[s.trail[at].Variable()].seen; {
			at--
		}
		pivot = s.trail[at]
		s.variables[pivot.Variable()].seen = false
		conflict = s.variables[pivot.Variable()].reason
		learnt[0] = pivot.Not()
		open--
	}
	s.scratch = learnt
	return learnt
}

// isImplied reports whether the other literals of the new clause make one false.
func (s *Solver) isImplied(l Literal) bool {
	reason := s.variables[l.Variable()].reason
	return reason != nil && !slices.ContainsFunc(reason.literals, func(other Literal) bool {
		v := s.variables[other.Variable()]
		return !v.seen && v.level > 0
	})
}

func (s *Solver) learnFrom(conflict *clause) {
	all := s.analyse(conflict)
	literals := slices.Concat(all[:1], slices.DeleteFunc(slices.Clone(all[1:]), s.isImplied))
	for _, l := range all {
		s.variables[l.Variable()].seen = false
	}
	s.conflicts++
	s.vsids.decay()
	s.record(literals)
	if len(literals) == 1 {
		s.backtrack(0)
		s.assign(literals[0], nil)
		return
	}
	levelOf := func(l Literal) int32 { return s.variables[l.Variable()].level }
	slices.SortFunc(literals[1:], func(a, b Literal) int { return cmp.Compare(levelOf(b), levelOf(a)) })
	c := &clause{literals: literals, number: s.learntSoFar}
	for k := 1; k < len(literals); k++ {
		if levelOf(literals[k]) != levelOf(literals[k-1]) {
			c.glue++
		}
	}
	s.backtrack(levelOf(literals[1]))
	s.attach(c)
	s.learnt = append(s.learnt, c)
	s.assign(literals[0], c)
}

// reduceLearnt forgets, now and then, the worse half of what was learnt.
func (s *Solver) reduceLearnt() {
	if s.conflicts < s.nextReduction {
		return
	}
	s.nextReduction = s.conflicts + conflictsPerReduction
	slices.SortStableFunc(s.learnt, func(a, b *clause) int { return cmp.Compare(a.glue, b.glue) })
	for _, c := range s.learnt[len(s.learnt)/2:] {
		c.forgotten = c.glue > mostGlueToKeep && s.variables[c.literals[0].Variable()].reason != c
		if c.forgotten && s.Log != nil {
			s.Log.Forget(c.number)
		}
	}
	s.learnt = slices.DeleteFunc(s.learnt, func(c *clause) bool { return c.forgotten })
}
