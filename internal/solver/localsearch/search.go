// Package localsearch improves covers by local search with row weighting, after
// Gao, Yao, Weise and Li (2015). It closes stops until it is cheaper than the incumbent,
// and then swaps one stop for another until every student is covered again. A tabu tenure
// and configuration checking keep it from undoing a step.
//
// The invariant: only a state that covers every student becomes the incumbent.
package localsearch

import (
	"context"
	"math"
	"slices"

	"stopcover/internal/base/rng"
	"stopcover/internal/solver/kernel"
)

type stopState struct {
	// score is the weight that opening would cover, or that closing would uncover.
	score   int64
	changed int64 // the step at which it last opened or closed
}

// rank orders by score for cost and then by age, in one word that stays below that of nobody.
func (ls *Search) rank(stop int32) uint64 {
	s := ls.stops[stop]
	if ls.perCost != nil {
		return uint64(math.Float32bits(float32(s.score)*ls.perCost[stop]))<<32 | uint64(uint32(s.changed))
	}
	const ageBits, mostScore = 36, 1<<28 - 2
	return uint64(min(s.score, mostScore))<<ageBits | uint64(s.changed)&(1<<ageBits-1)
}

type studentState struct {
	weight  int64
	options int32 // open stops within reach
	owner   int32 // their numbers XORed: the stop itself when there is one
}

// A Search holds stops that cost less than its best cover, and swaps stops until that
// is a cover too. Students who stay uncovered gain weight, which pushes the
// search out of local optima. Steps do not allocate.
type Search struct {
	m        *kernel.Matrix
	random   rng.Source
	stops    []stopState
	students []studentState
	// mayOpen is false for a closed stop until one of its students changes.
	mayOpen         []bool
	open, uncovered indexSet
	best            []int32
	cost, bestCost  int
	// perCost is 1 over each stop's cost, or nil if they have none.
	perCost []float32
	// core has the caller's numbers for the stops, if the search has only some of them.
	core []int32
	step int64
	// lastOpened may not close in the next step.
	lastOpened int32
	ranking    ranking
	// stale lists the open stops whose score has changed since they were ranked.
	stale   []int32
	isStale []bool
	// Scratch space of bestPartner.
	saved   []int64
	touched []int32
}

// indexSet is a set with insertion and removal in constant time.
type indexSet struct{ members, place []int32 }

func newIndexSet(n int) indexSet { return indexSet{make([]int32, 0, n), make([]int32, n)} }

func (s *indexSet) add(i int32) {
	s.place[i] = int32(len(s.members))
	s.members = append(s.members, i)
}

func (s *indexSet) remove(i int32) {
	last := s.members[len(s.members)-1]
	s.members[s.place[i]], s.place[last] = last, s.place[i]
	s.members = s.members[:len(s.members)-1]
}

// New starts from a cover of distinct stops.
func New(m *kernel.Matrix, cover []int32, seed uint64) *Search {
	ls := &Search{
		m: m, random: rng.New(seed), best: slices.Clone(cover), lastOpened: -1,
		stops: make([]stopState, m.NumStops()), students: make([]studentState, m.NumStudents()),
		mayOpen: slices.Repeat([]bool{true}, m.NumStops()),
		open:    newIndexSet(m.NumStops()), uncovered: newIndexSet(m.NumStudents()),
		saved: make([]int64, m.NumStops()), touched: make([]int32, 0, len(cover)),
		ranking: newRanking(m.NumStops(), len(cover)+1),
		stale:   make([]int32, 0, m.NumStops()),
		isStale: make([]bool, m.NumStops()),
	}
	ls.cost = m.Total(cover)
	if m.Costs != nil {
		ls.ranking = newRanking(m.NumStops(), mostOpen(m, ls.cost))
		for _, cost := range m.Costs {
			ls.perCost = append(ls.perCost, 1/max(float32(cost), 0.5))
		}
	}
	for _, stop := range cover {
		ls.open.add(stop)
		ls.ranking.add(stop)
		ls.rescore(stop, 0)
		for _, student := range m.StudentsOf(stop) {
			ls.students[student].options++
			ls.students[student].owner ^= stop
		}
	}
	for i := range ls.students {
		s := &ls.students[i]
		s.weight = 1
		if s.options == 1 {
			ls.stops[s.owner].score++
		}
	}
	ls.shrink()
	return ls
}

