package problem_test

import (
	"errors"
	"math"
	"slices"
	"testing"
	"time"

	"stopcover/generate"
	"stopcover/greedy"
	"stopcover/internal/testkit"
	"stopcover/problem"
	"stopcover/search"
)

func TestGroupsAreSolvedApartAndSummed(t *testing.T) {
	in, err := problem.FromSets(3, [][]int32{{0, 1}, {1}, {1, 2}, {2}, {0}, {}}, problem.Access{SkipUnreachable: true})
	if err != nil {
		t.Fatal(err)
	}
	roles := map[string]problem.Role{
		"1": {Group: "b"}, "2": {Group: "a"}, "3": {Group: "b"}, "4": {Group: "a"}, "5": {Need: problem.Excluded}, "6": {Need: problem.DoorToDoor},
	}
	grouped, err := in.Arrange(func(id string) problem.Role { return roles[id] })
	if err != nil || len(grouped.Skipped()) != 0 || len(grouped.Aside()) != 1 || grouped.Groups()[0].Instance.StudentID(1) != "4" {
		t.Fatalf("%+v, %v", grouped, err)
	}
	got := testkit.Solve(t, search.Solver{}, grouped, problem.Options{Threads: 2, TimeLimit: time.Minute})
	if !slices.Equal(got.Stops, []int32{1, 1, 2}) || !got.Optimal() || got.ByGroup[0].Count() != 2 {
		t.Errorf("%+v", got)
	}
	// One group's bound is too high, which the other's would hide in the sum.
	got.Groups[0].LowerBound, got.Groups[1].LowerBound = 1, 2
	if _, err := grouped.Check(got.Solution); !errors.Is(err, problem.ErrInvalid) {
		t.Errorf("got %v", err)
	}
}

func TestTermsChangeTheHashAndAreNeverIgnored(t *testing.T) {
	in, seen := testkit.Generated(t, generate.Spec{Family: "uniform", Stops: 9, Students: 20}), map[string]bool{}
	for i, terms := range []problem.Terms{
		{}, {MaxStops: 1}, {MaxStops: 2}, {MinSpacing: 300}, {ShortestWalk: true}, {Capacity: slices.Repeat([]int{5}, 9)}, {Costs: slices.Repeat([]float64{5}, 9)},
	} {
		ruled, err := in.With(terms)
		if err != nil || seen[ruled.Hash()] || (ruled.Hash() == in.Hash()) != (i == 0) {
			t.Fatalf("%+v: %v", terms, err)
		}
		seen[ruled.Hash()] = true
		if _, err := problem.Solve(t.Context(), greedy.Rarest{}, ruled, problem.Options{}); errors.Is(err, errors.ErrUnsupported) != (i > 0 && terms.Costs == nil) {
			t.Errorf("%+v: %v", terms, err)
		}
	}
}

