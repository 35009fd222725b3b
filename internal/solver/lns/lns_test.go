package lns

import (
	"testing"

	"stopcover/generate"
	"stopcover/greedy"
	"stopcover/internal/base/index"
	"stopcover/internal/base/rng"
	"stopcover/internal/solver/anytime"
	"stopcover/internal/solver/cores"
	"stopcover/internal/solver/engine"
	"stopcover/internal/solver/kernel"
	"stopcover/internal/solver/localsearch"
	"stopcover/internal/testkit"
	"stopcover/problem"
)

func unlimited(int) bool { return true }

// bestWithin tries every choice among a window's stops.
func bestWithin(w *walk, window []int32) int {
	isInside := map[int32]bool{}
	for _, stop := range window {
		isInside[stop] = true
	}
	best := w.size
	for choice := range 1 << len(window) {
		var cover []int32
		for _, stop := range w.cover() {
			if !isInside[stop] {
				cover = append(cover, stop)
			}
		}
		for i, stop := range window {
			if choice>>i&1 == 1 {
				cover = append(cover, stop)
			}
		}
		if w.m.Covers(cover) {
			best = min(best, len(cover))
		}
	}
	return best
}

func TestAStepFindsTheBestCoverThatDiffersOnlyInItsWindow(t *testing.T) {
	for seed := range testkit.Rounds(500) {
		m := kernel.FromInstance(testkit.Small(t, seed, 20))
		w := newWalk(m, seed)
		w.moveTo(index.UpTo(m.NumStops()))
		for stops := 1; stops <= 8; stops++ {
			twin := newWalk(m, seed)
			twin.random = w.random
			want := bestWithin(w, twin.window(stops))
			w.step(t.Context(), stops, unlimited)
			if cover := w.cover(); !m.Covers(cover) || len(cover) != want || w.size != want {
				t.Fatalf("seed %d: %v, counted as %d, want a cover of %d", seed, cover, w.size, want)
			}
		}
	}
}

func TestAStoppedStepKeepsItsCover(t *testing.T) {
	m := kernel.FromInstance(testkit.Generated(t, generate.Spec{Family: "random", Stops: 300, Students: 900, Reach: 5, Seed: 1}))
	w := newWalk(m, 1)
	start := localsearch.Greedy(m)
	w.moveTo(start)
	w.step(t.Context(), 300, func(int) bool { return false })
	if cover := w.cover(); !m.Covers(cover) || len(cover) != len(start) {
		t.Errorf("%d stops, want the %d that it had", len(cover), len(start))
	}
}

// sparseGrid is the dominating set of a square grid that has lost a quarter of its edges.
func sparseGrid(t *testing.T, side int32) *problem.Instance {
	t.Helper()
	random := rng.New(1)
	sets := make([][]int32, side*side)
	for vertex := range side * side {
		sets[vertex] = append(sets[vertex], vertex)
		for _, other := range []int32{vertex + 1, vertex + side} {
			isInGrid := other < side*side && (other%side > 0 || other == vertex+side)
			if isInGrid && random.Intn(4) > 0 {
				sets[vertex] = append(sets[vertex], other)
				sets[other] = append(sets[other], vertex)
			}
		}
	}
	in, err := problem.FromSets(len(sets), sets, problem.Access{})
	if err != nil {
		t.Fatal(err)
	}
	return in
}

// after is a clock on which another engine has spent so many ticks.
type after struct {
	engine.Clock
	ticks int64
}

func (c after) Spent() int64 { return c.ticks }

func TestTheEngineBringsAGreedyCoverToTheOptimum(t *testing.T) {
	frame := anytime.Frame{Reductions: kernel.All, Fallback: greedy.Pruned{}}
	_, err := frame.Solve(t.Context(), sparseGrid(t, 42), problem.Options{}, func(components []*anytime.Component) {
		task := engine.Task{Shared: &engine.Shared{Component: components[len(components)-1], Context: t.Context()}}
		first, optimum := len(task.Cover()), len(cores.New(task.Matrix, nil, 1, unlimited).Run(nil))
		task.Raise(optimum, anytime.Learning, nil) // so that it ends on finding it
		NewEngine(task).Work(after{ticks: 5e9})
		if got := len(task.Cover()); !Suits(task) || first == optimum || got != optimum {
			t.Errorf("from %d to %d of %d stops, want %d", first, got, task.NumStops(), optimum)
		}
	})
	if err != nil {
		t.Fatal(err)
	}
}
