package bound_test

import (
	"math"
	"testing"

	"stopcover/internal/base/rng"
	"stopcover/internal/solver/bound"
	"stopcover/internal/solver/kernel"
	"stopcover/internal/testkit"
)

// Wrong prices leave a bound valid and only weaken it, so these tests ask for the LP optimum itself.
func assertReaches(t *testing.T, m *kernel.Matrix, optimum float64) *bound.Relaxation {
	t.Helper()
	const sweeps, tolerance = 2000, 0.002
	r := bound.New(m)
	for range sweeps {
		r.Sweep()
	}
	proved := float64(r.Prove().Bound())
	for name, got := range map[string]float64{"estimate": r.Estimate, "cost of the primal": r.PrimalCost, "bound": proved} {
		if !(math.Abs(got-optimum) <= tolerance*optimum) {
			t.Fatalf("costs %v: the %s is %v, want %v", m.Costs, name, got, optimum)
		}
	}
	return r
}

// Each student reaches two of three stops. The LP takes half of each, or else the two cheapest.
func TestATriangleWithCostsReachesItsLPOptimumInAnyUnit(t *testing.T) {
	for _, c := range []struct {
		costs   []int
		optimum int
		primal  []float64
	}{
		{[]int{3, 4, 5}, 6, []float64{0.5, 0.5, 0.5}},
		{[]int{2, 9, 3}, 5, []float64{1, 0, 1}},
	} {
		for _, unit := range []int{1, 7, 100_000} {
			m := kernel.New(3, []int32{0, 2, 4, 6}, []int32{0, 1, 1, 2, 0, 2})
			for _, cost := range c.costs {
				m.Costs = append(m.Costs, unit*cost)
			}
			r := assertReaches(t, m, float64(unit*c.optimum))
			for stop, want := range c.primal {
				if got := float64(r.Primal[stop]); math.Abs(got-want) > 0.01 {
					t.Errorf("costs %v: stop %d has a primal of %v, want %v", m.Costs, stop, got, want)
				}
			}
		}
	}
}

// Where each student reaches a run of stops, the matrix is totally unimodular, so the LP optimum is the least cost.
func TestTheBoundIsTheLeastCostAlongOneRoad(t *testing.T) {
	const numStops, students, longestRun = 10, 12, 4
	for seed := range uint64(60) {
		random := rng.New(seed)
		var sets [][]int32
		var stops []int32
		start := []int32{0}
		for range students {
			first := random.Intn(numStops)
			end := min(numStops, first+1+random.Intn(longestRun))
			for stop := first; stop < end; stop++ {
				stops = append(stops, int32(stop))
			}
			sets = append(sets, stops[start[len(start)-1]:])
			start = append(start, int32(len(stops)))
		}
		m := kernel.New(numStops, start, stops)
		for range numStops {
			m.Costs = append(m.Costs, 1+random.Intn(30))
		}
		cheapest := testkit.CheapestCover(numStops, sets, func(stop int32) float64 { return float64(m.Costs[stop]) })
		assertReaches(t, m, float64(m.Total(cheapest)))
	}
}
