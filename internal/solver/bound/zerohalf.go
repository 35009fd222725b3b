package bound

import (
	"math"
	"math/bits"
	"slices"

	"stopcover/internal/base/rng"
	"stopcover/internal/solver/prooflog"
)

// These keep cuts short and worth their cost.
const (
	mostSlack      = 0.2
	leastViolation = 0.1
	// A stop that costs less than negligible is left out of the parity sums.
	negligible    = 0.005
	mostBlocks    = 400
	cutsPerWindow = 6
	// The stops nearest to the centre of a window, this share of them, start no other.
	centralShare = 0.6
	// Windows have from smallestWindow to windowStops stops, since cuts come in all sizes.
	smallestWindow = 24
)

const (
	// mostDemand lets the sum of a cut's rows be taken a byte at a time.
	mostDemand = 254
	// lowBits has the lowest bit of each byte.
	lowBits = 0x0101010101010101
)

// A Separator finds zero-half cuts (Caprara and Fischetti, 1996): add up some
// rows, halve, and round up. Primal breaks the result if the demands add up to an
// odd number, the rows have little slack, and the stops that are counted an odd
// number of times are nearly closed or nearly open.
//
// One can serve many relaxations in turn, which saves allocations.
type Separator struct {
	r *Relaxation
	// cost is what counting a stop an odd number of times takes from a cut's violation.
	cost []float32
	// costly and nearlyOpen have a low bit for each such stop, a block to a word.
	costly, nearlyOpen []uint64
	tight              []tightRow
	odd                []int32
	// rowsOf lists the tight rows that count a costly stop an odd number of times.
	rowsOf             [][]int32
	window             window
	halving, globalSum halver
	// rootPrimal and rootOpen are Primal and nearlyOpen by the numbers of the root.
	rootPrimal, poolSlack []float32
	rootOpen              []uint64
	// found has a fingerprint of each cut, since windows overlap.
	found map[uint64]bool
}

// A tightRow is one that Primal only just satisfies.
type tightRow struct {
	row int32
	// Its costly stops with odd counts are odd[first:end], and cost oddCost in all.
	first, end     int32
	slack, oddCost float32
	oddDemand      bool
}

// AddCuts drops idle cuts, and adds some that Primal breaks. proceed is told of
// the work, and may end it early.
func (s *Separator) AddCuts(r *Relaxation, random *rng.Source, proceed func(work int) bool) {
	measuring := r.sweep
	measuring.unclamped = r.Primal
	stepRows(&measuring, r.order, 0)
	r.dropIdleCuts()
	if r.pool == nil && !r.isPart && r.m.NumStops() <= mostStopsForPool {
		r.startPool()
	}
	s.load(r)
	defer r.reorder()
	if r.pool != nil {
		s.loadRoot()
		before := len(r.list)
		if !proceed(s.takeFromPool()) || len(r.list)-before >= enoughFromPool {
			return
		}
	}
	central := make([]bool, r.m.NumStops())
	for _, seed := range random.Perm(r.m.NumStops()) {
		if central[seed] || len(s.rowsOf[seed]) == 0 {
			continue
		}
		const sizes = 100 // spread evenly on a log scale, since small windows are cheap and large ones find more
		growth := math.Pow(float64(windowStops)/smallestWindow, float64(random.Intn(sizes))/(sizes-1))
		work := s.growWindow(seed, int(smallestWindow*growth))
		for _, stop := range s.window.stops[:int(float64(len(s.window.stops))*centralShare)] {
			central[stop] = true
		}
		for _, sum := range s.bestSums() {
			s.halve(sum)
		}
		if !proceed(work) {
			break
		}
	}
}