// NewOnCore uses only the stops of the cover and of the core.
func NewOnCore(m *kernel.Matrix, core, cover []int32, seed uint64) *Search {
	core = slices.Compact(slices.Sorted(slices.Values(slices.Concat(core, cover))))
	start := make([]int32, len(cover))
	for i, stop := range cover {
		at, _ := slices.BinarySearch(core, stop)
		start[i] = int32(at)
	}
	ls := New(m.Only(core), start, seed)
	ls.core = core
	return ls
}

// mostOpen is one more than the stops that a budget can buy.
func mostOpen(m *kernel.Matrix, budget int) (count int) {
	for _, cost := range slices.Sorted(slices.Values(m.Costs)) {
		budget -= cost
		if budget >= 0 {
			count++
		}
	}
	return count + 1
}

// BestCost returns that of the best cover so far.
func (ls *Search) BestCost() int { return ls.bestCost }

// Best returns a copy of that cover.
func (ls *Search) Best() []int32 {
	cover := slices.Clone(ls.best)
	for i := 0; i < len(cover) && ls.core != nil; i++ {
		cover[i] = ls.core[cover[i]]
	}
	return cover
}

// The two kinds of step take turns: the exact swap is the better on most
// problems, and the plain one, which is quicker, on some dense ones.
const (
	exactPhase = 8000
	// plainPhase is counted in exact swaps of the same cost.
	plainPhase = 1000
)

// Run takes up to steps steps. It stops early at a cover that costs floor, or
// when ctx ends, and returns the steps taken.
func (ls *Search) Run(ctx context.Context, steps int64, floor int) int64 {
	cycle := exactPhase + plainPhase*ls.plainPerExact()
	first := ls.step
	for ls.step-first < steps && ls.bestCost > max(floor, 1) && ctx.Err() == nil {
		stuck := true
		ls.step++
		switch {
		case ls.perCost != nil:
			ls.swapWithCosts()
		case ls.step%cycle < exactPhase:
			stuck = ls.exactSwap() <= 0
		default:
			ls.closeStop(ls.cheapest(ls.lastOpened))
			ls.lastOpened = ls.richest()
			ls.openStop(ls.lastOpened)
		}
		if stuck && len(ls.uncovered.members) > 0 {
			ls.weigh(ls.randomUncovered())
		}
		ls.shrink()
	}
	return ls.step - first
}

func (ls *Search) plainPerExact() int64 {
	// An exact swap tries each stop of a student, and three such tries cost about one plain step.
	const triesPerPlain, most = 3, 40
	return int64(min(1+ls.m.NumPairs()/max(ls.m.NumStudents(), 1)/triesPerPlain, most))
}

// StepCost estimates the work of a step, in units of about a nanosecond.
func (ls *Search) StepCost() int64 {
	perStop := ls.m.NumPairs() / ls.m.NumStops()
	perStudent := ls.m.NumPairs() / ls.m.NumStudents()
	const base, perNeighbour = 200, 4
	cost := base + perNeighbour*(perStop+perStudent) + perStop*perStudent/2
	if ls.perCost != nil {
		cost += 2 * perStop * perStudent // a swap with costs looks at every stop of its student
	}
	return int64(cost)
}

func (ls *Search) randomUncovered() int32 {
	return ls.uncovered.members[ls.random.Intn(len(ls.uncovered.members))]
}

func (ls *Search) weigh(student int32) {
	ls.students[student].weight++
	for _, stop := range ls.m.StopsOf(student) {
		ls.stops[stop].score++
	}
}

// longestTenure is in steps for which a closed stop stays closed. A random length breaks cycles.
const longestTenure = 3

// exactSwap makes the best swap that covers a random uncovered student. It
// allows for the students that the opened stop takes over from the closed one,
// and returns the weight gained.
func (ls *Search) exactSwap() (gain int64) {
	cheapest := ls.cheapest(ls.lastOpened)
	tenure := 1 + int64(ls.random.Intn(longestTenure))
	in := int32(-1)
	out := int32(-1)
	bestGain := int64(0)
	for _, stop := range ls.m.StopsOf(ls.randomUncovered()) {
		s := ls.stops[stop]
		if s.changed >= ls.step-tenure || in >= 0 && s.score < bestGain {
			continue
		}
		partner, loss := ls.bestPartner(stop, cheapest)
		if gain := s.score - loss; in < 0 || gain > bestGain || gain == bestGain && s.changed < ls.stops[in].changed {
			in, out, bestGain = stop, partner, gain
		}
	}
	if in >= 0 {
		ls.openStop(in)
		ls.closeStop(out)
		ls.lastOpened = in
	}
	return bestGain
}

