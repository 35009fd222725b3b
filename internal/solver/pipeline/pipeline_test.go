package pipeline

import (
	"context"
	"slices"
	"sync/atomic"
	"testing"

	"stopcover/generate"
	"stopcover/greedy"
	"stopcover/internal/solver/anytime"
	"stopcover/internal/solver/effort"
	"stopcover/internal/solver/engine"
	"stopcover/internal/testkit"
	"stopcover/problem"
)

// scheduled is the solver with other rows.
type scheduled struct {
	Solver
	rows []row
}

func (s scheduled) Solve(ctx context.Context, in *problem.Instance, opts problem.Options) (problem.Solution, error) {
	return Solver{Fallback: greedy.Pruned{}}.solveBy(ctx, s.rows, in, opts)
}

// A watchedClock lets a test stop an engine at an exact point of its work.
type watchedClock struct {
	engine.Clock
	onWork func()
}

func (c watchedClock) Spend(ticks int) bool {
	c.onWork()
	return c.Clock.Spend(ticks)
}

func watched(rows []row, onWork func()) scheduled {
	rows = slices.Clone(rows)
	for i, r := range rows {
		rows[i].make = func(task engine.Task) engine.Engine {
			inner := r.make(task)
			return engine.Func(func(clock engine.Clock) { inner.Work(watchedClock{clock, onWork}) })
		}
	}
	return scheduled{rows: rows}
}

// With the search on, the cover is optimal before the tree starts, and a bound
// that is one too high only looks like a proof.
func TestStoppingInsideAnEngineClaimsNoMoreThanIsProved(t *testing.T) {
	testkit.Slow(t)
	rows := chosenRows(schedule, problem.Options{Params: problem.Params{"local_search": "false"}})
	unproven := 0
	for seed := range uint64(4) {
		in := testkit.Generated(t, generate.Spec{Family: "uniform", Stops: 300, Students: 1500, Reach: 10, Seed: seed})
		optimum := testkit.Solve(t, scheduled{rows: rows}, in, problem.Options{}).Count()
		for steps := int64(1); steps < 20_000; steps += 1 + steps/3 {
			ctx, cancel := context.WithCancel(t.Context())
			var taken atomic.Int64
			solver := watched(rows, func() {
				if taken.Add(1) == steps {
					cancel()
				}
			})
			got, err := problem.Solve(ctx, solver, in, problem.Options{Threads: 1 + int(seed%2)})
			cancel()
			if err != nil || got.LowerBound > optimum {
				t.Fatalf("seed %d, stopped after %d steps: bound %d, optimum %d, %v", seed, steps, got.LowerBound, optimum, err)
			}
			if got.LowerBound == optimum && !got.Optimal() {
				unproven++
			}
		}
	}
	if unproven == 0 {
		t.Error("no run was stopped while it looked for an optimal cover, so the test shows little")
	}
}

func TestANewEngineIsOneRowInAnyRole(t *testing.T) {
	in := testkit.Generated(t, generate.Spec{Family: "random", Stops: 16, Students: 60, Reach: 4, Seed: 1})
	enumerate := func(task engine.Task) engine.Engine {
		return engine.Func(func(engine.Clock) {
			var sets [][]int32
			for student := range int32(task.NumStudents()) {
				sets = append(sets, task.StopsOf(student))
			}
			cover := testkit.CheapestCover(task.NumStops(), sets, func(int32) float64 { return 1 })
			task.Offer(cover)
			task.Raise(len(cover), anytime.Branching, nil)
		})
	}
	unsuited := row{name: "unsuited", role: concurrent, suits: func(engine.Task) bool { return false }}
	for _, role := range []role{opening, leading, interleaved, concurrent} {
		rows := []row{unsuited, {name: "mine", role: role, start: 5, share: 1, make: enumerate}}
		ctx, report := effort.Begin(t.Context())
		got, err := problem.Solve(ctx, scheduled{rows: rows}, in, problem.Options{})
		if err != nil || !got.Optimal() || got.Count() != testkit.Optimum(in) || report.ByEngine["mine"].Closed != 1 {
			t.Errorf("role %d: %d stops, a bound of %d, and %v: %v", role, got.Count(), got.LowerBound, report.ByEngine, err)
		}
	}
	if got := testkit.Solve(t, scheduled{}, in, problem.Options{}); got.Optimal() {
		t.Error("the instance is solved without any engine, so the test shows nothing")
	}
}

func TestAnEngineThatFailsIsLeftOutWithANote(t *testing.T) {
	in := testkit.Generated(t, generate.Spec{Family: "random", Stops: 16, Students: 60, Reach: 4, Seed: 1})
	calls := 0
	failing := row{name: "mine", role: interleaved, make: func(task engine.Task) engine.Engine {
		return engine.Func(func(engine.Clock) {
			calls++
			task.Fail("it broke")
		})
	}}
	got := testkit.Solve(t, scheduled{rows: []row{failing}}, in, problem.Options{})
	if calls != 1 || !slices.Equal(got.Notes, []string{"it broke"}) {
		t.Errorf("%d calls, and the notes %q", calls, got.Notes)
	}
}

func TestEachSwitchTakesEffectAndKeepsTheOptimum(t *testing.T) {
	in := testkit.Generated(t, generate.Spec{Family: "uniform", Stops: 300, Students: 1500, Reach: 10, Seed: 2})
	solver := Solver{Fallback: greedy.Pruned{}}
	want := testkit.Solve(t, solver, in, problem.Options{}).Count()
	for _, parameter := range Parameters() {
		ctx, report := effort.Begin(t.Context())
		got, err := problem.Solve(ctx, solver, in, problem.Options{Params: problem.Params{parameter.Name: "false"}})
		if _, hasRun := report.ByEngine[parameter.Name]; err != nil || hasRun || got.Count() != want || !got.Optimal() {
			t.Errorf("without %s: %d stops, a bound of %d, and %v: %v", parameter.Name, got.Count(), got.LowerBound, report.ByEngine, err)
		}
	}
}

// creditedWith solves an instance with some engines switched off.
func creditedWith(t *testing.T, in *problem.Instance, off ...string) (problem.Result, map[string]effort.Success) {
	t.Helper()
	opts := problem.Options{Params: problem.Params{}, Threads: 2}
	for _, name := range off {
		opts.Params[name] = "false"
	}
	ctx, report := effort.Begin(t.Context())
	got, err := problem.Solve(ctx, Solver{Fallback: greedy.Pruned{}}, in, opts)
	if err != nil || !got.Optimal() {
		t.Fatalf("without %v: %d stops and a bound of %d: %v", off, got.Count(), got.LowerBound, err)
	}
	return got, report.ByEngine
}

func TestTheDenseEngineTakesDenseMatricesAndLeavesMaps(t *testing.T) {
	matrix := testkit.Generated(t, generate.Spec{Family: "random", Stops: 80, Students: 160, Reach: 22, Seed: 1})
	want, credits := creditedWith(t, matrix, "dense")
	if _, hasRun := credits["dense"]; hasRun {
		t.Error("it ran though it was switched off")
	}
	if got, credits := creditedWith(t, matrix, "local_search"); got.Count() != want.Count() || credits["dense"].Closed != 1 {
		t.Errorf("%d stops, want %d; credits %v", got.Count(), want.Count(), credits)
	}
	town := testkit.Generated(t, generate.Spec{Family: "roads", Stops: 500, Students: 2000, Reach: 60, Seed: 2})
	if _, credits := creditedWith(t, town); credits["dense"] != (effort.Success{}) {
		t.Errorf("credits on a map: %v", credits)
	}
}
