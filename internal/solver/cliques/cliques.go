// Package cliques solves problems in which every student has two stops: vertex cover. Stops that
// share a student are neighbours, and no two neighbours can both be closed. The search closes as many as it can.
//
// Its bound packs cliques and then reasons about them by unit propagation, after Li, Jiang and
// Manyà (2017). On a few hundred stops that is far cheaper than an LP with cuts, and about as strong.
//
// The invariant: a clique has at most one closed stop, and a set of cliques that propagation
// refutes has one fewer than it has cliques. So a node is pruned only if it cannot close enough.
package cliques

import (
	"cmp"
	"slices"

	"stopcover/internal/solver/engine"
	"stopcover/internal/solver/kernel"
	"stopcover/internal/solver/prooflog"
)

// workPerStop is that of a node, in units of about a nanosecond.
const workPerStop = 150

// Suits reports whether the search can take a problem.
func Suits(m *kernel.Matrix) bool {
	if m.Costs != nil || m.NumStops() > mostStops {
		return false
	}
	for student := range int32(m.NumStudents()) {
		if len(m.StopsOf(student)) != 2 {
			return false
		}
	}
	return true
}

type search struct {
	neighbours [mostStops]set
	degree     [mostStops]uint8
	packing    packing
	// closed is filled on the way back from a success.
	closed  set
	log     *log
	proceed func(work int) bool
	halted  bool
}

// Fits looks for a cover of at most size stops. It takes a scope if a proof is wanted. proceed may stop it.
func Fits(m *kernel.Matrix, size int, scope *prooflog.Scope, proceed func(work int) bool) (o engine.Outcome) {
	s := &search{log: newLog(m, scope), proceed: proceed}
	s.packing.neighbours = &s.neighbours
	var stops set
	for student := range int32(m.NumStudents()) {
		a := m.StopsOf(student)[0]
		b := m.StopsOf(student)[1]
		s.neighbours[a] = s.neighbours[a].or(only[b])
		s.neighbours[b] = s.neighbours[b].or(only[a])
		stops = stops.or(only[a]).or(only[b])
	}
	switch found := s.closesMore(stops, stops.size()-size-1); {
	case found:
		o.Answer = engine.Yes
		for stop := range stops.without(s.closed).all() {
			o.Cover = append(o.Cover, int32(stop))
		}
	case !s.halted:
		o.Answer = engine.No
		o.Proof = s.log.text()
	}
	return o
}

// closesMore reports whether more than most of the free stops can be closed.
func (s *search) closesMore(free set, most int) bool {
	s.halted = s.halted || !s.proceed(workPerStop*free.size())
	if s.halted {
		return false
	}
	free, closed := s.reduce(free)
	most -= closed.size()
	found := most < 0 || s.branch(free, most)
	if found {
		s.closed = s.closed.or(closed)
	}
	return found
}

// reduce closes each stop with no neighbour, with one, or with two that are neighbours too. It
// leaves the degrees of the rest.
func (s *search) reduce(free set) (left, closed set) {
	for changed := true; changed; {
		changed = false
		for stop := range free.all() {
			near := s.neighbours[stop].and(free)
			degree := near.size()
			s.degree[stop] = uint8(degree)
			if degree > 2 || !free.meets(only[stop]) || degree == 2 && !s.neighbours[near.first()].meets(near) {
				continue
			}
			s.log.dominate(near, stop)
			free = free.without(near).without(only[stop])
			closed = closed.or(only[stop])
			changed = changed || degree > 0
		}
	}
	return free, closed
}

// branch tries each stop that the packing has no room for, since one of those must close.
func (s *search) branch(free set, most int) bool {
	var room [mostStops]uint8
	order := slices.AppendSeq(room[:0], free.all())
	slices.SortFunc(order, func(a, b uint8) int {
		return cmp.Or(int(s.degree[a])-int(s.degree[b]), int(a)-int(b))
	})
	outside := s.packing.fill(free, order, most)
	s.log.ruleOut(&s.packing, outside)
	free = s.packing.stops
	for _, stop := range outside {
		s.log.open(s.neighbours[stop].and(free), stop)
		if s.closesMore(free.without(s.neighbours[stop]), most-1) {
			s.closed = s.closed.or(only[stop])
			return true
		}
		free = free.or(only[stop])
	}
	return false
}
