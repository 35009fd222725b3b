package adversary

import (
	"context"
	"errors"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"stopcover/exact"
	"stopcover/greedy"
	"stopcover/internal/counterexample/witness"
	"stopcover/internal/testkit"
	"stopcover/problem"
)

type solver func(context.Context, *problem.Instance) (problem.Solution, error)

func (solver) Name() string { return "mine" }

func (s solver) Solve(ctx context.Context, in *problem.Instance, _ problem.Options) (problem.Solution, error) {
	return s(ctx, in)
}

// firstStops is like no greedy method: every student takes the first stop in reach.
var firstStops = solver(func(_ context.Context, in *problem.Instance) (s problem.Solution, _ error) {
	for student := range int32(in.NumStudents()) {
		s.Assignment = append(s.Assignment, in.StopsOf(student)[0])
	}
	return s, nil
})

func search(t *testing.T, match witness.Match, space Space, steps int) Result {
	t.Helper()
	result := Search{Match: match, Space: space, Steps: steps, Threads: 2, Seed: 1}.Run(t.Context())
	if w := result.Witness; w.Fault == nil && w.Rival == nil && w.Better.Count() != testkit.Optimum(w.Instance) {
		t.Fatalf("%s, but brute force gives %d", w.Summary(), testkit.Optimum(w.Instance))
	}
	return result
}

// The counts are those of Slavík (1997), whose bound is tight.
func TestItReachesTheWorstCasesOfGreedy(t *testing.T) {
	testkit.Slow(t)
	for students, want := range map[int]int{3: 0, 4: 3, 8: 4, 16: 5} {
		w := search(t, witness.Match{Solver: greedy.Classic{}}, Sets{MaxCandidates: 16, MaxStudents: students}, 1500*students)
		if want == 0 && w.HasGap() || want > 0 && (w.Worse.Count() != want || w.Better.Count() != 2 || w.Instance.NumStudents() != students) {
			t.Errorf("%d students: %s", students, w.Summary())
		}
	}
}

func TestItDefeatsASolverOfAnotherKind(t *testing.T) {
	for _, space := range []Space{Sets{MaxCandidates: 12, MaxStudents: 5}, Plane{MaxCandidates: 12, MaxStudents: 5}} {
		if w := search(t, witness.Match{Solver: firstStops}, space, 8000); w.Ratio() != 5 {
			t.Errorf("%T: %s", space, w.Summary())
		}
	}
}

func TestItFindsWhereOneHeuristicLosesToAnother(t *testing.T) {
	w := search(t, witness.Match{Solver: greedy.Reduced{}, Rival: greedy.Classic{}}, Sets{MaxCandidates: 16, MaxStudents: 16}, 10_000)
	reduced := testkit.Solve(t, greedy.Reduced{}, w.Instance, problem.Options{})
	if classic := testkit.Solve(t, greedy.Classic{}, w.Instance, problem.Options{}); reduced.Count() <= classic.Count() {
		t.Error(w.Summary())
	}
}

func TestATownIsSeededAndKeepsItsSize(t *testing.T) {
	match, space := witness.Match{Solver: greedy.Paper{}}, Plane{MaxCandidates: 8, MaxStudents: 14, Fixed: true}
	first, again := search(t, match, space, 3000), search(t, match, space, 3000)
	if !slices.Equal(first.Instance.Layout().Students, again.Instance.Layout().Students) {
		t.Error("two runs differ")
	}
	if !first.HasGap() || !strings.HasPrefix(first.Summary(), "8 stops x 14 students") {
		t.Error(first.Summary())
	}
}

func TestAFaultEndsTheSearchAndShrinks(t *testing.T) {
	fussy := solver(func(ctx context.Context, in *problem.Instance) (problem.Solution, error) {
		if in.NumStudents() >= 3 && in.NumStops() >= 2 {
			return problem.Solution{}, errors.New("too many")
		}
		return firstStops(ctx, in)
	})
	core := search(t, witness.Match{Solver: fussy}, Sets{MaxCandidates: 20, MaxStudents: 20}, 0).Shrink(t.Context(), witness.Keep{Ratio: true})
	if got := core.Summary(); !strings.HasSuffix(got, " stops x 3 students: mine gives no cover: too many") || core.Instance.NumStops() > 3 {
		t.Error(got)
	}
}

func TestOneBadDrawIsNoWitness(t *testing.T) {
	var calls atomic.Int64
	moody := solver(func(ctx context.Context, in *problem.Instance) (problem.Solution, error) {
		switch calls.Add(1) % 10 {
		case 0:
			return firstStops(ctx, in)
		case 5:
			return problem.Solution{}, errors.New("not today")
		}
		return exact.Solver{}.Solve(ctx, in, problem.Options{})
	})
	result := Search{Match: witness.Match{Solver: moody}, Space: Sets{MaxCandidates: 8, MaxStudents: 8}, Steps: 500}.Run(t.Context())
	if result.HasGap() || result.Fault != nil || result.Fluke == nil {
		t.Errorf("%s, with the fluke %v", result.Summary(), result.Fluke)
	}
}

func TestExhaustFindsTheSmallest(t *testing.T) {
	w, cleared := Exhaust(t.Context(), witness.Match{Solver: firstStops})
	if cleared != 3 || w.Summary() != "2 stops x 2 students: mine opens 2 stops, the optimum is 1" {
		t.Errorf("%s, and none up to %d", w.Summary(), cleared)
	}
}
