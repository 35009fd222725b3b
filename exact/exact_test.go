package exact_test

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"stopcover/exact"
	"stopcover/generate"
	"stopcover/greedy"
	"stopcover/internal/testkit"
	"stopcover/internal/testkit/outside"
	"stopcover/problem"
	"stopcover/search"
)

// without is exact with some parameters switched off.
type without []string

func (without) Name() string { return "exact" }

func (w without) Solve(ctx context.Context, in *problem.Instance, opts problem.Options) (problem.Solution, error) {
	opts.Params = problem.Params{}
	for _, name := range w {
		opts.Params[name] = "false"
	}
	result, err := problem.Solve(ctx, exact.Solver{}, in, opts)
	return result.Solution, err
}

func TestAgainstBruteForce(t *testing.T) {
	for name, solver := range map[string]problem.Solver{
		"mip": exact.MIP{}, "exact": exact.Solver{},
		"HiGHS on components": without{"tree", "folds", "pair_dominance"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			for seed := range testkit.Rounds(3000) {
				in := testkit.Small(t, seed, 14)
				got, want := testkit.Solve(t, solver, in, problem.Options{Seed: seed, Threads: 1}), testkit.Optimum(in)
				if got.Count() != want || !got.Optimal() {
					t.Fatalf("seed %d: %d stops, bound %d, want %d", seed, got.Count(), got.LowerBound, want)
				}
			}
		})
	}
}

// Without the search, the tree must find each optimum itself, so a node that
// is wrongly cut off shows.
func TestAgainstMIPOnEveryFamily(t *testing.T) {
	for _, family := range generate.Families() {
		t.Run(family, func(t *testing.T) {
			t.Parallel()
			for seed := range int(testkit.Rounds(500)) {
				spec := generate.Spec{Family: family, Stops: 40 + seed%110, Students: 120 + seed%380, Reach: float64(3 + seed%9), Seed: uint64(seed)}
				switch family {
				case "random":
					spec.Stops, spec.Students, spec.Reach = 30+seed%20, 40+seed%40, float64(3+seed%4)
				case "trap":
					spec.Reach = 0
				}
				in := testkit.Generated(t, spec)
				want := testkit.Solve(t, exact.MIP{}, in, problem.Options{})
				for _, solver := range []problem.Solver{exact.Solver{}, without{"local_search", "root_bound", "cuts", "cores", "cliques"}} {
					got := testkit.Solve(t, solver, in, problem.Options{Threads: 1 + seed%2})
					if got.Count() != want.Count() || !got.Optimal() || !want.Optimal() {
						t.Fatalf("%s: %+v has %d, bound %d; mip %d", spec.Name(), solver, got.Count(), got.LowerBound, want.Count())
					}
				}
			}
		})
	}
}

func TestKnownOptima(t *testing.T) {
	for _, row := range outside.Rows(t) {
		hard := []string{"boston", "scp41", "scp61", "scpa", "scpc", "scpnrg", "data.81", "data.135", "data.243"}
		if testkit.Brief() {
			hard = append(hard, "orlib", "steiner")
		}
		if slices.ContainsFunc(hard, func(name string) bool { return strings.Contains(row.Name, name) }) {
			continue
		}
		t.Run(row.Name, func(t *testing.T) {
			t.Parallel()
			got := testkit.Solve(t, exact.Solver{}, row.Load(t), problem.Options{Threads: 2})
			if got.Count() != row.BestKnown || !got.Optimal() {
				t.Errorf("%d stops, bound %d, want %d", got.Count(), got.LowerBound, row.BestKnown)
			}
		})
	}
}

// countdown ends after a number of looks, which stops a solver at an exact
// point of its reductions or its search. The prover watches a derived context,
// so the pipeline's own test stops that.
type countdown struct {
	context.Context
	cancel context.CancelFunc
	left   chan struct{}
}

func (c countdown) Err() error {
	select {
	case c.left <- struct{}{}:
	default:
		c.cancel()
	}
	return c.Context.Err()
}

