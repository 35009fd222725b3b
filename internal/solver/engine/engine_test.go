package engine_test

import (
	"context"
	"maps"
	"slices"
	"testing"

	"stopcover/greedy"
	"stopcover/internal/solver/anytime"
	"stopcover/internal/solver/effort"
	"stopcover/internal/solver/engine"
	"stopcover/internal/solver/kernel"
	"stopcover/problem"
)

// trap returns a component whose optimum is stops 0 and 1, but where greedy takes 2, 3 and 4.
func trap(ctx context.Context, t *testing.T) *engine.Shared {
	t.Helper()
	stopsOf := slices.Concat(
		slices.Repeat([][]int32{{0, 2}, {1, 2}}, 8),
		slices.Repeat([][]int32{{0, 3}, {1, 3}}, 3),
		[][]int32{{0, 4}, {1, 4}},
	)
	return componentOf(ctx, t, 5, stopsOf)
}

// triangle returns a component that needs two stops, but whose first bound is 1.
func triangle(ctx context.Context, t *testing.T) *engine.Shared {
	t.Helper()
	return componentOf(ctx, t, 3, [][]int32{{0, 1}, {1, 2}, {0, 2}})
}

func componentOf(ctx context.Context, t *testing.T, stops int, stopsOf [][]int32) *engine.Shared {
	t.Helper()
	in, err := problem.FromSets(stops, stopsOf, problem.Access{})
	if err != nil {
		t.Fatal(err)
	}
	shared := &engine.Shared{Context: ctx}
	frame := anytime.Frame{Fallback: greedy.Pruned{}}
	_, err = frame.Solve(ctx, in, problem.Options{}, func(all []*anytime.Component) { shared.Component = all[0] })
	if err != nil {
		t.Fatal(err)
	}
	return shared
}

func TestOnlyABetterCoverIsCredited(t *testing.T) {
	ctx, report := effort.Begin(t.Context())
	shared := trap(ctx, t)
	engine.Task{Shared: shared, Engine: "no better"}.Offer([]int32{0, 1, 2})
	engine.Task{Shared: shared, Engine: "better"}.Offer([]int32{0, 1})
	engine.Task{Shared: shared, Engine: "late"}.Offer([]int32{0, 1})
	want := map[string]effort.Success{"better": {Covers: 1, Closed: 1}}
	if !maps.Equal(report.ByEngine, want) {
		t.Errorf("got %v, want %v", report.ByEngine, want)
	}
}

func TestOnlyABetterBoundIsCredited(t *testing.T) {
	ctx, report := effort.Begin(t.Context())
	// A student between each two of four stops: three are needed, and no three students are apart.
	shared := componentOf(ctx, t, 4, [][]int32{{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 3}})
	engine.Task{Shared: shared, Engine: "no better"}.Raise(2, anytime.Lagrangian, nil)
	engine.Task{Shared: shared, Engine: "better"}.Raise(3, anytime.Branching, nil)
	want := map[string]effort.Success{"better": {Bounds: 1, Closed: 1}}
	if !maps.Equal(report.ByEngine, want) {
		t.Errorf("got %v, want %v", report.ByEngine, want)
	}
}

func TestWorkIsDoneWhenTheBoundIsMetOrTheTimeIsUp(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	solved := triangle(ctx, t)
	open := triangle(ctx, t)
	engine.Task{Shared: solved}.Raise(2, anytime.Branching, nil)
	if !solved.IsDone() || open.IsDone() {
		t.Errorf("done is %v with the bound met, and %v without", solved.IsDone(), open.IsDone())
	}
	cancel()
	if !open.IsDone() {
		t.Error("not done when the time is up")
	}
}

func TestCostsLowerWhatCountsAsSmall(t *testing.T) {
	for _, c := range []struct {
		stops          int
		hasCosts, want bool
	}{
		{64, false, true},
		{65, false, false},
		{40, true, true},
		{41, true, false},
	} {
		m := kernel.New(c.stops, []int32{0}, nil)
		if c.hasCosts {
			m.Costs = make(kernel.Costs, c.stops)
		}
		shared := engine.Shared{Component: &anytime.Component{Matrix: m}}
		if got := shared.IsSmall(); got != c.want {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}

func TestAFailureIsKnownOnEveryComponentForItsEngineAlone(t *testing.T) {
	failures := new(engine.Failures)
	engine.Task{Shared: &engine.Shared{Failures: failures}, Engine: "highs"}.Fail("it crashed")
	engine.Task{Shared: &engine.Shared{Failures: failures}, Engine: "tree"}.Fail("out of memory")
	for name, want := range map[string]string{"highs": "it crashed", "tree": "out of memory", "search": ""} {
		if got := failures.Of(name); got != want {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}
