package heuristic

import (
	"testing"

	"stopcover/bench/benchtest"
)

func BenchmarkMine(b *testing.B) { benchtest.Benchmark(b, Mine{}) }

// The limit is just above the solver's gap, so that any decline fails. Most of
// that gap is from the family trap, which is built to defeat greedy methods.
func TestMine(t *testing.T) {
	benchtest.Claim(t, "the mean gap of mine is at most 34%", Mine{})
}

// A pass proves nothing, but a failure comes with an instance. Try 2 in place of k.
func TestMineKeepsItsRatio(t *testing.T) {
	benchtest.Hunt(t, "mine is within k times the optimum", Mine{})
}
