package exact_test

import (
	"errors"
	"fmt"
	"math"
	"math/bits"
	"slices"
	"testing"

	"stopcover/exact"
	"stopcover/generate"
	"stopcover/greedy"
	"stopcover/internal/base/rng"
	"stopcover/internal/testkit"
	"stopcover/problem"
)

// A town is small enough to try every assignment.
type town struct {
	in    *problem.Instance
	terms problem.Terms
}

// townOf sets the rules whose bits are in rules.
func townOf(t *testing.T, seed uint64, rules int) (tw town, err error) {
	t.Helper()
	random := rng.New(seed)
	scatter := func(count int) (p problem.Points) {
		for range count {
			p.At = append(p.At, problem.Point{X: float64(random.Intn(100)), Y: float64(random.Intn(60))})
		}
		return p
	}
	stops, homes, basic := scatter(6), scatter(7), problem.Access{MaxWalk: float64(30 + random.Intn(15)), SkipUnreachable: true}
	for i := 0; i < homes.Len() && seed%2 == 0; i++ {
		homes.Counts = append(homes.Counts, random.Intn(4))
	}
	if seed%5 == 0 {
		basic.Require, basic.Forbid = []string{"1"}, []string{"2"}
	}
	if tw.in, err = problem.FromPoints(stops, homes, basic); err != nil {
		return tw, err
	}
	for range stops.Len() {
		if rules&1 != 0 {
			tw.terms.Capacity = append(tw.terms.Capacity, 1+random.Intn(5))
		}
		if rules&2 != 0 {
			tw.terms.Costs = append(tw.terms.Costs, float64(random.Intn(30))/10)
		}
	}
	tw.terms.MinSpacing, tw.terms.MaxStops, tw.terms.ShortestWalk = float64(rules>>2&1*(20+random.Intn(30))), rules>>3&1*(1+random.Intn(3)), rules&16 != 0
	tw.in, err = tw.in.With(tw.terms)
	return tw, err
}

// score returns the goals in order, with 0 for those that do not apply. It shares no code with the checker.
func (tw town) score(assignment []int32) (goals [3]float64, allowed bool) {
	loads := map[int32]int{}
	for _, stop := range tw.in.Required() {
		loads[stop] = 0
	}
	for student, stop := range assignment {
		if headcount := tw.in.Headcount(int32(student)); stop >= 0 {
			walk, _ := tw.in.Distance(stop, int32(student))
			loads[stop], goals[0], goals[2] = loads[stop]+headcount, goals[0]-float64(headcount), goals[2]+walk*float64(headcount)
		}
	}
	places := tw.in.Layout().Stops
	for stop, load := range loads {
		for other := range loads {
			if other != stop && math.Hypot(places[stop].X-places[other].X, places[stop].Y-places[other].Y) < tw.terms.MinSpacing-1e-9 {
				return goals, false
			}
		}
		switch {
		case tw.terms.Capacity != nil && load > tw.terms.Capacity[stop]:
			return goals, false
		case tw.terms.Costs != nil:
			goals[1] += math.Round(10 * tw.terms.Costs[stop])
		case tw.terms.MaxStops == 0:
			goals[1]++
		}
	}
	if !tw.terms.ShortestWalk {
		goals[2] = 0
	}
	return goals, tw.terms.MaxStops == 0 || len(loads) <= tw.terms.MaxStops
}

func (tw town) enumerate(t *testing.T, assignment []int32) (best [3]float64, found bool) {
	if len(assignment) == tw.in.NumStudents() {
		goals, allowed := tw.score(assignment)
		if _, err := tw.in.Check(problem.Solution{Assignment: assignment}); (err == nil) != allowed {
			t.Fatalf("the checker says %v of %v, under %+v", err, assignment, tw.terms)
		}
		return goals, allowed
	}
	options := tw.in.StopsOf(int32(len(assignment)))
	if tw.terms.MaxStops > 0 {
		options = append(options, problem.Unserved)
	}
	for _, stop := range options {
		if goals, allowed := tw.enumerate(t, append(assignment, stop)); allowed && (!found || slices.Compare(goals[:], best[:]) < 0) {
			best, found = goals, true
		}
	}
	return best, found
}

