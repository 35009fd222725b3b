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
// that node, so each has a global version: the same sum, of the root's rows, which holds everywhere.
type pool struct {
	students rows
	scope    *prooflog.Scope

	mutex sync.Mutex
	// latest has the newest global cuts, as rows too. Both only grow, until they are replaced.
	latest []*globalCut
	rows   rows
}

type globalCut struct {
	blocks []block
	demand int32
	origin *prooflog.Cut
}

// A rootMap ties a relaxation to the root of its tree. It is empty until that has cuts.
type rootMap struct {
	pool *pool
	// isPart is false only at the root.
	isPart bool
	// stops and students have the root's numbers. given is 1 for each of its stops that may be open elsewhere.
	stops, students []int32
	given           []float32
	// globals has an entry for each cut, which is nil if the sum was too large.
	globals []*globalCut
}

const (
	// A larger component needs new cuts in every round, and the pool would hold them back.
	mostStopsForPool = 1500
	// Older cuts seldom fit where the search has got to.
	mostPooled = 10_000
	// A round takes so many cuts from the pool, if Primal breaks them by so much.
	mostFromPool, leastPoolViolation = 300, 0.05
	// With so many, it looks for no new ones.
	enoughFromPool = 100
)

func (r *Relaxation) startPool() {
	own := rows{slices.Clone(r.list), slices.Clone(r.blocks)}
	r.rootMap = rootMap{
		pool:     &pool{students: own, scope: r.Scope},
		stops:    index.UpTo(r.m.NumStops()),
		students: index.UpTo(r.m.NumStudents()),
		given:    make([]float32, len(r.Primal)),
	}
}

// of returns the rootMap of a part of a reduction. A student made by a fold is no row of the root,
// so that part has no pool.
func (parent rootMap) of(reduction *kernel.Reduction, k int) rootMap {
	if parent.pool == nil || int(slices.Max(reduction.Parts[k].Students)) >= len(parent.students) {
		return rootMap{isPart: true}
	}
	own := rootMap{pool: parent.pool, isPart: true, given: slices.Clone(parent.given)}
	for _, stop := range reduction.MayOpen() {
		own.given[parent.stops[stop]] = 1
	}
	for i, part := range reduction.Parts {
		for _, stop := range part.Stops {
			if i == k {
				own.stops = append(own.stops, parent.stops[stop])
			} else {
				own.given[parent.stops[stop]] = 1
			}
		}
	}
	for _, student := range reduction.Parts[k].Students {
		own.students = append(own.students, parent.students[student])
	}
	return own
}

func (p *pool) add(cut *globalCut) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	added := []*globalCut{cut}
	if len(p.latest) == 2*mostPooled {
		added = append(p.latest[mostPooled:len(p.latest):len(p.latest)], cut)
		p.latest, p.rows = nil, rows{}
	}
	for _, cut := range added {
		p.latest = append(p.latest, cut)
		p.rows.blocks = append(p.rows.blocks, cut.blocks...)
		p.rows.finish(cut.demand, 0)
	}
}

// loadRoot spreads Primal over the root's stops.
func (s *Separator) loadRoot() {
	r := s.r
	s.rootPrimal = append(s.rootPrimal[:0], r.given...)
	for stop, own := range r.stops {
		s.rootPrimal[own] = r.Primal[stop]
	}
	s.rootOpen = zeroed(s.rootOpen, len(r.given)/blockStops)
	s.globalSum.sum = zeroed(s.globalSum.sum, len(s.rootOpen))
	for stop, primal := range s.rootPrimal {
		if primal > 0.5 {
			s.rootOpen[stop/blockStops] |= 1 << (stop % blockStops * 8)
		}
	}
}

// globalCutOf repeats a sum of rows at the root, and adds its cut to the pool.
func (s *Separator) globalCutOf(sum []int32) *globalCut {
	r, students := s.r, int32(s.r.m.NumStudents())
	demand := 0
	for _, row := range sum {
		switch {
		case row < students:
			demand++
		case r.globals[row-students] == nil:
			return nil
		default:
			demand += int(r.globals[row-students].demand)
		}
	}
	if demand > mostDemand {
		return nil
	}
	cut := new(globalCut)
	if r.Scope != nil {
		cut.origin = &prooflog.Cut{Scope: r.pool.scope}
	}
	for _, row := range sum {
		if row < students {
			s.globalSum.add(r.pool.students.blocksOf(r.students[row]))
		} else {
			s.globalSum.add(r.globals[row-students].blocks)
		}
		if cut.origin != nil && row < students {
			cut.origin.Students = append(cut.origin.Students, r.students[row])
		} else if cut.origin != nil {
			cut.origin.Cuts = append(cut.origin.Cuts, r.globals[row-students].origin)
		}
	}
	cut.blocks, cut.demand = s.globalSum.halve(make([]block, 0, len(s.globalSum.touched)),
		demand, s.rootOpen, cut.origin != nil)
	if cut.blocks == nil || cut.demand == 0 {
		return nil
	}
	if cut.origin != nil {
		cut.origin.Lowered = slices.Clone(s.globalSum.lowered)
	}
	r.pool.add(cut)
	return cut
}

// brokenInPool returns the cuts that Primal breaks the most for their size, and the work done.
func (s *Separator) brokenInPool() (broken []*globalCut, work int) {
	p := s.r.pool
	p.mutex.Lock()
	latest := p.latest
	measuring := sweep{rows: p.rows, unclamped: s.rootPrimal}
	p.mutex.Unlock()
	s.poolSlack = zeroed(s.poolSlack, 2*len(latest))
	measuring.weights = s.poolSlack[:len(latest)]
	measuring.slack = s.poolSlack[len(latest):]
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
	for _, cut := range broken {
		demand := cut.demand
		for stop, times := range terms(cut.blocks) {
			demand -= times * int32(r.given[stop])
		}
		for stop, times := range terms(cut.blocks) {
			if own[stop] >= 0 && demand > 0 {
				r.count(own[stop], min(times, demand))
			}
		}
		if s.keep(demand) {
			r.globals = append(r.globals, cut)
			if r.Scope != nil {
				r.origins = append(r.origins, cut.origin)
			}
		}
	}
	return work
}