func TestAWrongCostOrCapacityNamesItsStop(t *testing.T) {
	in := twoStops(t, problem.Terms{}, nil)
	for want, terms := range map[string]problem.Terms{
		`stop "2" has the cost -0.5; it must be from 0 to 1e12`:  {Costs: []float64{1, -0.5}},
		`stop "1" has the cost 2e+12; it must be from 0 to 1e12`: {Costs: []float64{2e12, 1}},
		`stop "2" has the cost NaN; it must be from 0 to 1e12`:   {Costs: []float64{1, math.NaN()}},
		`stop "2" has the capacity -1; it must be 0 or more`:     {Capacity: []int{1, -1}},
		"there are 3 costs for 2 stops":                          {Costs: []float64{1, 1, 1}},
		"there are 0 capacities for 2 stops":                     {Capacity: []int{}},
	} {
		if _, err := in.With(terms); err == nil || err.Error() != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestEachPartOfTheTermsChangesTheHash(t *testing.T) {
	seen := map[string]int{}
	for i, c := range []struct {
		terms  problem.Terms
		counts []int
	}{
		{problem.Terms{Capacity: []int{2, 2}}, nil}, {problem.Terms{Capacity: []int{2, 3}}, nil}, {problem.Terms{Capacity: []int{2, 2}}, []int{2}},
		{problem.Terms{Costs: []float64{1, 2}}, nil}, {problem.Terms{Costs: []float64{2, 1}}, nil},
		{problem.Terms{MinSpacing: 1}, nil}, {problem.Terms{MinSpacing: 9}, nil},
		{problem.Terms{MaxStops: 1}, nil}, {problem.Terms{MaxStops: 1, ShortestWalk: true}, nil},
	} {
		in := twoStops(t, c.terms, c.counts)
		if earlier, ok := seen[in.Hash()]; ok {
			t.Errorf("cases %d and %d have one hash", earlier, i)
		}
		seen[in.Hash()] = i
	}
}

// twoStops has one home, 3 from the first stop and 5 from the second.
func twoStops(t *testing.T, terms problem.Terms, counts []int) *problem.Instance {
	t.Helper()
	in, err := problem.FromPoints(problem.Points{At: []problem.Point{{X: 3}, {X: 5}}}, problem.Points{At: []problem.Point{{}}, Counts: counts}, problem.Access{MaxWalk: 9})
	if err == nil {
		in, err = in.With(terms)
	}
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func TestABoundThatThePlanDisprovesIsRefused(t *testing.T) {
	in := twoStops(t, problem.Terms{Costs: []float64{7e-9, 1}, MaxStops: 1, ShortestWalk: true}, []int{2})
	for i, c := range []struct {
		bounds problem.Solution
		valid  bool
	}{
		{problem.Solution{LowerBound: 1, CostBound: 7e-9, WalkBound: 6, ServedBound: 2}, true},
		{problem.Solution{CostBound: 7.001e-9}, false}, {problem.Solution{CostBound: -1}, false},
		{problem.Solution{WalkBound: 6.001}, false}, {problem.Solution{ServedBound: 1}, false}, {problem.Solution{LowerBound: 2}, false},
	} {
		c.bounds.Assignment = []int32{0}
		if _, err := in.Check(c.bounds); (err == nil) != c.valid {
			t.Errorf("case %d: %v", i, err)
		}
	}
	nearly := problem.Solution{Assignment: []int32{0}, CostBound: 6.9999999e-9}
	if r, err := twoStops(t, problem.Terms{Costs: []float64{7e-9, 1}}, nil).Check(nearly); err != nil || r.Optimal() {
		t.Errorf("%+v, %v", r, err)
	}
}

func TestACostBoundMeetsTheCostOnlyIfNothingLiesBetween(t *testing.T) {
	for _, c := range []struct {
		cost, other, bound float64
		want               string
	}{
		{0.3, 0.1, 0.30000000000000004, "optimal"},
		{10, 0.1, 9.99999999999998, "optimal"},
		{999999999999.08, 0.01, 999999999999.07, "feasible"},
		{999999999999, 0.08, 999999999999.08, "invalid"},
		{1e9, 1e9, 1e9 - 1, "optimal"},
		{1e9, 1, 1e9 - 0.5, "feasible"},
		{1e-7, 1e12, 0.999999999999e-7, "feasible"},
		{1.0 / 3, 1, 0.3333333333333329, "feasible"},
		{1.0 / 3, 1, 0.3333333333333334, "optimal"},
	} {
		in := twoStops(t, problem.Terms{Costs: []float64{c.cost, c.other}}, nil)
		r, err := in.Check(problem.Solution{Assignment: []int32{0}, CostBound: c.bound})
		got := r.Status()
		if err != nil {
			got = "invalid"
		}
		if got != c.want {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}

func TestAStepWithinTheRoundingOfASumMeetsNoBound(t *testing.T) {
	// A sum of 78 costs that comes to 2^45 may be off by 0.5, and whole costs are only twice that apart.
	costs := slices.Concat(slices.Repeat([]float64{1e12}, 35), slices.Repeat([]float64{1}, 42), []float64{1<<45 - 35e12 - 42})
	solution := problem.Solution{CostBound: 1<<45 - 0.25}
	var stopsOf [][]int32
	for stop := range int32(len(costs)) {
		stopsOf = append(stopsOf, []int32{stop})
		solution.Assignment = append(solution.Assignment, stop)
	}
	in := must(must(problem.FromSets(len(costs), stopsOf, problem.Access{})).With(problem.Terms{Costs: costs}))
	r := must(in.Check(solution))
	wantSame(t, "cost and status", []any{int64(r.Cost), r.Status()}, []any{int64(1 << 45), "feasible"})
}
