package primal_test

import (
	"testing"

	"stopcover/generate"
	"stopcover/greedy"
	"stopcover/internal/solver/anytime"
	"stopcover/internal/solver/bound"
	"stopcover/internal/solver/engine"
	"stopcover/internal/solver/kernel"
	"stopcover/internal/solver/localsearch"
	"stopcover/internal/solver/primal"
	"stopcover/internal/testkit"
	"stopcover/problem"
)

// after is a clock on which another engine has used some time slices.
type after struct {
	engine.Clock
	slices int64
}

func (c after) Spent() int64 { return c.slices * engine.SliceTicks }

func (after) HoldsUpOthers() bool { return false }

// solve gives each component, without reductions, to work.
func solve(t *testing.T, in *problem.Instance, work func(engine.Task)) problem.Result {
	t.Helper()
	frame := anytime.Frame{Fallback: greedy.Pruned{}}
	solution, err := frame.Solve(t.Context(), in, problem.Options{}, func(components []*anytime.Component) {
		for _, c := range components {
			work(engine.Task{Shared: &engine.Shared{Component: c, Context: t.Context(), Relaxation: bound.New(c.Matrix)}})
		}
	})
	if err != nil {
		t.Fatal(err)
	}
	result, err := in.Check(solution)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// trap needs two stops, and greedy takes seven.
func trap(t *testing.T) *problem.Instance {
	t.Helper()
	return testkit.Generated(t, generate.Spec{Family: "trap", Stops: 10, Students: 254, Seed: 1})
}

func TestTheFirstSearchEscapesTheTrap(t *testing.T) {
	result := solve(t, trap(t), func(task engine.Task) { primal.NewBeforeBound(task).Work(nil) })
	if result.Count() != 2 {
		t.Errorf("%d stops, want 2", result.Count())
	}
}

func TestTheInterleavedSearchGoesOnFromAnother(t *testing.T) {
	result := solve(t, trap(t), func(task engine.Task) {
		task.Search = localsearch.New(task.Matrix, task.Cover(), 1)
		primal.NewInterleaved(task).Work(after{slices: 1})
	})
	if result.Count() != 2 {
		t.Errorf("%d stops, want 2", result.Count())
	}
}

func optimumOf(m *kernel.Matrix) int {
	var stopsOf [][]int32
	for student := range int32(m.NumStudents()) {
		stopsOf = append(stopsOf, m.StopsOf(student))
	}
	costOf := func(stop int32) float64 { return float64(m.Cost(stop)) }
	return m.Total(testkit.CheapestCover(m.NumStops(), stopsOf, costOf))
}

func TestWithCostsTheSearchFindsTheOptimumOfSmallInstances(t *testing.T) {
	for seed := range uint64(60) {
		in := testkit.WithCosts(t, testkit.Small(t, seed, 12), seed)
		result := solve(t, in, func(task engine.Task) {
			incumbent, _ := task.State()
			task.Relaxation.Converge(incumbent, func(int) bool { return true })
			task.Raise(optimumOf(task.Matrix), anytime.Branching, nil) // so that the search ends on finding it
			primal.NewAfterBound(task).Work(nil)
			primal.NewInterleaved(task).Work(after{slices: 100})
		})
		if want := testkit.LeastCost(in); !testkit.IsSameCost(result.Cost, want) {
			t.Errorf("seed %d: the cost is %v, want %v", seed, result.Cost, want)
		}
	}
}

func TestNoEngineTouchesASearchThatAnotherThreadHolds(t *testing.T) {
	result := solve(t, trap(t), func(task engine.Task) {
		task.Search = localsearch.New(task.Matrix, task.Cover(), 1)
		task.SearchLock.Lock()
		defer task.SearchLock.Unlock()
		primal.NewBeforeBound(task).Work(nil)
		primal.NewAfterBound(task).Work(nil)
		primal.NewInterleaved(task).Work(after{slices: 1})
	})
	if result.Count() != 7 {
		t.Errorf("%d stops, want greedy's 7", result.Count())
	}
}

func TestWithCostsTheSearchWaitsForTheBound(t *testing.T) {
	m := kernel.New(100, []int32{0}, nil)
	task := engine.Task{Shared: &engine.Shared{Component: &anytime.Component{Matrix: m}}}
	if !primal.SuitsBeforeBound(task) {
		t.Error("without costs, it waits")
	}
	m.Costs = make(kernel.Costs, 100)
	if primal.SuitsBeforeBound(task) || !primal.Suits(task) {
		t.Error("with costs, it must suit only after the bound")
	}
}