func TestStoppingAnywhereGivesAValidCoverAndBound(t *testing.T) {
	testkit.Slow(t)
	in := testkit.Generated(t, generate.Spec{Family: "uniform", Stops: 400, Students: 1600, Seed: 5})
	optimum := testkit.Solve(t, exact.Solver{}, in, problem.Options{}).Count()
	pruned := testkit.Solve(t, greedy.Pruned{}, in, problem.Options{}).Count()
	for _, solver := range []problem.Solver{exact.Solver{}, search.Solver{}} {
		for looks := 0; looks < 400; looks += 1 + looks/20 {
			ctx, cancel := context.WithCancel(t.Context())
			got, err := problem.Solve(countdown{ctx, cancel, make(chan struct{}, looks)}, solver, in, problem.Options{Iterations: 3000})
			cancel()
			if err != nil || got.Count() > pruned || got.Count() < optimum || got.LowerBound > optimum {
				t.Fatalf("%s after %d looks: %d stops, bound %d, %v; optimum %d, pruned %d", solver.Name(), looks, got.Count(), got.LowerBound, err, optimum, pruned)
			}
		}
	}
}

func TestAHardComponentStarvesNoOther(t *testing.T) {
	// The hard component is the smaller, so it goes first.
	hard := testkit.Generated(t, generate.Spec{Family: "random", Stops: 300, Students: 600, Reach: 5, Seed: 1})
	easy := testkit.Generated(t, generate.Spec{Family: "roads", Stops: 3000, Students: 9000, Reach: 7, Seed: 1})
	var sets [][]int32
	for student := range int32(easy.NumStudents()) {
		sets = append(sets, easy.StopsOf(student))
	}
	for student := range int32(hard.NumStudents()) {
		own := slices.Clone(hard.StopsOf(student))
		for i := range own {
			own[i] += 3000
		}
		sets = append(sets, own)
	}
	both, err := problem.FromSets(3300, sets, problem.Access{})
	if err != nil {
		t.Fatal(err)
	}
	// Only work on the larger component can gain this much.
	goal := testkit.Solve(t, greedy.Pruned{}, hard, problem.Options{}).Count() +
		testkit.Solve(t, search.Solver{}, easy, problem.Options{Iterations: 5000}).Count()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	got, err := problem.Solve(ctx, exact.Solver{}, both, problem.Options{Progress: func(count, _ int) {
		if count <= goal {
			cancel()
		}
	}})
	if err != nil || got.Count() > goal || got.Optimal() {
		t.Errorf("%d stops, bound %d, %v; want at most %d, unproven", got.Count(), got.LowerBound, err, goal)
	}
}

func TestMIPWithNoTimeStillGivesACover(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	got, err := problem.Solve(ctx, exact.MIP{}, testkit.Example(t), problem.Options{})
	if err != nil || got.Optimal() || len(got.Notes) != 1 {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestCertificatesHoldAndAreUsuallyTight(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	tight := 0
	for seed := range testkit.Rounds(1000) {
		in := testkit.Small(t, seed, 14)
		for _, ctx := range []context.Context{t.Context(), ended} {
			c, err1 := exact.Certify(ctx, in)
			bound, err2 := in.CheckCertificate(c)
			optimum := testkit.Optimum(in)
			if err := errors.Join(err1, err2); err != nil || bound < 1 || bound > optimum {
				t.Fatalf("seed %d: bound %d, optimum %d, %v", seed, bound, optimum, err)
			}
			if bound == optimum && ctx != ended {
				tight++
			}
		}
	}
	if rounds := int(testkit.Rounds(1000)); 10*tight < 9*rounds {
		t.Errorf("only %d of %d certificates prove the optimum", tight, rounds)
	}
}

func TestTheRootsLPIsRoundedWhereGreedyGoesFarWrong(t *testing.T) {
	in := testkit.Generated(t, generate.Spec{Family: generate.Johnson, Stops: 432, Students: 8099, Seed: 1})
	got := testkit.Solve(t, without{"local_search", "tree", "dense", "cores", "lns", "highs"}, in, problem.Options{})
	if got.Count() != 100 {
		t.Errorf("%d stops, want 100", got.Count())
	}
}