func (tw town) holdSolversTo(t *testing.T, seed uint64, want [3]float64, exists bool) {
	t.Helper()
	for _, solver := range []problem.Solver{exact.Solver{}, exact.MIP{}}[:1+seed%3/2] {
		got, err := problem.Solve(t.Context(), solver, tw.in, problem.Options{ShortenWalks: true, Threads: 1 + int(seed%2)})
		if _, noPlan := errors.AsType[*problem.NoPlanError](err); noPlan == exists || exists && err != nil {
			t.Fatalf("seed %d, %s: %v, though a plan exists: %v", seed, solver.Name(), err, exists)
		}
		if goals, _ := tw.score(got.Assignment); exists && (!got.Optimal() || goals[0] != want[0] || goals[1] != want[1] ||
			math.Abs(goals[2]-want[2]) > 1e-6 || math.Abs(got.WalkBound-want[2]) > 1e-6) {
			t.Fatalf("seed %d, %s: %v, want %v: %+v", seed, solver.Name(), goals, want, got)
		}
	}
	// Out of time, and by greedy, the plan is still checked, and no bound may pass the optimum.
	for _, solver := range []problem.Solver{exact.Solver{}, greedy.Paper{}, greedy.Pruned{}} {
		got, err := problem.Solve(t.Context(), solver, tw.in, problem.Options{TimeLimit: 1})
		if errors.Is(err, problem.ErrInvalid) || err == nil && (float64(got.LowerBound) > want[1] || 10*got.CostBound > want[1]+1e-9 ||
			got.WalkBound > want[2]+1e-6 || tw.terms.MaxStops > 0 && float64(got.ServedBound) < -want[0]) {
			t.Fatalf("seed %d, %s in no time: %+v, %v; want %v", seed, solver.Name(), got, err, want)
		}
	}
}

func TestEachRuleAndEachPairAgreesWithEnumeration(t *testing.T) {
	for rules := 1; rules < 32; rules++ {
		if count := bits.OnesCount(uint(rules)); count > 2 && count < 5 {
			continue
		}
		t.Run(fmt.Sprintf("%05b", rules), func(t *testing.T) {
			t.Parallel()
			plans := 0
			for seed := range testkit.Rounds(220) {
				if tw, err := townOf(t, seed, rules); err == nil {
					want, exists := tw.enumerate(t, nil)
					if tw.holdSolversTo(t, seed, want, exists); exists {
						plans++
					}
				}
			}
			if plans < int(testkit.Rounds(220))/8 {
				t.Errorf("only %d towns had a plan", plans)
			}
		})
	}
}

// These are large enough for neighbourhoods, and mip has none.
func TestLargerTownsAgreeWithThePlainProgram(t *testing.T) {
	testkit.Slow(t)
	for seed := range testkit.Rounds(10) {
		plain := testkit.Generated(t, generate.Spec{Family: "uniform", Stops: 40, Students: 300, Reach: 4, Seed: seed})
		terms := []problem.Terms{{Capacity: slices.Repeat([]int{22}, 40)}, {MaxStops: 6, MinSpacing: 300}, {ShortestWalk: true}, {MaxStops: 5, Capacity: slices.Repeat([]int{35}, 40)}}[seed%4]
		in, err := plain.With(terms)
		if err != nil {
			t.Fatal(err)
		}
		want, wantErr := problem.Solve(t.Context(), exact.MIP{}, in, problem.Options{})
		got, err := problem.Solve(t.Context(), exact.Solver{}, in, problem.Options{Threads: 2})
		a, _ := got.Value()
		if b, _ := want.Value(); (err == nil) != (wantErr == nil) || a != b || math.Abs(got.WalkBound-want.WalkBound) > 1e-3 {
			t.Errorf("seed %d: %v and %v, want %v and %v", seed, a, err, b, wantErr)
		}
	}
}

func TestQuickSwapsShortenWalksAtTheSameCount(t *testing.T) {
	testkit.Slow(t)
	shorter := 0
	for seed := range uint64(40) {
		in := testkit.Generated(t, generate.Spec{Family: "clustered", Stops: 60, Students: 120, Reach: 10, Seed: seed})
		before, after := testkit.Solve(t, exact.Solver{}, in, problem.Options{}), testkit.Solve(t, exact.Solver{}, in, problem.Options{ShortenWalks: true})
		if after.Count() != before.Count() || after.TotalWalk > before.TotalWalk {
			t.Errorf("seed %d: %d stops and %v, from %d and %v", seed, after.Count(), after.TotalWalk, before.Count(), before.TotalWalk)
		} else if after.TotalWalk < before.TotalWalk {
			shorter++
		}
	}
	if shorter < 20 {
		t.Errorf("only %d plans became shorter", shorter)
	}
}
