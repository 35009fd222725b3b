package mipengine

import (
	"context"
	"slices"
	"testing"
	"time"

	"stopcover/greedy"
	"stopcover/internal/solver/anytime"
	"stopcover/internal/solver/engine"
	"stopcover/internal/solver/kernel"
	"stopcover/internal/solver/prooflog"
	"stopcover/internal/testkit"
	"stopcover/problem"
)

// atSlice is a clock that stands at a time slice.
type atSlice struct {
	engine.Clock
	slice int64
}

func (c atSlice) Spent() int64 { return c.slice * engine.SliceTicks }

// solve gives each open component, without reductions, to work.
func solve(t *testing.T, in *problem.Instance, work func(engine.Task)) problem.Result {
	t.Helper()
	frame := anytime.Frame{Fallback: greedy.Pruned{}}
	solution, err := frame.Solve(t.Context(), in, problem.Options{}, func(components []*anytime.Component) {
		for _, c := range components {
			ctx, finish := context.WithCancel(t.Context())
			if !c.Solved() {
				shared := &engine.Shared{Component: c, Context: ctx, Finish: finish, Failures: new(engine.Failures)}
				work(engine.Task{Shared: shared})
			}
			finish()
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

func TestOneAttemptProvesTheOptimumOfSmallInstances(t *testing.T) {
	attempts := 0
	for seed := range uint64(60) {
		in := testkit.Small(t, seed, 12)
		if seed%2 == 1 {
			in = testkit.WithCosts(t, in, seed)
		}
		result := solve(t, in, func(task engine.Task) {
			attempts++
			patient := &restarts{Task: task, limit: time.Hour} // a busy machine may need more than the first limit
			patient.Work(atSlice{slice: 1})
			if task.Context.Err() == nil {
				t.Errorf("seed %d: the other engines were not told to finish", seed)
			}
		})
		value, bound := result.Value()
		want := testkit.LeastCost(in)
		if !testkit.IsSameCost(value, want) || !testkit.IsSameCost(bound, want) {
			t.Errorf("seed %d: got %v with the bound %v, want %v", seed, value, bound, want)
		}
	}
	if attempts < 10 {
		t.Errorf("only %d components were left to HiGHS", attempts)
	}
}

func TestAttemptsGrowRarerAndMoreSoIfIsWellLed(t *testing.T) {
	triangle, err := problem.FromSets(3, [][]int32{{0, 1}, {1, 2}, {0, 2}}, problem.Access{})
	if err != nil {
		t.Fatal(err)
	}
	for cutsPay, want := range map[bool][]int64{false: {2, 8, 32, 128, 512}, true: {2, 128, 512}} {
		var got []int64
		solve(t, triangle, func(task engine.Task) {
			task.Finish() // so that each attempt returns at once
			r := New(task).(*restarts)
			for slice := int64(2); slice < 1000; slice++ {
				before := r.limit
				r.Work(atSlice{slice: slice})
				if r.limit > before {
					got = append(got, slice)
				}
				task.IsWellLed.Store(cutsPay)
			}
		})
		if !slices.Equal(got, want) {
			t.Errorf("cuts pay is %v: attempts at %v, want %v", cutsPay, got, want)
		}
	}
}

func TestHiGHSStaysOutOfProofsAndOfHugeCosts(t *testing.T) {
	for name, c := range map[string]struct {
		component anytime.Component
		want      bool
	}{
		"no costs":    {anytime.Component{Matrix: &kernel.Matrix{}}, true},
		"small costs": {anytime.Component{Matrix: &kernel.Matrix{Costs: kernel.Costs{1, 100}}}, true},
		"huge costs":  {anytime.Component{Matrix: &kernel.Matrix{Costs: kernel.Costs{1, 1 << 50}}}, false},
		"a proof":     {anytime.Component{Matrix: &kernel.Matrix{}, Scope: new(prooflog.Scope)}, false},
	} {
		if got := Suits(engine.Task{Shared: &engine.Shared{Component: &c.component}}); got != c.want {
			t.Errorf("%s: got %v", name, got)
		}
	}
}
