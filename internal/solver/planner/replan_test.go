package planner

import (
	"context"
	"maps"
	"math"
	"slices"
	"testing"

	"stopcover/internal/base/rng"
	"stopcover/internal/model"
	"stopcover/internal/solver/seating"
	"stopcover/problem"
)

// seatedRun takes each student's walks by stop, and the plan to start from.
func seatedRun(t *testing.T, terms problem.Terms, walks []map[int32]float64, plan ...int32) *run {
	t.Helper()
	var pairs []problem.Pair
	for student, own := range walks {
		for _, stop := range slices.Sorted(maps.Keys(own)) {
			pairs = append(pairs, problem.Pair{Stop: stop, Student: int32(student), Distance: own[stop]})
		}
	}
	stops := problem.Points{At: make([]problem.Point, 1+slices.MaxFunc(pairs, func(a, b problem.Pair) int { return int(a.Stop - b.Stop) }).Stop)}
	students := problem.Points{At: make([]problem.Point, len(walks))}
	town := problem.Walks{Stops: stops, Students: students, Pairs: pairs}
	in, err := problem.FromWalks(town, problem.Access{MaxWalk: 9})
	if err == nil {
		in, err = in.With(terms)
	}
	if err != nil {
		t.Fatal(err)
	}
	r := &run{Plan: seating.New(in), walkLimit: math.Inf(1)}
	r.parts = partsOf(r.Meter, true)
	r.standing.byPart = map[*part]partPlan{}
	for student, stop := range plan {
		r.Send(int32(student), stop)
	}
	return r
}

func assertReplans(ctx context.Context, t *testing.T, r *run, want []int32, wantImproved bool) {
	t.Helper()
	outcome, improved := r.replan(ctx, r.parts[0].students, model.Cost, nil)
	if !outcome.Found || improved != wantImproved || !slices.Equal(r.StopOf, want) {
		t.Fatalf("found %v, improved %v, and the plan %v; want %v", outcome.Found, improved, r.StopOf, want)
	}
}

// The first stop is dear and near, and the second cheap and far.
var (
	dearAndCheap = problem.Terms{Costs: []float64{5, 2}}
	nearAndFar   = []map[int32]float64{{0: 1, 1: 9}, {0: 1, 1: 9}}
)

func TestReplanningAdoptsACheaperPlan(t *testing.T) {
	assertReplans(t.Context(), t, seatedRun(t, dearAndCheap, nearAndFar, 0, 0), []int32{1, 1}, true)
}

func TestReplanningAdoptsADearerPlanWhereThereWasNone(t *testing.T) {
	r := seatedRun(t, dearAndCheap, nearAndFar, problem.Unserved, problem.Unserved)
	assertReplans(t.Context(), t, r, []int32{1, 1}, false)
}

func TestReplanningAdoptsADearerPlanIfAWalkWasTooLong(t *testing.T) {
	r := seatedRun(t, dearAndCheap, nearAndFar, 1, 1)
	r.walkLimit = 5
	assertReplans(t.Context(), t, r, []int32{0, 0}, false)
}

// Both stops are open, so the old columns keep every row. Only the walk shows that they are no plan.
func TestReplanningMovesAStudentWhoseStopOfTodayIsTooFar(t *testing.T) {
	terms := dearAndCheap
	terms.Current = map[string]string{"1": "1", "2": "2"}
	r := seatedRun(t, terms, nearAndFar, 0, 1)
	r.walkLimit = 5
	r.replan(t.Context(), []int32{0, 1}, model.Moved, nil)
	if !slices.Equal(r.StopOf, []int32{0, 0}) {
		t.Errorf("the plan is %v, want both at the near stop", r.StopOf)
	}
}

// Every stop has a student of its own, so all plans cost the same. The last student shows which was kept.
func TestReplanningAdoptsAnEqualPlanHoweverItsCostsRound(t *testing.T) {
	const numStops = 8
	for seed := range uint64(20) {
		random := rng.New(seed)
		power := []float64{1, 0.5}[seed%2] // roots have no common unit, so their sum depends on its order
		order := random.Perm(numStops)
		var costs []float64
		var walks []map[int32]float64
		for _, stop := range order {
			costs = append(costs, math.Pow(float64(1+random.Intn(1000)), power))
			walks = append(walks, map[int32]float64{stop: 1})
		}
		walks = append(walks, map[int32]float64{0: 1, 1: 9})
		r := seatedRun(t, problem.Terms{Costs: costs}, walks, slices.Concat(order, []int32{1})...)
		assertReplans(t.Context(), t, r, slices.Concat(order, []int32{0}), false)
	}
}

// A bare run gives HiGHS no start, so its first plan is poor. The plan in hand is a perfect cover, and hard to find.
func TestReplanningKeepsItsPlanIfHiGHSIsStoppedAtAWorseOne(t *testing.T) {
	const numStops, used, students = 400, 40, 800
	random := rng.New(1)
	var walks []map[int32]float64
	var plan []int32
	for student := range int32(students) {
		own := map[int32]float64{student % used: 9}
		for range 9 {
			own[int32(used+random.Intn(numStops-used))] = 1
		}
		walks = append(walks, own)
		plan = append(plan, student%used)
	}
	// With costs, a second check guards the plan.
	for _, terms := range []problem.Terms{{Costs: slices.Repeat([]float64{2}, numStops)}, {}} {
		r := seatedRun(t, terms, walks, plan...)
		ctx, cancel := context.WithCancel(t.Context())
		r.bare = true
		r.opts.Improved = func(problem.Incumbent) { cancel() }
		assertReplans(ctx, t, r, plan, false)
		cancel()
	}
}
