package bound

import (
	"cmp"
	"slices"
	"sync"

	"stopcover/internal/base/index"
	"stopcover/internal/solver/kernel"
	"stopcover/internal/solver/prooflog"
)

// A pool shares cuts among all the nodes and threads of a tree. A node's cut holds only below
// that node, so each has a twin: the same sum, of the root's rows, which holds everywhere.
type pool struct {
	students rows
	scope    *prooflog.Scope

	mutex sync.Mutex
	// latest has the newest twins, as rows too. Both only grow, until they are replaced.
	latest []*twin
	rows   rows
}

type twin struct {
	blocks []block
	demand int32
	origin *prooflog.Cut
}

// A lineage ties a relaxation to the root of its tree. It is empty until that has cuts.
type lineage struct {
	pool *pool
	// isPart is false only at the root.
	isPart bool
	// stops and students have the root's numbers. given is 1 for each of its stops that may be open elsewhere.
	stops, students []int32
	given           []float32
	// twins has an entry for each cut, which is nil if the sum was too large.
	twins []*twin
}

const (
	// A larger component needs new cuts in every round, and the pool would hold them back.
	mostStopsForPool = 1500
	// Older cuts seldom fit where the search has got to.
	mostPooled = 10_000
	// A round takes so many cuts from the pool, if Usage breaks them by so much.
	mostFromPool, leastPoolViolation = 300, 0.05
	// With so many, it looks for no new ones.
	enoughFromPool = 100
)

func (r *Relaxation) startPool() {
	own := rows{slices.Clone(r.list), slices.Clone(r.blocks)}
	r.lineage = lineage{
		pool:     &pool{students: own, scope: r.Scope},
		stops:    index.UpTo(r.m.NumStops()),
		students: index.UpTo(r.m.NumStudents()),
		given:    make([]float32, len(r.Usage)),
	}
}

// of returns the lineage of a part of a reduction. A student made by a fold is no row of the root, so that part has no pool.
func (l lineage) of(reduction *kernel.Reduction, k int) lineage {
	if l.pool == nil || int(slices.Max(reduction.Parts[k].Students)) >= len(l.students) {
		return lineage{isPart: true}
	}
	own := lineage{pool: l.pool, isPart: true, given: slices.Clone(l.given)}
	for _, stop := range reduction.MayOpen() {
		own.given[l.stops[stop]] = 1
	}
	for i, part := range reduction.Parts {
		for _, stop := range part.Stops {
			if i == k {
				own.stops = append(own.stops, l.stops[stop])
			} else {
				own.given[l.stops[stop]] = 1
			}
		}
	}
	for _, student := range reduction.Parts[k].Students {
		own.students = append(own.students, l.students[student])
	}
	return own
}

func (p *pool) add(t *twin) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	added := []*twin{t}
	if len(p.latest) == 2*mostPooled {
		added = append(p.latest[mostPooled:len(p.latest):len(p.latest)], t)
		p.latest, p.rows = nil, rows{}
	}
	for _, t := range added {
		p.latest = append(p.latest, t)
		p.rows.blocks = append(p.rows.blocks, t.blocks...)
		p.rows.finish(t.demand, 0)
	}
}

// loadRoot spreads Usage over the root's stops.
func (s *Separator) loadRoot() {
	r := s.r
	s.rootUsage = append(s.rootUsage[:0], r.given...)
	for stop, own := range r.stops {
		s.rootUsage[own] = r.Usage[stop]
	}
	s.rootOpen = zeroed(s.rootOpen, len(r.given)/blockStops)
	s.twinning.sum = zeroed(s.twinning.sum, len(s.rootOpen))
	for stop, usage := range s.rootUsage {
		if usage > 0.5 {
			s.rootOpen[stop/blockStops] |= 1 << (stop % blockStops * 8)
		}
	}
}

// twinOf repeats a sum of rows at the root, and adds its cut to the pool.
func (s *Separator) twinOf(sum []int32) *twin {
	r, students := s.r, int32(s.r.m.NumStudents())
	demand := 0
	for _, row := range sum {
		switch {
		case row < students:
			demand++
		case r.twins[row-students] == nil:
			return nil
		default:
			demand += int(r.twins[row-students].demand)
		}
	}
	if demand > mostDemand {
		return nil
	}
	t := new(twin)
	if r.Scope != nil {
		t.origin = &prooflog.Cut{Scope: r.pool.scope}
	}
	for _, row := range sum {
		if row < students {
			s.twinning.add(r.pool.students.blocksOf(r.students[row]))
		} else {
			s.twinning.add(r.twins[row-students].blocks)
		}
		if t.origin != nil && row < students {
			t.origin.Students = append(t.origin.Students, r.students[row])
		} else if t.origin != nil {
			t.origin.Cuts = append(t.origin.Cuts, r.twins[row-students].origin)
		}
	}
	t.blocks, t.demand = s.twinning.halve(make([]block, 0, len(s.twinning.touched)), demand, s.rootOpen, t.origin != nil)
	if t.blocks == nil || t.demand == 0 {
		return nil
	}
	if t.origin != nil {
		t.origin.Lowered = slices.Clone(s.twinning.lowered)
	}
	r.pool.add(t)
	return t
}

// brokenInPool returns the cuts that Usage breaks the most for their size, and the work done.
func (s *Separator) brokenInPool() (broken []*twin, work int) {
	p := s.r.pool
	p.mutex.Lock()
	latest, measuring := p.latest, sweep{rows: p.rows, pull: s.rootUsage}
	p.mutex.Unlock()
	s.poolSlack = zeroed(s.poolSlack, 2*len(latest))
	measuring.weights, measuring.slack = s.poolSlack[:len(latest)], s.poolSlack[len(latest):]
	order := index.UpTo(len(latest))
	stepRows(&measuring, order, 0)
	order = slices.DeleteFunc(order, func(i int32) bool { return measuring.slack[i] > -leastPoolViolation })
	slices.SortFunc(order, func(a, b int32) int {
		return cmp.Compare(measuring.slack[a]/float32(latest[a].demand), measuring.slack[b]/float32(latest[b].demand))
	})
	for _, i := range order[:min(len(order), mostFromPool)] {
		broken = append(broken, latest[i])
	}
	return broken, len(measuring.blocks)
}

// takeFromPool adds the broken cuts as they read at this node.
func (s *Separator) takeFromPool() (work int) {
	r := s.r
	broken, work := s.brokenInPool()
	own := slices.Repeat([]int32{-1}, len(r.given))
	for stop, atRoot := range r.stops {
		own[atRoot] = int32(stop)
	}
	for _, t := range broken {
		demand := t.demand
		for stop, times := range terms(t.blocks) {
			demand -= times * int32(r.given[stop])
		}
		for stop, times := range terms(t.blocks) {
			if own[stop] >= 0 && demand > 0 {
				r.count(own[stop], min(times, demand))
			}
		}
		if s.keep(demand) {
			r.twins = append(r.twins, t)
			if r.Scope != nil {
				r.origins = append(r.origins, t.origin)
			}
		}
	}
	return work
}
