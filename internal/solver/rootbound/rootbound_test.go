package rootbound_test

import (
	"bytes"
	"io"
	"testing"

	"stopcover/generate"
	"stopcover/greedy"
	"stopcover/internal/solver/anytime"
	"stopcover/internal/solver/bound"
	"stopcover/internal/solver/engine"
	"stopcover/internal/solver/rootbound"
	"stopcover/internal/testkit"
	"stopcover/problem"
	"stopcover/proof"
)

// A budget is a clock that allows so many reports of work.
type budget struct {
	engine.Clock
	left  int
	spent int64
}

func (b *budget) Spent() int64 { return b.spent }

func (b *budget) Spend(ticks int) bool {
	b.spent += int64(ticks)
	b.left--
	return b.left > 0
}

const plenty = 1 << 30

// solve runs this engine alone, without reductions.
func solve(t *testing.T, in *problem.Instance, clock engine.Clock, text io.Writer) problem.Solution {
	t.Helper()
	frame := anytime.Frame{Fallback: greedy.Pruned{}, Proof: text}
	solution, err := frame.Solve(t.Context(), in, problem.Options{}, func(components []*anytime.Component) {
		for _, c := range components {
			shared := &engine.Shared{Component: c, Context: t.Context(), Relaxation: bound.New(c.Matrix)}
			rootbound.New(engine.Task{Shared: shared}).Work(clock)
		}
	})
	if err != nil {
		t.Fatal(err)
	}
	return solution
}

// ring has 101 students, who each reach three stops in a row. Only 33 are apart, but the LP needs 101/3 stops.
func ring(t *testing.T) *problem.Instance {
	t.Helper()
	const size = 101
	var stopsOf [][]int32
	for first := range int32(size) {
		stopsOf = append(stopsOf, []int32{first, (first + 1) % size, (first + 2) % size})
	}
	in, err := problem.FromSets(size, stopsOf, problem.Access{})
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func TestTheBoundReachesThatOfTheLPWithAProof(t *testing.T) {
	in := ring(t)
	var text bytes.Buffer
	solution := solve(t, in, &budget{left: plenty}, &text)
	if solution.LowerBound != 34 || solution.BoundFrom != "lagrangian" {
		t.Errorf("the bound is %d from %s, want 34 from lagrangian", solution.LowerBound, solution.BoundFrom)
	}
	proved, err := proof.Check(t.Context(), in, &text)
	if err != nil || proved != 34 {
		t.Errorf("the proof shows %d, %v; want 34", proved, err)
	}
}

func TestTheBoundHoldsHoweverEarlyItIsStopped(t *testing.T) {
	for seed := range uint64(60) {
		in := testkit.WithCosts(t, testkit.Small(t, seed, 12), seed)
		least := testkit.LeastCost(in)
		for _, reports := range []int{1, 3, plenty} {
			got := solve(t, in, &budget{left: reports}, nil).CostBound
			if got > least && !testkit.IsSameCost(got, least) {
				t.Errorf("seed %d, %d reports: the bound %v is above the optimum %v", seed, reports, got, least)
			}
		}
	}
}

func TestWorkEndsWhenTheClockSaysSo(t *testing.T) {
	in := testkit.Generated(t, generate.Spec{Family: "uniform", Stops: 200, Students: 1000, Seed: 1})
	clock := &budget{left: 2}
	solve(t, in, clock, nil)
	if clock.left != 0 {
		t.Errorf("it reported work %d times, want 2", 2-clock.left)
	}
}
