package bound

import (
	"cmp"
	"math"
	"slices"

	"stopcover/internal/solver/kernel"
)

// A core has, for each student, about so many stops of the least reduced cost (Caprara, Fischetti and Toth, 1999).
const corePerStudent = 5

// IsWide reports whether a problem has so many stops that most are better left out of its sweeps.
func IsWide(m *kernel.Matrix) bool {
	const longRow = 8 * corePerStudent
	return m.Costs != nil && m.NumPairs() > longRow*m.NumStudents() && m.NumStops() > m.NumStudents()
}

// typicalCost is the mean, over the students, of the cost of the stop that is the best value for each.
func typicalCost(m *kernel.Matrix) float64 {
	if m.Costs == nil {
		return 1
	}
	total := 0.0
	for student := range int32(m.NumStudents()) {
		total += float64(m.Costs[bestValue(m, student)])
	}
	return max(1, total/float64(m.NumStudents()))
}

func share(m *kernel.Matrix, stop int32) float64 {
	return float64(m.Cost(stop)) / float64(len(m.StudentsOf(stop)))
}

func bestValue(m *kernel.Matrix, student int32) int32 {
	best, least := int32(0), math.Inf(1)
	for _, stop := range m.StopsOf(student) {
		if own := share(m, stop); own < least {
			best, least = stop, own
		}
	}
	return best
}

// reducedCosts takes the students' weights. It also returns the bound that they give.
func (r *Relaxation) reducedCosts(weights []float32) (reduced []float32, estimate float64) {
	reduced = make([]float32, r.m.NumStops())
	for stop := range int32(len(reduced)) {
		left := r.priceOf(stop)
		for _, student := range r.m.StudentsOf(stop) {
			left -= weights[student]
		}
		reduced[stop] = left
		estimate += float64(min(left, 0))
	}
	for _, weight := range weights {
		estimate += float64(weight)
	}
	return reduced, estimate * r.Unit / penalty
}

// Multipliers returns the best weights so far of the students, in units of a typical stop's cost.
func (r *Relaxation) Multipliers() []float32 {
	return unscaled(slices.Clone(r.best[:r.m.NumStudents()]))
}

// ReducedCosts returns each stop's cost less those weights of its students, in the same unit.
func (r *Relaxation) ReducedCosts() []float32 {
	reduced, _ := r.reducedCosts(r.best[:r.m.NumStudents()])
	return unscaled(reduced)
}

func unscaled(numbers []float32) []float32 {
	for i := range numbers {
		numbers[i] /= penalty
	}
	return numbers
}

// Core returns, in ascending order, the stops that look best by the weights so far. They cover every student.
func (r *Relaxation) Core(perStudent int) []int32 {
	reduced, _ := r.reducedCosts(r.best[:r.m.NumStudents()])
	return r.coreBy(reduced, perStudent)
}

func (r *Relaxation) coreBy(reduced []float32, perStudent int) (core []int32) {
	byCost := func(a, b int32) int { return cmp.Compare(reduced[a], reduced[b]) }
	isIn := make([]bool, len(reduced))
	least := make([]int32, 0, perStudent+1)
	for student := range int32(r.m.NumStudents()) {
		least = least[:0]
		for _, stop := range r.m.StopsOf(student) {
			if len(least) < perStudent || reduced[stop] < reduced[least[perStudent-1]] {
				at, _ := slices.BinarySearchFunc(least, stop, byCost)
				least = slices.Insert(least, at, stop)[:min(perStudent, len(least)+1)]
			}
		}
		for _, stop := range least {
			isIn[stop] = true
		}
	}
	for stop := range isIn {
		if isIn[stop] || r.Primal[stop] > 0 {
			core = append(core, int32(stop))
		}
	}
	return core
}

// On returns a relaxation of the problem with only a core of its stops, warm from r, which must have no cuts.
func (r *Relaxation) On(core []int32) *Relaxation {
	on := newRelaxation(r.m.Only(core), slices.Clone(r.weights), 0, r.Unit)
	for i, stop := range core {
		on.Primal[i] = r.Primal[stop]
	}
	on.restart()
	return on
}

// convergeOnCores sweeps a core, prices every stop, and chooses the next core, until the whole
// problem's bound is that of its core.
func (r *Relaxation) convergeOnCores(enough int, proceed func(work int) bool) {
	const (
		mostRounds, sweepsPerRound = 60, 48
		workPerPair                = 3
	)
	for student := range r.weights {
		r.weights[student] = float32(penalty * share(r.m, bestValue(r.m, int32(student))) / r.Unit)
	}
	reduced, _ := r.reducedCosts(r.weights)
	for round := 0; round < mostRounds && r.Ceil(r.Estimate) < enough && proceed(workPerPair*r.m.NumPairs()); round++ {
		core := r.coreBy(reduced, corePerStudent)
		on := r.On(core)
		for swept := 0; swept < sweepsPerRound && proceed(on.SweepCost()); swept++ {
			on.Sweep()
		}
		r.weights, r.PrimalCost = on.weights, on.PrimalCost
		clear(r.Primal)
		for i, stop := range core {
			r.Primal[stop] = on.Primal[i]
		}
		before, estimate := r.Estimate, 0.0
		reduced, estimate = r.reducedCosts(r.weights)
		if estimate > r.Estimate {
			r.Estimate = estimate
			copy(r.best, r.weights)
		}
		if r.isNear(r.Estimate - before) {
			break
		}
	}
	best := r.best
	r.restart()
	r.best = best
}
