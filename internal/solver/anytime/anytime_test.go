package anytime

import (
	"errors"
	"testing"

	"stopcover/greedy"
	"stopcover/internal/solver/kernel"
	"stopcover/problem"
)

func TestABoundAboveItsCoverIsAnErrorEvenIfTheSumHidesIt(t *testing.T) {
	// Two triangles: each needs 2 stops, and starts with a bound of 1.
	in, err := problem.FromSets(6, [][]int32{{0, 1}, {1, 2}, {0, 2}, {3, 4}, {4, 5}, {3, 5}}, problem.Access{})
	if err != nil {
		t.Fatal(err)
	}
	_, err = Frame{Reductions: kernel.Dominance, Fallback: greedy.Pruned{}}.Solve(t.Context(), in, problem.Options{}, func(components []*Component) {
		components[0].Raise(Bound{Cost: 3})
	})
	if !errors.Is(err, problem.ErrInvalid) {
		t.Errorf("got %v", err)
	}
}
