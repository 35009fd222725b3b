package testkit

import (
	"math"
	"testing"

	"stopcover/internal/base/rng"
	"stopcover/problem"
)

// WithCosts gives an instance seeded costs: few different ones or many, some with zeros, in tenths or in large units.
func WithCosts(tb testing.TB, in *problem.Instance, seed uint64) *problem.Instance {
	tb.Helper()
	random := rng.New(seed, 1)
	ranges := [][2]int{{0, 3}, {1, 2}, {1, 4}, {9, 11}, {1, 100}, {7, 7}, {0, 0}, {1, 3}, {1, 50_000}}
	span := ranges[random.Intn(len(ranges))]
	unit := []float64{1, 1, 0.1, 0.07, 2500}[random.Intn(5)]
	costs := make([]float64, in.NumStops())
	for stop := range costs {
		costs[stop] = unit * float64(span[0]+random.Intn(span[1]-span[0]+1))
	}
	costly, err := in.With(problem.Terms{Costs: costs})
	if err != nil {
		tb.Fatal(err)
	}
	return costly
}

// LeastCost tries every subset of the stops.
func LeastCost(in *problem.Instance) float64 {
	return in.CostOf(CheapestCover(in.NumStops(), setsOf(in), func(stop int32) float64 {
		return in.CostOf([]int32{stop})
	}))
}

// IsSameCost allows for the order of adding.
func IsSameCost(a, b float64) bool { return math.Abs(a-b) <= 1e-12*max(a, b) }
