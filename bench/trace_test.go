package bench

import (
	"context"
	"slices"
	"testing"

	"stopcover/internal/testkit"
	"stopcover/problem"
	"stopcover/problem/format"
)

func checkTrace(t *testing.T, r *Record) {
	t.Helper()
	valueOf := func(m Moment) float64 {
		if r.Objective == problem.FewestStops {
			return float64(m.Count)
		}
		return m.Value
	}
	if len(r.Trace) == 0 {
		t.Fatalf("%s on %s has no trace: %s", r.Solver, r.Instance, r.Message)
	}
	last := r.Trace[len(r.Trace)-1]
	isSound := last.Count == r.Count && last.Value == r.Value && last.Seconds <= r.Seconds
	for i, later := range r.Trace[1:] {
		isSound = isSound && later.Seconds >= r.Trace[i].Seconds && r.Objective.IsBetter(valueOf(later), valueOf(r.Trace[i]))
	}
	if !isSound {
		t.Errorf("%s on %s ends with %d stops and %v after %v s: %+v", r.Solver, r.Instance, r.Count, r.Value, r.Seconds, r.Trace)
	}
}

func TestEverySolverLeavesItsObjectiveOverTime(t *testing.T) {
	for _, costs := range []CostRanges{nil, {"9-11"}} {
		family := Family{Name: "uniform", Sizes: []string{"150x400"}, Reach: []float64{12}, Costs: costs}
		records, _ := mustRun(t, &Suite{Solvers: SolverNames(), Iterations: 2000, Seeds: Seeds{1, 2, 3}, Families: []Family{family}}, RunOptions{})
		longest := map[string]int{}
		for _, r := range records.Runs {
			checkTrace(t, r)
			longest[r.Solver] = max(longest[r.Solver], len(r.Trace))
		}
		for _, solver := range []string{"grasp", "lagrangian", "search", "mip", "exact"} {
			if longest[solver] < 2 {
				t.Errorf("costs %v: no trace of %s shows an improvement", costs, solver)
			}
		}
	}
}

func TestPlansUnderRulesAreTraced(t *testing.T) {
	for _, input := range []format.Input{{Capacity: 4}, {MaxStops: 5}} {
		input.Streets, input.Students, input.MaxWalk = "../examples/town.osm", "../examples/homes.csv", "300m"
		records, _ := mustRun(t, &Suite{Solvers: []string{"mip", "exact"}, Files: []Files{{Input: input}}}, RunOptions{})
		for _, r := range records.Runs {
			checkTrace(t, r)
			in, err := r.Source.Load()
			if err != nil {
				t.Fatal(err)
			}
			var heard []float64
			solver, _ := SolverNamed(r.Solver)
			_, err = solver.Solve(t.Context(), in, problem.Options{Improved: func(found problem.Incumbent) { heard = append(heard, found.Value) }})
			if err != nil || !slices.Contains(heard, max(r.Value, float64(r.Count))) {
				t.Errorf("%s told of %v, and not of its result: %v", r.Solver, heard, err)
			}
		}
	}
}

func TestACentBesideAHugeCostIsAnImprovement(t *testing.T) {
	result := problem.Result{Objective: problem.LeastCost, Cost: 1e12 + 0.01, Seconds: 2}
	found := trace{{0.5, problem.Incumbent{Value: 1e12 + 0.9}}, {1, problem.Incumbent{Value: result.Cost}}}
	if got := found.moments(result, 2); len(got) != 2 || got[1].Seconds != 1 {
		t.Errorf("got %+v", got)
	}
}

func TestACheaperCoverWithMoreStopsIsTraced(t *testing.T) {
	file := testkit.Save(t, "2 3\n10 1 1\n2 1 2\n2 1 3\n")
	records, _ := mustRun(t, &Suite{
		Solvers:  []string{"mine"},
		External: []External{{Label: "mine", Command: `printf '1\n1\n2\n2\n3\n'`}},
		Files:    []Files{{Input: format.Input{File: file, Format: "scp", UseCosts: true}}},
	}, RunOptions{})
	r := records.Runs[0]
	checkTrace(t, r)
	if len(r.Trace) != 2 || r.Trace[0].Value != 10 || r.Trace[1].Value != 2 {
		t.Errorf("got %+v", r.Trace)
	}
}

// boastful tells of 20 and 19 stops, then of one, and returns every student's nearest.
type boastful struct{}

func (boastful) Name() string { return "mine" }

func (boastful) Solve(_ context.Context, in *problem.Instance, opts problem.Options) (problem.Solution, error) {
	var all []int32
	for stop := range int32(in.NumStops()) {
		all = append(all, stop)
	}
	opts.Found(in, all)
	if opts.Progress != nil {
		opts.Progress(len(all)-1, 0)
	}
	opts.Found(in, all[:1])
	assignment, err := in.AssignNearest(all)
	return problem.Solution{Assignment: assignment}, err
}

func TestATraceShowsNothingBetterThanTheCheckedResult(t *testing.T) {
	suite := smallSuite()
	suite.Solvers, suite.Custom, suite.Seeds = []string{"mine"}, []problem.Solver{boastful{}}, nil
	records, _ := mustRun(t, suite, RunOptions{})
	r := records.Runs[0]
	checkTrace(t, r)
	if len(r.Trace) != 3 || r.Trace[0].Count != 20 || r.Trace[1].Count != 19 {
		t.Errorf("got %+v", r.Trace)
	}
}

func TestALongTraceIsThinnedByTime(t *testing.T) {
	var long trace
	const improvements = 100_000
	for i := range improvements {
		long.add(float64(i+1), problem.Incumbent{Count: improvements - i})
	}
	for i := wholeTrace; i < len(long); i++ {
		if long[i].seconds > 1.02*long[i-1].seconds {
			t.Fatalf("nothing between %v and %v", long[i-1], long[i])
		}
	}
	if len(long) > 2000 || long[len(long)-1].Count != 1 {
		t.Errorf("%d moments, ending with %v", len(long), long[len(long)-1])
	}
}
