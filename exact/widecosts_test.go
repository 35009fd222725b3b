package exact_test

import (
	"bytes"
	"context"
	"math"
	"math/big"
	"slices"
	"strconv"
	"testing"

	"stopcover/exact"
	"stopcover/generate"
	"stopcover/greedy"
	"stopcover/internal/base/rng"
	"stopcover/internal/testkit"
	"stopcover/internal/verify"
	"stopcover/problem"
	"stopcover/proof"
	"stopcover/search"
)

func withTerms(t *testing.T, in *problem.Instance, terms problem.Terms) *problem.Instance {
	t.Helper()
	ruled, err := in.With(terms)
	if err != nil {
		t.Fatal(err)
	}
	return ruled
}

func decimalCost(in *problem.Instance, stops []int32) *big.Rat {
	total := new(big.Rat)
	for _, stop := range stops {
		total.Add(total, proof.Decimal(in.Terms().Costs[stop]))
	}
	return total
}

// leastDecimalCost tries every subset of the stops, in rational numbers.
func leastDecimalCost(in *problem.Instance) (least *big.Rat) {
	for subset := range 1 << in.NumStops() {
		var stops []int32
		for stop := range int32(in.NumStops()) {
			if subset>>stop&1 == 1 {
				stops = append(stops, stop)
			}
		}
		isLeftOut := func(stop int32) bool { return !slices.Contains(stops, stop) }
		if _, err := in.AssignNearest(stops); err != nil || slices.ContainsFunc(in.Required(), isLeftOut) {
			continue
		}
		if cost := decimalCost(in, stops); least == nil || cost.Cmp(least) < 0 {
			least = cost
		}
	}
	return least
}

func printed(x float64) *big.Rat {
	decimal, _ := new(big.Rat).SetString(strconv.FormatFloat(x, 'f', -1, 64))
	return decimal
}

var wideCosts = []struct {
	name string
	draw func(*rng.Source) float64
	// These say whether exact, and whether HiGHS, can hold such costs exactly.
	isHeld, isHeldByHiGHS bool
}{
	{"cents beside one huge cost", func(r *rng.Source) float64 { return []float64{1e12, float64(r.Intn(100)) / 100}[r.Intn(2)] }, true, true},
	{"huge costs that differ by cents", func(r *rng.Source) float64 { return 1e12*float64(r.Intn(2)) - float64(r.Intn(9))/100 }, true, false},
	{"thirds", func(r *rng.Source) float64 { return float64(1+r.Intn(5)) / 3 }, false, false},
	{"every size", func(r *rng.Source) float64 { return math.Pow(10, float64(r.Intn(18_000))/1000-6) }, false, false},
}

func TestOptimalRestsOnNoTolerance(t *testing.T) {
	for seed := range testkit.Rounds(400) {
		kind := wideCosts[seed%uint64(len(wideCosts))]
		plain, random := testkit.Small(t, seed, 9), rng.New(seed, 7)
		terms := problem.Terms{Costs: make([]float64, plain.NumStops())}
		for stop := range terms.Costs {
			terms.Costs[stop] = math.Abs(kind.draw(&random))
		}
		in := withTerms(t, plain, terms)
		terms.Capacity = slices.Repeat([]int{in.TotalHeadcount()}, in.NumStops()) // it binds nothing, but brings in the planner
		want := leastDecimalCost(in)
		var text bytes.Buffer
		for _, c := range []struct {
			solver             problem.Solver
			in                 *problem.Instance
			isExact, mustProve bool
		}{
			{exact.Solver{}, in, true, kind.isHeld},
			{exact.Prover{Proof: &text}, in, true, kind.isHeld},
			{exact.Solver{}, withTerms(t, plain, terms), true, kind.isHeldByHiGHS},
			{exact.MIP{}, in, true, kind.isHeldByHiGHS},
			{search.Solver{}, in, false, false},
			{greedy.Lagrangian{}, in, false, false},
		} {
			got := testkit.Solve(t, c.solver, c.in, problem.Options{Iterations: 100})
			isRight := decimalCost(in, got.Stops).Cmp(want) == 0 && printed(got.Cost).Cmp(want) == 0
			isExplained := got.Optimal() || got.Notes != nil || !c.isExact
			if printed(got.CostBound).Cmp(want) > 0 || got.Optimal() && !isRight || c.mustProve && !got.Optimal() || !isExplained {
				t.Fatalf("seed %d, %s, %T: a cost of %v and a bound of %v, want %s; %q",
					seed, kind.name, c.solver, got.Cost, got.CostBound, want.FloatString(15), got.Notes)
			}
		}
		if bound, err := verify.CheckProof(t.Context(), in, &text); err != nil || bound.Cmp(want) > 0 || kind.isHeld && bound.Cmp(want) != 0 {
			t.Fatalf("seed %d, %s: a proof of %v for %v: %v", seed, kind.name, bound, want, err)
		}
	}
}

func TestAHugeCostMeansNotThisOne(t *testing.T) {
	for seed := range testkit.Rounds(12) {
		in := testkit.Generated(t, generate.Spec{Family: "uniform", Stops: 150, Students: 400, Reach: 10, Costs: "1-100", Seed: seed})
		best := testkit.Solve(t, exact.Solver{}, in, problem.Options{})
		costs := slices.Clone(in.Terms().Costs)
		for stop := range costs {
			if stop%3 == 0 && !slices.Contains(best.Stops, int32(stop)) {
				costs[stop] = 999_999_999_999 - float64(stop)
			}
		}
		if got := provenCost(t, withTerms(t, in, problem.Terms{Costs: costs}), 1); got != best.Cost {
			t.Errorf("seed %d: got %v, want %v", seed, got, best.Cost)
		}
	}
}

func TestMIPWithoutTimeStillGivesACoverWithCosts(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	in := testkit.Generated(t, generate.Spec{Family: "uniform", Stops: 30, Students: 60, Reach: 5, Costs: "1-100"})
	got, err := problem.Solve(ctx, exact.MIP{}, in, problem.Options{})
	if err != nil || got.Optimal() || len(got.Notes) != 1 || got.CostBound > testkit.Solve(t, exact.Solver{}, in, problem.Options{}).Cost {
		t.Errorf("got %+v, %v", got, err)
	}
}