// takeOver returns the open stops that alone serve some of a stop's students, and adds their weight
// to saved. The caller clears that.
func (ls *Search) takeOver(stop int32) []int32 {
	touched := ls.touched[:0]
	for _, student := range ls.m.StudentsOf(stop) {
		if s := &ls.students[student]; s.options == 1 {
			if ls.saved[s.owner] == 0 {
				touched = append(touched, s.owner)
			}
			ls.saved[s.owner] += s.weight
		}
	}
	return touched
}

// bestPartner returns the stop that is cheapest to close once stop is open.
func (ls *Search) bestPartner(stop, cheapest int32) (partner int32, loss int64) {
	touched := ls.takeOver(stop)
	partner = cheapest
	loss = ls.stops[cheapest].score - ls.saved[cheapest]
	for _, owner := range touched {
		if left := ls.stops[owner].score - ls.saved[owner]; left < loss && owner != ls.lastOpened {
			partner, loss = owner, left
		}
		ls.saved[owner] = 0
	}
	return partner, loss
}

// shrink records a cover, and closes stops until there is none again.
func (ls *Search) shrink() {
	for len(ls.uncovered.members) == 0 {
		ls.best = append(ls.best[:0], ls.open.members...)
		ls.bestCost = ls.cost
		if len(ls.best) == 0 {
			return
		}
		ls.closeStop(ls.cheapest(-1))
	}
}

func (ls *Search) rescore(open int32, change int64) {
	ls.stops[open].score += change
	if !ls.isStale[open] {
		ls.isStale[open] = true
		ls.stale = append(ls.stale, open)
	}
}

// cheapest returns the open stop whose closing costs least, the oldest on a
// tie. It returns tabu only if no other is open.
func (ls *Search) cheapest(tabu int32) int32 {
	for _, stop := range ls.stale {
		if ls.isStale[stop] {
			ls.isStale[stop] = false
			ls.ranking.set(ls.ranking.leaf[stop], entry{ls.rank(stop), stop})
		}
	}
	ls.stale = ls.stale[:0]
	if first := ls.ranking.nodes[1].stop; first != tabu || len(ls.open.members) == 1 {
		return first
	}
	ls.ranking.set(ls.ranking.leaf[tabu], nobody)
	ls.rescore(tabu, 0)
	return ls.ranking.nodes[1].stop
}

// richest returns the best stop for a random uncovered student.
func (ls *Search) richest() int32 {
	stops := ls.m.StopsOf(ls.randomUncovered())
	best := int32(-1)
	most := stopState{score: -1}
	for _, stop := range stops {
		if s := ls.stops[stop]; s.score >= most.score && (s.score > most.score || s.changed < most.changed) &&
			ls.mayOpen[stop] {
			best, most = stop, s
		}
	}
	if best < 0 {
		return stops[ls.random.Intn(len(stops))]
	}
	return best
}

func (ls *Search) openStop(stop int32) {
	score := ls.stops[stop].score
	for _, student := range ls.m.StudentsOf(stop) {
		s := &ls.students[student]
		switch s.options {
		case 0:
			ls.uncovered.remove(student)
			ls.spread(student, -s.weight)
		case 1:
			ls.rescore(s.owner, -s.weight)
		}
		s.options++
		s.owner ^= stop
	}
	ls.stops[stop] = stopState{score, ls.step}
	ls.cost += ls.m.Cost(stop)
	ls.open.add(stop)
	ls.ranking.add(stop)
	ls.rescore(stop, 0)
}

func (ls *Search) closeStop(stop int32) {
	score := ls.stops[stop].score
	for _, student := range ls.m.StudentsOf(stop) {
		s := &ls.students[student]
		s.options--
		s.owner ^= stop
		switch s.options {
		case 0:
			ls.uncovered.add(student)
			ls.spread(student, s.weight)
		case 1:
			ls.rescore(s.owner, s.weight)
		}
	}
	ls.stops[stop] = stopState{score, ls.step}
	ls.mayOpen[stop] = false
	ls.cost -= ls.m.Cost(stop)
	ls.open.remove(stop)
	ls.ranking.remove(stop)
	ls.isStale[stop] = false
}

func (ls *Search) spread(student int32, change int64) {
	stops, mayOpen := ls.stops, ls.mayOpen
	for _, stop := range ls.m.StopsOf(student) {
		stops[stop].score += change
		mayOpen[stop] = true
	}
}
