// Package localsearch improves covers by local search with row weighting, after
// Gao, Yao, Weise and Li (2015).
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
func (w *Search) rank(stop int32) uint64 {
	s := w.stops[stop]
	if w.perCost != nil {
		return uint64(math.Float32bits(float32(s.score)*w.perCost[stop]))<<32 | uint64(uint32(s.changed))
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
	w := &Search{
		m: m, random: rng.New(seed), best: slices.Clone(cover), lastOpened: -1,
		stops: make([]stopState, m.NumStops()), students: make([]studentState, m.NumStudents()),
		mayOpen: slices.Repeat([]bool{true}, m.NumStops()),
		open:    newIndexSet(m.NumStops()), uncovered: newIndexSet(m.NumStudents()),
		saved: make([]int64, m.NumStops()), touched: make([]int32, 0, len(cover)),
		ranking: newRanking(m.NumStops(), len(cover)+1), stale: make([]int32, 0, m.NumStops()), isStale: make([]bool, m.NumStops()),
	}
	w.cost = m.Total(cover)
	if m.Costs != nil {
		w.ranking = newRanking(m.NumStops(), mostOpen(m, w.cost))
		for _, cost := range m.Costs {
			w.perCost = append(w.perCost, 1/max(float32(cost), 0.5))
		}
	}
	for _, stop := range cover {
		w.open.add(stop)
		w.ranking.add(stop)
		w.rescore(stop, 0)
		for _, student := range m.StudentsOf(stop) {
			w.students[student].options++
			w.students[student].owner ^= stop
		}
	}
	for i := range w.students {
		s := &w.students[i]
		s.weight = 1
		if s.options == 1 {
			w.stops[s.owner].score++
		}
	}
	w.shrink()
	return w
}

// NewOnCore uses only the stops of the cover and of the core.
func NewOnCore(m *kernel.Matrix, core, cover []int32, seed uint64) *Search {
	core = slices.Compact(slices.Sorted(slices.Values(slices.Concat(core, cover))))
	start := make([]int32, len(cover))
	for i, stop := range cover {
		at, _ := slices.BinarySearch(core, stop)
		start[i] = int32(at)
	}
	w := New(m.Only(core), start, seed)
	w.core = core
	return w
}

// mostOpen is one more than the stops that a budget can buy.
func mostOpen(m *kernel.Matrix, budget int) (count int) {
	for _, cost := range slices.Sorted(slices.Values(m.Costs)) {
		if budget -= cost; budget >= 0 {
			count++
		}
	}
	return count + 1
}

// BestCost returns that of the best cover so far.
func (w *Search) BestCost() int { return w.bestCost }

// Best returns a copy of that cover.
func (w *Search) Best() []int32 {
	cover := slices.Clone(w.best)
	for i := 0; i < len(cover) && w.core != nil; i++ {
		cover[i] = w.core[cover[i]]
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
func (w *Search) Run(ctx context.Context, steps int64, floor int) int64 {
	cycle := exactPhase + plainPhase*w.plainPerExact()
	first := w.step
	for w.step-first < steps && w.bestCost > max(floor, 1) && ctx.Err() == nil {
		stuck := true
		w.step++
		switch {
		case w.perCost != nil:
			w.trade()
		case w.step%cycle < exactPhase:
			stuck = w.exactSwap() <= 0
		default:
			w.closeStop(w.cheapest(w.lastOpened))
			w.lastOpened = w.richest()
			w.openStop(w.lastOpened)
		}
		if stuck && len(w.uncovered.members) > 0 {
			w.weigh(w.randomUncovered())
		}
		w.shrink()
	}
	return w.step - first
}

func (w *Search) plainPerExact() int64 {
	// An exact swap tries each stop of a student, and three such tries cost about one plain step.
	const triesPerPlain, most = 3, 40
	return int64(min(1+w.m.NumPairs()/max(w.m.NumStudents(), 1)/triesPerPlain, most))
}

// StepCost estimates the work of a step, in units of about a nanosecond.
func (w *Search) StepCost() int64 {
	perStop, perStudent := w.m.NumPairs()/w.m.NumStops(), w.m.NumPairs()/w.m.NumStudents()
	const base, perNeighbour = 200, 4
	cost := base + perNeighbour*(perStop+perStudent) + perStop*perStudent/2
	if w.perCost != nil {
		cost += 2 * perStop * perStudent // a trade looks at every stop of its student
	}
	return int64(cost)
}

func (w *Search) randomUncovered() int32 {
	return w.uncovered.members[w.random.Intn(len(w.uncovered.members))]
}

func (w *Search) weigh(student int32) {
	w.students[student].weight++
	for _, stop := range w.m.StopsOf(student) {
		w.stops[stop].score++
	}
}

// longestTenure is in steps for which a closed stop stays closed. A random length breaks cycles.
const longestTenure = 3

// exactSwap makes the best swap that covers a random uncovered student. It
// allows for the students that the opened stop takes over from the closed one,
// and returns the weight gained.
func (w *Search) exactSwap() (gain int64) {
	cheapest := w.cheapest(w.lastOpened)
	tenure := 1 + int64(w.random.Intn(longestTenure))
	in, out, bestGain := int32(-1), int32(-1), int64(0)
	for _, stop := range w.m.StopsOf(w.randomUncovered()) {
		s := w.stops[stop]
		if s.changed >= w.step-tenure || in >= 0 && s.score < bestGain {
			continue
		}
		partner, loss := w.bestPartner(stop, cheapest)
		if gain := s.score - loss; in < 0 || gain > bestGain || gain == bestGain && s.changed < w.stops[in].changed {
			in, out, bestGain = stop, partner, gain
		}
	}
	if in >= 0 {
		w.openStop(in)
		w.closeStop(out)
		w.lastOpened = in
	}
	return bestGain
}

// takeOver returns the open stops that alone serve some of a stop's students, and adds their weight to saved. The caller clears that.
func (w *Search) takeOver(stop int32) []int32 {
	touched := w.touched[:0]
	for _, student := range w.m.StudentsOf(stop) {
		if s := &w.students[student]; s.options == 1 {
			if w.saved[s.owner] == 0 {
				touched = append(touched, s.owner)
			}
			w.saved[s.owner] += s.weight
		}
	}
	return touched
}

// bestPartner returns the stop that is cheapest to close once stop is open.
func (w *Search) bestPartner(stop, cheapest int32) (partner int32, loss int64) {
	touched := w.takeOver(stop)
	partner = cheapest
	loss = w.stops[cheapest].score - w.saved[cheapest]
	for _, owner := range touched {
		if left := w.stops[owner].score - w.saved[owner]; left < loss && owner != w.lastOpened {
			partner, loss = owner, left
		}
		w.saved[owner] = 0
	}
	return partner, loss
}

// shrink records a cover, and closes stops until there is none again.
func (w *Search) shrink() {
	for len(w.uncovered.members) == 0 {
		w.best = append(w.best[:0], w.open.members...)
		w.bestCost = w.cost
		if len(w.best) == 0 {
			return
		}
		w.closeStop(w.cheapest(-1))
	}
}

func (w *Search) rescore(open int32, change int64) {
	w.stops[open].score += change
	if !w.isStale[open] {
		w.isStale[open] = true
		w.stale = append(w.stale, open)
	}
}

// cheapest returns the open stop whose closing costs least, the oldest on a
// tie. It returns tabu only if no other is open.
func (w *Search) cheapest(tabu int32) int32 {
	for _, stop := range w.stale {
		if w.isStale[stop] {
			w.isStale[stop] = false
			w.ranking.set(w.ranking.leaf[stop], entry{w.rank(stop), stop})
		}
	}
	w.stale = w.stale[:0]
	if first := w.ranking.nodes[1].stop; first != tabu || len(w.open.members) == 1 {
		return first
	}
	w.ranking.set(w.ranking.leaf[tabu], nobody)
	w.rescore(tabu, 0)
	return w.ranking.nodes[1].stop
}

// richest returns the best stop for a random uncovered student.
func (w *Search) richest() int32 {
	stops := w.m.StopsOf(w.randomUncovered())
	best, most := int32(-1), stopState{score: -1}
	for _, stop := range stops {
		if s := w.stops[stop]; s.score >= most.score && (s.score > most.score || s.changed < most.changed) && w.mayOpen[stop] {
			best, most = stop, s
		}
	}
	if best < 0 {
		return stops[w.random.Intn(len(stops))]
	}
	return best
}

func (w *Search) openStop(stop int32) {
	score := w.stops[stop].score
	for _, student := range w.m.StudentsOf(stop) {
		s := &w.students[student]
		switch s.options {
		case 0:
			w.uncovered.remove(student)
			w.spread(student, -s.weight)
		case 1:
			w.rescore(s.owner, -s.weight)
		}
		s.options++
		s.owner ^= stop
	}
	w.stops[stop] = stopState{score, w.step}
	w.cost += w.m.Cost(stop)
	w.open.add(stop)
	w.ranking.add(stop)
	w.rescore(stop, 0)
}

func (w *Search) closeStop(stop int32) {
	score := w.stops[stop].score
	for _, student := range w.m.StudentsOf(stop) {
		s := &w.students[student]
		s.options--
		s.owner ^= stop
		switch s.options {
		case 0:
			w.uncovered.add(student)
			w.spread(student, s.weight)
		case 1:
			w.rescore(s.owner, s.weight)
		}
	}
	w.stops[stop] = stopState{score, w.step}
	w.mayOpen[stop] = false
	w.cost -= w.m.Cost(stop)
	w.open.remove(stop)
	w.ranking.remove(stop)
	w.isStale[stop] = false
}

func (w *Search) spread(student int32, change int64) {
	stops, mayOpen := w.stops, w.mayOpen
	for _, stop := range w.m.StopsOf(student) {
		stops[stop].score += change
		mayOpen[stop] = true
	}
}
