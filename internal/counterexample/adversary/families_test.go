package adversary

import (
	"context"
	"testing"
	"time"

	"stopcover/greedy"
	"stopcover/internal/counterexample/witness"
	"stopcover/internal/testkit"
	"stopcover/problem"
)

// The counts are worked out by hand from the constructions.
func TestEachFamilyBites(t *testing.T) {
	for name, c := range map[string]struct {
		kind                    family
		solver                  problem.Solver
		students, count, fewest int
	}{
		"Slavík, 2 rows":  {slavik(2), greedy.Paper{}, 256, 9, 2},
		"Slavík, 3 rows":  {slavik(3), greedy.Pruned{}, 41, 9, 3},
		"trap":            {trap, greedy.Classic{}, 254, 7, 2},
		"steep trap":      {steepTrap(90), greedy.GRASP{}, 74, 5, 2},
		"irreducible":     {irreducibleTrap, greedy.Reduced{}, 126, 6, 2},
		"Johnson, H(3)":   {johnson, greedy.Paper{}, 18, 11, 6},
		"Johnson, H(4)":   {johnson, greedy.Pruned{}, 48, 25, 12},
		"Johnson's graph": {johnsonGraph, greedy.Paper{}, 33, 14, 6},
	} {
		in := Sets{MaxCandidates: MostStudents, MaxStudents: MostStudents}.build(c.kind(c.students))
		w := witness.Match{Solver: c.solver}.Play(t.Context(), in)
		if in.NumStudents() != c.students || w.Worse.Count() != c.count || w.Better.Count() != c.fewest {
			t.Errorf("%s: %s", name, w.Summary())
		}
	}
}

func TestChvatalsFamilyCostsAHarmonicSum(t *testing.T) {
	in := Sets{MaxCandidates: 9, MaxStudents: 9, Costs: Costs{1, 60}}.build(chvatal(6))
	paid := testkit.Solve(t, greedy.Paper{}, in, problem.Options{}).Cost
	if paid != 12+15+20+30+60 || testkit.LeastCost(in) != 60 {
		t.Errorf("%v against %v", paid, testkit.LeastCost(in))
	}
}

func TestFamiliesKeepToTheSpace(t *testing.T) {
	for students := 1; students <= 50; students++ {
		space := Sets{MaxCandidates: 16, MaxStudents: students, Costs: Costs{3, 9}}
		for _, in := range space.Families() {
			for _, cost := range in.Terms().Costs {
				if in.NumStudents() > students || in.NumStops() > 16 || cost < 3 || cost > 9 {
					t.Fatalf("%+v has %d x %d, at a cost of %v", space, in.NumStops(), in.NumStudents(), cost)
				}
			}
		}
	}
}

func TestATimeOutBeyondTheSpaceIsNoFault(t *testing.T) {
	slow := solver(func(ctx context.Context, in *problem.Instance) (problem.Solution, error) {
		if in.NumStudents() > 8 {
			<-ctx.Done()
			return problem.Solution{}, ctx.Err()
		}
		return firstStops(ctx, in)
	})
	result := Search{
		Match:    witness.Match{Solver: slow, Options: problem.Options{TimeLimit: 300 * time.Millisecond}},
		Space:    Sets{MaxCandidates: 16, MaxStudents: 8},
		Families: Sets{MaxCandidates: 16, MaxStudents: 16}.Families(),
		Steps:    100,
	}.Run(t.Context())
	if result.Fault != nil {
		t.Error(result.Fault)
	}
}