func (s *Separator) load(r *Relaxation) {
	n := len(r.Primal)
	s.r = r
	s.tight = s.tight[:0]
	s.odd = s.odd[:0]
	s.cost = zeroed(s.cost, n)
	s.costly = zeroed(s.costly, n/blockStops)
	s.nearlyOpen = zeroed(s.nearlyOpen, n/blockStops)
	s.halving.sum = zeroed(s.halving.sum, n/blockStops)
	s.rowsOf = slices.Grow(s.rowsOf[:0], n)[:n]
	s.found = map[uint64]bool{}
	for stop, primal := range r.Primal {
		bit := uint64(1) << (stop % blockStops * 8)
		s.cost[stop] = max(0, min(primal, 1-primal))
		if s.cost[stop] > negligible {
			s.costly[stop/blockStops] |= bit
		}
		if primal > 0.5 {
			s.nearlyOpen[stop/blockStops] |= bit
		}
		s.rowsOf[stop] = s.rowsOf[stop][:0]
	}
	for i, row := range r.list {
		if r.slack[i] > mostSlack || row.demand > mostDemand/2 {
			continue
		}
		t := tightRow{row: int32(i), first: int32(len(s.odd)), slack: max(r.slack[i], 0)}
		demand := int(row.demand)
		for _, b := range r.blocksOf(t.row) {
			demand += bits.OnesCount64(b.times & s.nearlyOpen[b.first/blockStops])
			for odd := b.times & s.costly[b.first/blockStops]; odd != 0; odd &= odd - 1 {
				stop := b.first + int32(bits.TrailingZeros64(odd)/8)
				s.odd = append(s.odd, stop)
				s.rowsOf[stop] = append(s.rowsOf[stop], int32(len(s.tight)))
				t.oddCost += s.cost[stop]
			}
		}
		t.end = int32(len(s.odd))
		t.oddDemand = demand%2 == 1
		s.tight = append(s.tight, t)
	}
	s.window.reset(n, len(s.tight))
}

func zeroed[T int32 | uint64 | float32](list []T, n int) []T {
	return append(list[:0], make([]T, n)...)
}

// halve takes over a sum of rows, and adds its cut.
func (s *Separator) halve(sum []int32) {
	r, total := s.r, 0
	for _, row := range sum {
		total += int(r.list[row].demand)
	}
	if total > mostDemand {
		return
	}
	for _, row := range sum {
		s.halving.add(r.blocksOf(row))
	}
	var demand int32
	r.blocks, demand = s.halving.halve(r.blocks, total, s.nearlyOpen, r.Scope != nil)
	if !s.keep(demand) {
		return
	}
	if r.pool != nil {
		r.globals = append(r.globals, s.globalCutOf(sum))
	}
	if r.Scope != nil {
		r.origins = append(r.origins, s.origin(sum))
	}
}

// keep ends the row being built, unless it is empty or this round has it already.
func (s *Separator) keep(demand int32) bool {
	r := s.r
	fingerprint := uint64(demand)
	squares := int32(0)
	for _, b := range r.blocks[r.built():] {
		fingerprint = bits.RotateLeft64((fingerprint+uint64(b.first))*0x9e3779b97f4a7c15, 29) ^ b.times
	}
	if len(r.blocks) == int(r.built()) || s.found[fingerprint] {
		r.blocks = r.blocks[:r.built()]
		return false
	}
	for _, times := range terms(r.blocks[r.built():]) {
		squares += times * times
	}
	s.found[fingerprint] = true
	r.finish(demand, squares)
	r.weights = append(r.weights, 0)
	r.best = append(r.best, 0)
	return true
}

func (s *Separator) origin(sum []int32) *prooflog.Cut {
	cut := &prooflog.Cut{Scope: s.r.Scope, Lowered: slices.Clone(s.halving.lowered), Students: sum[:0]}
	students := int32(s.r.m.NumStudents())
	for _, row := range sum {
		if row < students {
			cut.Students = append(cut.Students, row)
		} else {
			cut.Cuts = append(cut.Cuts, s.r.origins[row-students])
		}
	}
	return cut
}
